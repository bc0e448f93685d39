"""Adds to a fitted model what makes real farms unsteady: good and bad years, and long stops."""

import math
from collections import Counter

import numpy as np

from scenarios.fitting.long_stops import fit_long_stops, usual_limit_h
from scenarios.fitting.model import Model
from scenarios.fitting.modes import MIN_FAILURES_TO_MATCH, FittedMode, downtime_as_work
from scenarios.fitting.priors import mean_factor, modes_of
from scenarios.fitting.stops import Stops
from scenarios.fitting.trial import Trial
from scenarios.fitting.work_times import at_best_estimates, match_downtime
from scenarios.fitting.years import Variation, Years
from scenarios.logs.times import DAY_S
from simcore.calendar import Floats
from simcore.inputs.farm import Farm
from simcore.inputs.tasks import AgeFactors
from simcore.words import some

_UNEXPLAINED_STOPS = 0.1
"""The fleet explains a length that it would exceed more often than this in a log of the same size."""
_MARGIN = 1.5
"""A long stop lasts this many times as long as that, so that one bad storm does not make a tail."""
_MANY = 10
"""A year that should have more failures than this, and has none, was probably not logged."""
_MOST_SIMULATED_STOPS = 30_000
_MOST_LIFETIMES = 10


def add_years(model: Model, years: Years, stops: Stops, farm: Farm | None, stated_cv: float | None) -> None:
    """Estimates how much the years vary, and widens the interval of each rate by it."""
    numbers = {parts: number for number, parts in enumerate(stops.log.modes)}
    counted = [mode for mode in model.modes if mode.evidence.events and not _wears_slowly(mode)]
    running_years = years.running_years.sum(axis=1)
    events = Counter[tuple[tuple[float, float], ...]]()
    for mode in counted:
        factors = mode.task.get("rate_factor_from_year", farm and farm.rate_factor_from_year)
        events[tuple((factors or {}).items())] += mode.evidence.events
    expected = np.zeros(len(running_years))
    for steps, count in events.items():
        own = running_years * _age_factors(dict(steps), counted[0], years, stops)
        expected += count * own / own.sum()
    counts = years.counts([numbers[mode.evidence.parts] for mode in counted])
    model.variation = variation = Variation(
        counts, expected * years.is_whole, running_years, stated_cv, years.lengths
    )
    intervals: dict[object, tuple[float, float]] = {}
    for mode in model.modes if variation.cv else ():
        logged = mode.evidence.events, mode.evidence.running_years
        if (key := (logged, mode.prior)) not in intervals and mode.prior:
            belief = mode.prior.updated(*logged)
            intervals[key] = variation.interval((belief.events,) * 2, belief.years, logged[1] / belief.years)
        elif key not in intervals:
            intervals[key] = variation.interval((logged[0], logged[0] + 1), logged[1])
        mode.rate_ci95 = intervals[key]
    _share_the_error(model, farm, variation.shared_rate_cv)
    if farm and farm.year_to_year_cv and stated_cv is None:
        model.notes.append(
            f"The fitted year_to_year_cv takes the place of the scenario's {farm.year_to_year_cv:g}. To keep "
            f"that, add `--set year_to_year_cv={farm.year_to_year_cv:g}`."
        )
    usual = expected * counts.sum() / (expected.sum() or 1)
    if stated_cv is None and len(empty := years.numbers[years.is_whole & (counts == 0) & (usual > _MANY)]):
        model.warnings.append(
            f"year_to_year_cv: no failure was logged in the year that ends in {some([*map(str, empty)])}. "
            "That counts as a very good year, and widens every range. If its records are missing, fit the "
            "years on one side of the gap, with `start` or `end`."
        )


def _share_the_error(model: Model, farm: Farm | None, logged_cv: float) -> None:
    """The logged years' luck moves a rate only as far as the rate rests on the log, and not on a prior.

    A run has one factor for all modes, which gets the error of their total. A rate that rests on the log
    more than the total does takes the remainder into its own error.
    """

    def weight(mode: FittedMode) -> float:
        years = mode.evidence.running_years
        return years / (years + mode.prior.years) if mode.prior else 1

    stated = modes_of(farm)
    kept = sum(stated[key].mean_rate_per_year or 0 for key in model.kept)
    if total := kept + sum(mode.rate_per_year for mode in model.modes):
        model.logged_share = float(sum(weight(mode) * mode.rate_per_year for mode in model.modes) / total)
    for mode in model.modes:
        rate = mode.task.get("rate_per_year")
        remainder = (1 + (weight(mode) * logged_cv) ** 2) / (1 + (model.logged_share * logged_cv) ** 2)
        if isinstance(rate, dict) and remainder > 1:
            rate["sd"] = math.sqrt((rate["mean"] ** 2 + rate["sd"] ** 2) * remainder - rate["mean"] ** 2)


def _wears_slowly(mode: FittedMode) -> bool:
    """Its counts rise and fall with the ages of its parts, which its life already explains."""
    life = mode.task.get("weibull")
    return bool(life and life["shape"] > 1 and life["scale_years"] > 1)


def _age_factors(factors: AgeFactors, like: FittedMode, years: Years, stops: Stops) -> Floats:
    """What `rate_factor_from_year` comes to in each year of the log."""
    watched, found = like.evidence.watched, np.ones(len(years.numbers))
    for year in range(len(found) if factors else 0):
        part = stops.exposure.between(*years.edges_s[year : year + 2])
        entry = watched.entry + (part.begin_s - stops.exposure.begin_s) / DAY_S
        if part.seconds.any():
            found[year] = mean_factor(
                factors, watched._replace(entry=entry, exit=entry + part.seconds / DAY_S)
            )
    return found


def add_long_stops(model: Model) -> None:
    """Without a fleet, where a mode's whole downtime stands for its work."""
    modes = _with_downtime(model)
    limits_h = {mode.evidence: usual_limit_h(mode.repair_downtime_h) for mode in modes}
    found = fit_long_stops(limits_h, allow_for_unseen=True)
    for mode in modes:
        mode.long_stops = found.get(mode.evidence)
        if mode.work_source == "downtime":
            mode.task |= downtime_as_work(mode)


def match_with_long_stops(model: Model, trial: Trial) -> list[str]:
    """With a fleet, which adds waits of its own: a stop is long only if it outlasts those that it gives."""
    modes = [mode for mode in _with_downtime(model) if _takes_a_fitted_wait(mode)]
    for mode in modes:
        mode.task.pop("wait_h", None)
    before = [(mode, dict(mode.task), mode.work_source) for mode in model.modes]
    warnings = match_downtime(model.modes, model.tasks, trial)
    limits_h = {mode.evidence: usual_limit_h(mode.repair_downtime_h) for mode in modes}
    if not any(mode.repair_downtime_h.max() > limits_h[mode.evidence] for mode in modes):
        return warnings
    lifetimes = math.ceil(_MOST_SIMULATED_STOPS / sum(mode.evidence.events for mode in model.modes))
    simulated_h = trial.stops_h(at_best_estimates(model.tasks), min(lifetimes, _MOST_LIFETIMES))
    for mode in modes:
        chance = 1 - _UNEXPLAINED_STOPS / mode.evidence.events
        explained_h = np.quantile(simulated_h.get(mode.task_name, [0]), chance)
        limits_h[mode.evidence] = max(limits_h[mode.evidence], _MARGIN * float(explained_h))
    if not (found := fit_long_stops(limits_h, allow_for_unseen=False)):
        return warnings
    for mode, task, source in before:
        mode.task, mode.work_source, mode.long_stops = task, source, found.get(mode.evidence)
    warnings = match_downtime(model.modes, model.tasks, trial)
    for mode in modes:
        if mode.long_stops:
            mode.task["wait_h"] = mode.long_stops.wait_h
            mode.simulated_downtime_h += mode.long_wait_h
    return warnings


def _with_downtime(model: Model) -> list[FittedMode]:
    return [
        mode
        for mode in model.modes
        if mode.task and mode.mean_downtime_h > 0 and mode.task.get("output_loss", 1) == 1
    ]


def _takes_a_fitted_wait(mode: FittedMode) -> bool:
    """A wait that the scenario states is kept, unless it is a tail that the log can fit afresh."""
    stated = mode.task.get("wait_h")
    is_tail = isinstance(stated, dict) and stated["distribution"] == "pareto"
    return not stated or (is_tail and mode.evidence.events >= MIN_FAILURES_TO_MATCH)
