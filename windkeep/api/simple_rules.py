"""A short search for the best simple rule, on luck that no replay meets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress

import numpy as np

from policies.planned import PlannedCharter
from scenarios.derive import rules
from scenarios.derive.derivation import Derivation, Derived
from scenarios.derive.rules import Terms
from simcore.accounts.services import fit_to_recommend
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from simcore.engines.compiled.engine import needs_simpy
from simcore.engines.simpy.replay import Replay
from simcore.inputs.farm import task_name
from simcore.inputs.state import SignedCharter, State
from simcore.lifetime.opening import Opening
from simcore.scenario import Scenario
from windkeep.api.bench import RULES, Bench, left_alone, support_alone, unseen, without_the_plan
from windkeep.judge import Judge
from windkeep.judge.horizon import lasting, looks_to_the_end, to_the_end
from windkeep.judge.verdicts import NO_TRUE_GAIN
from windkeep.results.promises import Promise
from windkeep.results.replay_tables import sums_of
from windkeep.terminal import say

YEARS_A_TRIAL, YEARS_A_TRIAL_ON_SIMPY = 10, 0.5
"""What each rule gets, for each of `plan.trials`."""
_FAR_SEEDS = 2**40
_DAYS_HELD = (0.3, 0.5, 0.7)
_LAST_DAYS_FREE = 0.25


def best_for_schedule(
    bench: Bench, farm: Derivation, derived: Derived, promise: Promise
) -> tuple[str, Scenario]:
    own, found = left_alone(derived, promise), rules.service_rules(derived, promise.end_h)
    best = _best_for_services(bench, farm, promise, {}, own, found)
    return best.words, best.applied_to(own)


def best_for_market(
    bench: Bench, farm: Derivation, derived: Derived, promise: Promise
) -> tuple[str, Scenario]:
    """Service only on the days that earn least, by the plan's own forecast, until time runs short."""
    revenue = promise.revenue_by_day
    assert revenue is not None
    first_day, may_hold = int(promise.start_h // HOURS_PER_DAY), int((1 - _LAST_DAYS_FREE) * len(revenue))
    found = {rules.OWN.words: without_the_plan(derived, promise)}
    for share in _DAYS_HELD:
        held = first_day + np.flatnonzero(revenue[:may_hold] > np.quantile(revenue, 1 - share))
        words = (
            f"no service on the {100 * share:.0f} % of days that earn most, until the horizon's last quarter"
        )
        found[words] = without_the_plan(derived, promise, frozenset(held.tolist()))
    replications = unseen(math.ceil(farm.plan.trials / 2), RULES)
    tallies = bench.run(found.values(), replications, Replay(promise.start_h, promise.end_h))
    return list(found.items())[_best([sums_of(promise, tally, promise.due) for tally in tallies])]


def best_for_charter(
    bench: Bench, farm: Derivation, derived: Derived, promise: Promise
) -> tuple[str, Scenario]:
    terms = calling_rules(bench, farm, promise.vessels, promise.end_h, promise.end_penalty).best
    words = [f"{name} with {rules.in_words(keys)}" for name, keys in terms.items()]
    scenario = rules.with_terms(left_alone(derived, promise), terms)
    if promise.due:  # the plan also chooses the services' months, so the rule may too
        found = rules.service_rules(derived, min(promise.end_h, HOURS_PER_YEAR))
        if (best := _best_for_services(bench, farm, promise, terms, scenario, found)) is not rules.OWN:
            words, scenario = [*words, best.words], best.applied_to(scenario)
    return "; ".join(words) or rules.OWN.words, scenario


def _best_for_services(
    bench: Bench,
    farm: Derivation,
    promise: Promise,
    terms: Mapping[str, Terms],
    replayed: Scenario,
    found: Sequence[rules.Rule],
) -> rules.Rule:
    """The judge's choice among the rules that do the plan's services in time."""
    short = _until(replayed, promise.end_h)
    tallies = bench.run((rule.applied_to(short) for rule in found), unseen(_count(farm, short), RULES))
    shares = [sums_of(promise, tally, promise.due)["services_done_share"].mean() for tally in tallies]
    fit = list(compress(found, fit_to_recommend(shares)))
    kept = rules.with_terms(farm.scenario, terms)
    return fit[_judged_best(bench, farm, [rule.applied_to(kept) for rule in fit], promise.end_h)]


def _judged_best(bench: Bench, farm: Derivation, scenarios: Sequence[Scenario], end_h: float) -> int:
    """The place of the one that gains most. A rule stays in force, so it is judged as any choice is."""
    if len(scenarios) == 1:
        return 0
    months = max(farm.scenario.calendar.months, _months_to(farm.scenario, end_h))
    seed = (farm.scenario.seed + _FAR_SEEDS) % 2**63
    base, *others = (lasting(each, months).model_copy(update={"seed": seed}) for each in scenarios)
    life = to_the_end(base, base) if looks_to_the_end(base) else base
    choices = {str(place): each for place, each in enumerate(others, 1)}
    judge = Judge(base, choices, _count(farm, life), with_period=False)
    engine = judge.choose_engine()
    engine.prepare(base, say)
    verdicts = judge.judge(bench.runner, engine).verdicts
    gains = {
        int(place): each.gain_per_year for place, each in verdicts.items() if each.verdict not in NO_TRUE_GAIN
    }
    return max((gains := {0: 0.0} | gains), key=gains.__getitem__)


def calling_rules(
    bench: Bench, farm: Derivation, vessels: Sequence[str], end_h: float, penalty: float
) -> "Calls":
    if (key := ("calling rules", *vessels, end_h, penalty)) not in farm.kept:
        calls = Calls(farm, end_h, list(vessels), penalty)
        calls.search(bench)
        farm.kept[key] = calls
    return farm.kept[key]


@dataclass
class Calls:
    """The best rule to call each vessel type by, found for one type after another."""

    farm: Derivation
    end_h: float
    vessels: list[str]
    end_penalty: float
    best: dict[str, Terms] = field(default_factory=dict)

    @cached_property
    def scenario(self) -> Scenario:
        """Over the plan's horizon."""
        return _until(self.farm.scenario, self.end_h)

    def search(self, bench: Bench) -> None:
        if self.vessels:
            bench.tell("Searching for the best rule to call each vessel by.")
        for name in self.vessels:
            if own := self.scenario.vessels[name].charter:
                first = rules.first_terms(own)
                self._try(bench, name, first)
                near = [each for each in rules.terms_near(self.best[name]) if each not in first]
                self._try(bench, name, [self.best[name], *near])

    def better_on_call(
        self, bench: Bench, calendar: Mapping[str, Sequence[PlannedCharter]]
    ) -> frozenset[str]:
        """The calendar is given as signed charters, which every engine can follow."""
        state, dates = self.scenario.state or State(), self.scenario.calendar
        signed = tuple(
            SignedCharter(
                vessel=name, arrives_in_days=each.start_h(dates) / HOURS_PER_DAY, days=each.length_days(dates)
            )
            for name, charters in calendar.items()
            for each in charters
        )
        booked = rules.with_terms(self.scenario, self.best | dict.fromkeys(calendar, rules.NEVER))
        booked = booked.model_copy(
            update={"state": state.model_copy(update={"charters": state.charters + signed})}
        )
        both = booked, rules.with_terms(self.scenario, self.best)
        ahead, on_call = bench.run(both, unseen(_count(self.farm, self.scenario), RULES))
        return frozenset(name for name in calendar if self._cost(name, ahead) > self._cost(name, on_call))

    def _try(self, bench: Bench, name: str, found: list[Terms]) -> None:
        earliest_h = self.farm.earliest_arrival_h(name)
        found = [each for each in found if rules.comes_in_time(each, self.scenario, earliest_h)]
        scenarios = [rules.with_terms(self.farm.scenario, self.best | {name: each}) for each in found]
        self.best[name] = found[_judged_best(bench, self.farm, scenarios, self.end_h)]

    def _cost(self, vessel: str, tally: Tally) -> float:
        """As the plan counts it, over its own horizon: each job that is left undone bears its penalty."""
        tasks = self.scenario.farm.tasks_by_key()
        names = [task_name(key) for key, task in tasks.items() if self.farm.vessel_of(task) == vessel]
        carried = [job.task for job in Opening(self.scenario).jobs]
        total = sum(tally.total("cost", kind, vessel) for kind in ("vessel", "mobilisation", "fuel"))
        for name in names:
            arisen = tally.total("services_due", name) + tally.total("failures", name)
            left = (
                arisen
                + carried.count(name) * bool(tally.total("services_due", name).sum() == 0)
                - tally.total("completed", name)
            )
            total = total + tally.total("cost", "parts", name) + tally.total("lost_revenue", name)
            total = total + tally.total("undone_work_cost", name) + self.end_penalty * np.maximum(left, 0)
        return float(np.mean(total))


def _months_to(scenario: Scenario, end_h: float) -> int:
    months = 1
    while scenario.calendar.month_start_h(months) < end_h:
        months += 1
    return months


def _until(scenario: Scenario, end_h: float) -> Scenario:
    """In whole months, and counting money as plans do."""
    changes = {"contract": None, "finance": support_alone(scenario)}
    return lasting(scenario, _months_to(scenario, end_h)).model_copy(update=changes)


def _count(farm: Derivation, scenario: Scenario) -> int:
    is_slow = needs_simpy(scenario)
    years = farm.plan.trials * (YEARS_A_TRIAL_ON_SIMPY if is_slow else YEARS_A_TRIAL)
    return max(min(4, farm.plan.trials), math.ceil(years / scenario.years))


def _best(sums: Sequence[Mapping[str, Floats]]) -> int:
    """The cheapest of those that do their services."""
    is_fit = fit_to_recommend([each["services_done_share"].mean() for each in sums])
    return int(np.where(is_fit, [each["total_cost"].mean() for each in sums], np.inf).argmin())
