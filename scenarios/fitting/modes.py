"""One failure mode: how often it comes, and what its repair takes."""

import math
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from scenarios.fitting.evidence import Evidence, Spells
from scenarios.fitting.long_stops import LongStops
from scenarios.fitting.priors import ModeKey, mean_factor, prior_of
from scenarios.fitting.rates import Belief, exact_interval
from scenarios.fitting.weibull import MAX_CV, WeibullFit, updated_scale_days, usable_lives
from simcore.calendar import DAYS_PER_YEAR, Floats
from simcore.inputs.durations import RandomWait
from simcore.inputs.tasks import AgeFactors, FailureMode
from simcore.scenario import Scenario

WorkSource = Literal["logged", "matched", "downtime", "scenario", "none"]

USUAL_TEAM = 2
LEAST_WORK_H = 0.1
MIN_FAILURES_TO_MATCH = 5
"""The downtime of fewer tells of their luck with the weather, more than of the work."""
NEARLY_CONSTANT = (0.8, 1.25)
"""Weibull shapes that change a run too little to give up the simpler constant rate."""
_LEAST_SHARE_GIVEN_BACK = 0.9


@dataclass(frozen=True)
class WeibullTest:
    """When a Weibull life counts as supported."""

    p_below: float
    least_failures: int


FOR_LOGS = WeibullTest(0.05, 5)
"""A log has many modes, and a looser test would find wear in some by chance."""
FOR_LIFE_TABLES = WeibullTest(0.1, 2)


@dataclass(eq=False)
class FittedMode:
    evidence: Evidence
    key: ModeKey
    rate_per_year: float
    rate_ci95: tuple[float, float]
    rate_steady_ci95: tuple[float, float]
    """If there were no good and bad years."""
    prior: Belief | None
    lives: Spells
    weibull: WeibullFit | None
    """Only if the data support it."""
    weibull_p_value: float
    assumes_original_parts: bool
    factor: float
    """The scenario's `rate_factor_from_year` over the observed ages. The task's law is without it."""
    task: dict[str, Any] = field(default_factory=dict)
    """Its keys in a scenario. Empty if nothing is known of it."""
    work_source: WorkSource = "none"
    simulated_downtime_h: float = np.nan
    long_stops: LongStops | None = None

    @property
    def task_name(self) -> str:
        return ".".join(self.key)

    @property
    def mean_downtime_h(self) -> float:
        return mean_of(self.evidence.downtime_h)

    @property
    def repair_downtime_h(self) -> Floats:
        """Of each failure but the long stops."""
        hours = np.zeros(0) if self.evidence.downtime_h is None else self.evidence.downtime_h
        return hours[hours <= self.long_stops.above_h] if self.long_stops else hours

    @property
    def long_wait_h(self) -> float:
        """What long stops add to the downtime of a mean failure."""
        return RandomWait(**self.long_stops.wait_h).expected_h if self.long_stops else 0


def mean_of(values: Floats | None) -> float:
    known = () if values is None else values[~np.isnan(values)]
    return float(np.mean(known)) if len(known) else np.nan


def fit_mode(
    evidence: Evidence,
    key: ModeKey,
    stated: FailureMode | None,
    factors: AgeFactors | None,
    test: WeibullTest,
) -> FittedMode:
    """`stated` is the mode in the scenario, and `factors` are its farm's."""
    events, years = evidence.events, evidence.running_years
    own_factors = stated.rate_factor_from_year if stated else None
    factor = mean_factor(factors if own_factors is None else own_factors, evidence.watched)
    prior = prior_of(stated, factor)
    belief = prior.updated(events, years) if prior else Belief(events, years)
    interval = belief.interval if prior else exact_interval(events, years)
    lives, fit, are_original = usable_lives(evidence)
    weibull = fit if fit and fit.p_value < test.p_below and lives.failures >= test.least_failures else None
    p_value = fit.p_value if fit else np.nan
    mode = FittedMode(
        evidence, key, belief.mean, interval, interval, prior, lives, weibull, p_value, are_original, factor
    )
    # Repeats alone, without the long waits for a first failure, would make a farm that fails far too often.
    low, high = NEARLY_CONSTANT
    is_falling = weibull and weibull.shape < low and lives is evidence.lives
    if weibull and (
        weibull.shape > high or (is_falling and not (test is FOR_LOGS and _misses_bursts(weibull, lives)))
    ):
        mode.task["weibull"] = _life(weibull.shape, weibull.scale_days * factor) | weibull.errors
    elif stated and stated.weibull:
        shape, scale_days = stated.weibull.shape, stated.weibull.scale_years * DAYS_PER_YEAR
        mode.task["weibull"] = _life(shape, factor * updated_scale_days(lives, shape, scale_days / factor))
        mode.task["weibull"]["scale_cv"] = min((1 + lives.failures) ** -0.5 / shape, MAX_CV)
    elif belief.events:
        mode.task["rate_per_year"] = {"mean": belief.mean / factor, "sd": belief.sd / factor}
    elif stated:
        mode.task["rate_per_year"] = 0
    return mode


def _misses_bursts(life: WeibullFit, lives: Spells) -> bool:
    """Whether most failures are repeats, and a run with this life would have fewer than the log has."""
    mean_years = life.scale_days / DAYS_PER_YEAR * math.gamma(1 + 1 / life.shape)
    turbines = np.count_nonzero(~lives.failed)
    return bool(
        lives.failures > 2 * turbines and lives.years / mean_years < _LEAST_SHARE_GIVEN_BACK * lives.failures
    )


def _life(shape: float, scale_days: float) -> dict[str, float]:
    return {"shape": shape, "scale_years": max(scale_days / DAYS_PER_YEAR, 1e-4)}


def usual_visit(scenario: Scenario) -> dict[str, Any]:
    """For a scenario that has a fleet, but no failure mode yet."""
    vessels = sorted(scenario.vessels, key=lambda name: scenario.vessels[name].charter is not None)
    team = {"technicians": min(USUAL_TEAM, scenario.technicians.everyone)}
    return team | ({"vessel": vessels[0]} if vessels else {})


def add_repair(mode: FittedMode, stated: FailureMode | None, borrowed: dict[str, Any] | None) -> None:
    """What the log gives, over what the scenario states for this mode or lends it. No scenario lends None."""
    task, amounts = mode.task, mode.evidence.amounts
    if stated:
        task |= stated.model_dump(exclude_defaults=True, exclude={"rate_per_year", "weibull"})
    elif borrowed:
        task |= borrowed
    if (cost := mean_of(amounts.get("cost"))) >= 0:
        task["parts_cost"] = cost
    teams = _above_zero(amounts.get("technicians"), mode)
    logged_team = {"technicians": max(int(mean_of(teams) + 0.5), 1)} if mean_of(teams) > 0 else {}
    if work := _logged_work(
        mode, teams, logged_team.get("technicians") or task.get("technicians") or USUAL_TEAM
    ):
        task |= work
        mode.work_source = "logged"
    elif borrowed:
        task |= logged_team
        can_match = mode.mean_downtime_h > 0 and task.get("output_loss", 1) == 1
        is_enough = not stated or mode.evidence.events >= MIN_FAILURES_TO_MATCH
        if can_match and is_enough:
            task.setdefault("work_h", LEAST_WORK_H)
            mode.work_source = "matched"
        elif "work_h" in task:
            mode.work_source = "scenario"
    elif mode.mean_downtime_h >= 0:
        task |= downtime_as_work(mode)
        mode.work_source = "downtime"
    else:
        task |= logged_team


def downtime_as_work(mode: FittedMode) -> dict[str, Any]:
    """The keys with which a job that needs no vessel or team lasts as the logged stops did."""
    hours = mode.repair_downtime_h
    work = {"work_h": spread_of(hours, mean_of(hours))} if len(hours) else {}
    return work | ({"wait_h": mode.long_stops.wait_h} if mode.long_stops else {})


def _above_zero(values: Floats | None, mode: FittedMode) -> Floats:
    """Logs write 0 for what was not booked."""
    return np.full(mode.evidence.events, np.nan) if values is None else np.where(values > 0, values, np.nan)


def _logged_work(mode: FittedMode, teams: Floats, team: int) -> dict[str, Any]:
    """A whole team, and the time in which it does the mean labour."""
    labour_h, work_h = (_above_zero(mode.evidence.amounts.get(role), mode) for role in ("labour", "work"))
    teams = np.where(np.isnan(teams), team, teams)
    labour_h = np.where(np.isnan(labour_h), work_h * teams, labour_h)
    if not (mean_h := mean_of(labour_h) / team) > 0:
        return {}
    spread = mean_h if mode.task.get("unbroken_window") else spread_of(labour_h / teams, mean_h)
    return {"technicians": team, "work_h": spread}


def spread_of(hours: Floats | None, mean_h: float) -> float | dict[str, Any]:
    """A lognormal time with this mean, and the relative spread of `hours`, which gives the mean's error."""
    known = np.array([]) if hours is None else hours[~np.isnan(hours)]
    if len(known) < 2 or np.ptp(known) < 1e-9:
        return mean_h
    cv = float(known.std(ddof=1) / known.mean())
    return {"distribution": "lognormal", "mean": mean_h, "sd": mean_h * cv, "mean_cv": cv / len(known) ** 0.5}
