"""Settings for ageing components that decide a result more than the policy does."""

import math
from collections.abc import Iterator

import numpy as np

from policies import ByLevel
from policies.inspecting import Inspecting
from scenarios.documents import Problem
from scenarios.suggest import suggest
from simcore.accounts.tally import Tally
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_YEAR
from simcore.inputs.ageing import PredictionError
from simcore.inputs.farm import task_name
from simcore.inputs.tasks import FailureMode
from simcore.lifetime.ageing import component_types
from simcore.policy import Policy
from simcore.scenario import Scenario

_WAIT_KEY = ("policy", "failures_wait")
_HARDLY_ANY = 0.01
_MANY_DRAWS = 6
_USUAL_THRESHOLD = 0.9
"""Stands in for that of a user's own policy."""


def _mean_lives_h(scenario: Scenario) -> list[float]:
    farm = scenario.farm
    groups = [farm.components, *(other.components or {} for other in farm.turbine_types.values())]
    parts = [part for group in groups for part in group.values()]
    return [part.ageing.life.law.mean_h for part in parts if part.ageing]


def failures_wait(scenario: Scenario) -> bool | None:
    """None if no component ages."""
    return bool(getattr(scenario.policy, "failures_wait", False)) if _mean_lives_h(scenario) else None


def failures_wait_differs(waiting: str, prompt: str) -> Problem:
    cause = (
        f"a failed component waits for the next inspection {waiting}, and is dealt with at once {prompt}. "
        "That alone can be the cause of the difference between them"
    )
    return Problem(_WAIT_KEY, cause, "Set it to false to compare like with like")


def failures_wait_unasked(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    """Under ideal logistics all work is done at inspections, as in the papers."""
    policy = scenario.policy
    unasked = isinstance(policy, Inspecting) and "failures_wait" not in policy.model_fields_set
    if unasked and failures_wait(scenario) and scenario.logistics == "real":
        days = DAYS_PER_YEAR / scenario.farm.ageing.inspections_per_year / 2
        cause = (
            f"is true by default, so a failed turbine stands for {days:.3g} days on average "
            "before an inspection orders its repair"
        )
        yield Problem(_WAIT_KEY, cause, "Set it to false, or to true if that is meant")


def level_goes_by_a_key(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    """The keys of an ageing component's work are not the names of its tasks."""
    if isinstance(scenario.policy, ByLevel):
        tasks = [name for kind in component_types(scenario) for name in kind.tasks]
        for key in scenario.farm.tasks_by_key():
            if key[-2] == "ageing" and (name := task_name(key)) in scenario.policy.levels:
                cause = "is no task's name, so it changes nothing"
                yield Problem(("policy", "levels", name), cause, suggest(name, tasks))


def error_is_redrawn(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    settings, threshold = scenario.farm.ageing, _threshold(scenario.policy)
    error = settings.prediction_error
    if not error or error.persistent or threshold > 1 or not any(_sizes(error, 1)):
        return
    for life_h in _mean_lives_h(scenario):
        step = HOURS_PER_YEAR / settings.inspections_per_year / life_h
        redrawn, kept = missed_shares(error, threshold, step)
        if redrawn < _HARDLY_ANY and (1 - threshold >= _MANY_DRAWS * step or kept > 5 * _HARDLY_ANY):
            cause = (
                f"is false, so the error is drawn anew at each of {settings.inspections_per_year:,} "
                "inspections a year. One nearly always raises the alarm, so hardly a failure is missed"
            )
            advice = "Set it to true, since a real monitor repeats its mistakes"
            yield Problem(("farm", "ageing", "prediction_error", "persistent"), cause, advice)
            return


def missed_shares(error: PredictionError, threshold: float, step: float) -> tuple[float, float]:
    """The lives that no inspection sees pass the threshold, if the error is redrawn and if it is kept.

    Inspections are `step` of a life apart. A kept error is judged at the one that is likeliest to see it.
    """
    from scipy.special import ndtr

    inspections = min(math.ceil(1 / step), 2000)
    left = step * (np.arange(inspections)[:, None] + np.linspace(0.05, 0.95, 10))
    mean, sd = _sizes(error, left)
    margin, sd = 1 - threshold - left, np.maximum(sd, 1e-12)
    share = error.optimistic_share
    unseen = share * ndtr((mean - margin) / sd) + (1 - share) * ndtr((-mean - margin) / sd)
    unseen[left > 1] = 1
    return float(unseen.prod(axis=0).mean()), float(unseen.min(axis=0).mean())


def _sizes(error: PredictionError, left: float | np.ndarray) -> tuple[float | np.ndarray, ...]:
    return error.mean + error.mean_slope * left, error.sd + error.sd_slope * left


def _threshold(policy: Policy) -> float:
    """The predicted share of life at which it replaces a component. Infinite if it goes by no prediction."""
    if rule := policy.threshold_rule():
        return rule.replace_above
    return math.inf if type(policy).on_inspection is Policy.on_inspection else _USUAL_THRESHOLD


def wear_knows_no_bad_years(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    farm = scenario.farm
    if not farm.year_to_year_cv or any(
        isinstance(task, FailureMode) for task in farm.tasks_by_key().values()
    ):
        return
    if not any(kind.shocks.critical_share for kind in component_types(scenario)):
        cause = (
            "varies failure modes and shocks, but not the wear of ageing components, so it does little here"
        )
        yield Problem(("farm", "year_to_year_cv"), cause, "Give the farm's random failures as modes")
