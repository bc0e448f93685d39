"""The failure model of a whole farm, and what was assumed on the way to it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from scenarios.fitting.evidence import Evidence
from scenarios.fitting.modes import (
    USUAL_TEAM,
    FittedMode,
    WeibullTest,
    add_repair,
    downtime_as_work,
    fit_mode,
    mean_of,
    usual_visit,
)
from scenarios.fitting.priors import ModeKey, keys_for, mean_factor, modes_of, nearest, prior_of, unlogged
from scenarios.fitting.years import Variation
from simcore.inputs.farm import Farm
from simcore.scenario import Scenario
from simcore.words import some

MAX_EXPECTED_UNSEEN = 5
"""If the scenario expects more failures than this and the log has none, the log does not record them."""
_LENT = {"work_h", "technicians", "vessel"}


@dataclass
class Model:
    modes: list[FittedMode]
    kept: dict[ModeKey, dict[str, Any]]
    """The scenario's modes of which the records say nothing."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    variation: Variation | None = None
    """From year to year. A life table has no dates, and so none."""
    logged_share: float = 1
    """The share of the farm's failure rate that rests on the log, and not on the scenario's priors."""

    @property
    def tasks(self) -> dict[ModeKey, dict[str, Any]]:
        return {mode.key: mode.task for mode in self.modes if mode.task} | self.kept

    @property
    def tasks_without_a_fleet(self) -> dict[ModeKey, dict[str, Any]]:
        """No fleet adds its waits, so each stop lasts as the logged ones did, if they have ends."""
        return {
            mode.key: {key: value for key, value in mode.task.items() if key != "technicians"}
            | downtime_as_work(mode)
            for mode in self.modes
            if mode.task
        }

    @property
    def farm_keys(self) -> dict[str, float]:
        """What was fitted for the farm as a whole."""
        if not self.variation:
            return {}
        return {
            "farm.year_to_year_cv": round(self.variation.cv, 4),
            "farm.shared_rate_cv": round(self.logged_share * self.variation.shared_rate_cv, 4),
        }

    def named(self, chosen: Callable[[FittedMode], object]) -> str:
        return some([mode.evidence.name for mode in self.modes if chosen(mode)], 5)


def fit_model(
    logged: Sequence[Evidence],
    scenario: Scenario | None,
    test: WeibullTest,
    no_events: Evidence | None = None,
) -> Model:
    """`no_events` is the evidence for a mode that the log would have recorded, but has no row of."""
    farm = scenario.farm if scenario else None
    known, factors = modes_of(farm), farm.rate_factor_from_year if farm else None
    logged = sorted(logged, key=lambda each: (-each.events, each.name))
    names = [each.parts for each in logged]
    evidence, kept = dict(zip(keys_for(names, known), logged, strict=True)), {}
    for key in unlogged(names, known):
        prior = no_events and prior_of(known[key], mean_factor(factors, no_events.watched))
        if no_events and prior and prior.mean * no_events.running_years <= MAX_EXPECTED_UNSEEN:
            evidence[key] = replace(no_events, parts=key)
        else:
            kept[key] = known[key].model_dump(exclude_defaults=True)
    model = Model(
        [fit_mode(each, key, known.get(key), factors, test) for key, each in evidence.items()], kept
    )
    borrowed, usual = [], usual_visit(scenario) if scenario else None
    for mode in [mode for mode in model.modes if mode.task]:
        like = mode.key if mode.key in known else nearest(mode.key, known)
        lent = known[like].model_dump(exclude_defaults=True, include=_LENT) if like else usual
        add_repair(mode, known.get(mode.key), lent)
        if scenario and like != mode.key:
            borrowed.append(f"{mode.evidence.name} from {'.'.join(like) if like else 'the fleet'}")
    model.notes += _notes(model)
    if farm:
        model.notes += _scenario_notes(model, farm, borrowed)
        model.warnings += _scenario_warnings(model, farm)
    elif names_ := model.named(lambda mode: mode.work_source == "logged"):
        model.notes.append(f"The table names no vessel for {names_}. Add one, or fit with --scenario.")
    return model


def _notes(model: Model) -> Iterator[str]:
    def has_own_team(mode: FittedMode) -> bool:
        return mean_of(mode.evidence.amounts.get("technicians")) > 0 or "vessel" in mode.task

    def lacks_first_lives(mode: FittedMode) -> bool:
        return bool(mode.evidence.events) and mode.lives is not mode.evidence.lives

    def is_partly_blank(mode: FittedMode, *roles: str) -> bool:
        logged = [mode.evidence.amounts[role] for role in roles if role in mode.evidence.amounts]
        return bool(logged) and 0 < np.isnan(logged).all(axis=0).sum() < mode.evidence.events

    notes: dict[str, Callable[[FittedMode], object]] = {
        "For {}, the parts that were in place when the records began were taken to be the original ones.": (
            lambda mode: mode.assumes_original_parts and mode.evidence.events
        ),
        "For {}, a life is fitted only from one failure to the next, as the parts' ages are not known.": (
            lambda mode: lacks_first_lives(mode) and mode.weibull
        ),
        "The table keeps a constant rate for {}, whose shape is near 1 or comes from repeats.": (
            lambda mode: mode.weibull and "weibull" not in mode.task
        ),
        "The table gives {} a Weibull life in place of a rate.": (lambda mode: "weibull" in mode.task),
        "Downtime was taken as the work time of {}. It already holds every wait, so the table names no "
        "vessel or team, and adding one would count the waits twice. Fit with --scenario to part them.": (
            lambda mode: mode.work_source == "downtime"
        ),
        "The records give no work time for {}. Fill in work_h before a scenario names the table.": (
            lambda mode: mode.task and mode.work_source == "none"
        ),
        f"Assumed a team of {USUAL_TEAM} for the logged hours of {{}}.": (
            lambda mode: mode.work_source == "logged" and not has_own_team(mode)
        ),
        "Some failures of {} have no cost, and were taken to cost the mean of the others. If a blank means "
        "that no part was used, write 0.": lambda mode: is_partly_blank(mode, "cost"),
        "Some failures of {} have no hours, and were taken to need the mean of the others.": (
            lambda mode: mode.work_source == "logged" and is_partly_blank(mode, "labour", "work")
        ),
        "The work time of {} is the scenario's: the records give too little to find it.": (
            lambda mode: mode.work_source == "scenario"
        ),
        "For {}, with no failure and no prior, the table has no row.": lambda mode: not mode.task,
    }
    return (note.format(names) for note, applies in notes.items() if (names := model.named(applies)))


def _scenario_notes(model: Model, farm: Farm, borrowed: list[str]) -> Iterator[str]:
    if names := model.named(lambda mode: mode.prior):
        yield (
            f"The scenario's rates are priors for {names}, so these intervals are Bayesian. "
            "A rate without `sd` is worth one failure."
        )
    if names := model.named(lambda mode: mode.factor != 1):
        yield (
            f"The table's rates for {names} are divided by the scenario's rate_factor_from_year over the "
            "logged ages, which a run applies again. Ages count from `commissioned`, or else from `start`."
        )
    if borrowed:
        yield (
            f"Modes that the scenario lacks borrow a vessel and team: {some(borrowed, 5)}. "
            "Their parts cost nothing unless the log says so."
        )
    if model.kept:
        yield f"The records say nothing of {some(['.'.join(key) for key in model.kept], 5)}: kept as stated."
    if replaced := [".".join(key) for key in modes_of(farm) if key not in model.tasks]:
        yield f"The log's modes take the place of the scenario's {some(replaced, 5)}."


def _scenario_warnings(model: Model, farm: Farm) -> Iterator[str]:
    logged = {mode.key[0] for mode in model.modes if mode.evidence.events}
    others = [name for name in dict.fromkeys(name for name, _ in model.tasks) if name not in logged]
    if others and (new := model.named(lambda mode: mode.task and mode.key[0] not in farm.components)):
        yield (
            f"farm.components: the table has the log's {new} beside the scenario's {some(others, 5)}. "
            "If two are one component, its failures count twice: give them one name."
        )
    if ageing := [name for name, component in farm.components.items() if component.ageing]:
        yield (
            f"farm.components: the table cannot hold the ageing of {some(ageing)}, which the written "
            "scenario adds back. Leave its failures out with `where`, or they count twice."
        )
    if own := [name for name, kind in farm.turbine_types.items() if kind.components is not None]:
        yield f"farm.turbine_types: {some(own)} keep their own components, but all were fitted as one."
    if names := model.named(lambda mode: "detection" in mode.task):
        yield (
            f"detection: the rate of {names} must count the faults that were repaired in time too. "
            "If the log holds only failures, it is too low."
        )
