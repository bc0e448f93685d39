"""A short search for the best simple rule, on luck that no replay meets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from policies.planned import PlannedCharter
from scenarios.derive import rules
from scenarios.derive.derivation import Derivation, Derived
from scenarios.derive.rules import Terms
from scenarios.engines import choose_engine
from simcore.accounts.services import fit_to_recommend
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from simcore.engines.simpy.engine import SIMPY
from simcore.engines.simpy.replay import Replay
from simcore.inputs.farm import task_name
from simcore.inputs.state import SignedCharter, State
from simcore.lifetime.opening import Opening
from simcore.scenario import Scenario
from windkeep.api.bench import RULES, Bench, left_alone, support_alone, unseen, without_the_plan
from windkeep.results.promises import Promise
from windkeep.results.replay_tables import sums_of

YEARS_A_TRIAL, YEARS_A_TRIAL_ON_SIMPY = 10, 0.5
"""What each rule gets, for each of `plan.trials`."""
_DAYS_HELD = (0.3, 0.5, 0.7)
_LAST_DAYS_FREE = 0.25


def best_for_schedule(
    bench: Bench, farm: Derivation, derived: Derived, promise: Promise
) -> tuple[str, Scenario]:
    own = left_alone(derived, promise)
    best = _best_for_services(bench, farm, promise, own, rules.service_rules(derived, promise.end_h))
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
        if (best := _best_for_services(bench, farm, promise, scenario, found)) is not rules.OWN:
            words, scenario = [*words, best.words], best.applied_to(scenario)
    return "; ".join(words) or rules.OWN.words, scenario


def _best_for_services(
    bench: Bench, farm: Derivation, promise: Promise, scenario: Scenario, found: Sequence[rules.Rule]
) -> rules.Rule:
    short = _until(scenario, promise.end_h)
    tallies = bench.run((rule.applied_to(short) for rule in found), _replications(farm, short))
    return found[_best([sums_of(promise, tally, promise.due) for tally in tallies])]


def calling_rules(
    bench: Bench, farm: Derivation, vessels: Sequence[str], end_h: float, penalty: float
) -> "Calls":
    if (key := ("calling rules", *vessels, end_h, penalty)) not in farm.kept:
        calls = Calls(farm, _until(farm.scenario, end_h), list(vessels), penalty)
        calls.search(bench)
        farm.kept[key] = calls
    return farm.kept[key]


@dataclass
class Calls:
    """Every vessel type tries a rule in the same run, and is judged by the costs of its own jobs."""

    farm: Derivation
    scenario: Scenario
    vessels: list[str]
    end_penalty: float
    best: dict[str, Terms] = field(default_factory=dict)
    _costs: dict[str, float] = field(default_factory=dict)

    def search(self, bench: Bench) -> None:
        if self.vessels:
            bench.tell("Searching for the best rule to call each vessel by.")
            first = {
                name: rules.first_terms(terms)
                for name in self.vessels
                if (terms := self.scenario.vessels[name].charter)
            }
            self._try(bench, first)
            near = {
                name: [each for each in rules.terms_near(best) if each not in first[name]]
                for name, best in self.best.items()
            }
            self._try(bench, near)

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
        (tally,) = bench.run([booked], _replications(self.farm, self.scenario))
        return frozenset(name for name in calendar if self._cost(name, tally) > self._costs[name])

    def _try(self, bench: Bench, found: dict[str, list[Terms]]) -> None:
        for name, terms in found.items():
            earliest_h = self.farm.earliest_arrival_h(name)
            found[name] = [each for each in terms if rules.comes_in_time(each, self.scenario, earliest_h)]
        runs = [
            self.best | {name: terms[turn] for name, terms in found.items() if turn < len(terms)}
            for turn in range(max(map(len, found.values())))
        ]
        scenarios = [rules.with_terms(self.scenario, run) for run in runs]
        tallies = bench.run(scenarios, _replications(self.farm, self.scenario)) if runs else []
        for name, terms in found.items():
            for each, tally in zip(terms, tallies, strict=False):
                if (cost := self._cost(name, tally)) < self._costs.get(name, math.inf):
                    self.best[name], self._costs[name] = each, cost

    def _cost(self, vessel: str, tally: Tally) -> float:
        """Each job that is left undone also bears the penalty, lest a rule win by never calling."""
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


def _until(scenario: Scenario, end_h: float) -> Scenario:
    """In whole months, and counting money as plans do."""
    months = 1
    while scenario.calendar.month_start_h(months) < end_h:
        months += 1
    changes = {"months": months, "years": math.ceil(months / 12), "contract": None}
    return scenario.model_copy(update=changes | {"finance": support_alone(scenario)})


def _replications(farm: Derivation, scenario: Scenario) -> range:
    years = farm.plan.trials * (
        YEARS_A_TRIAL_ON_SIMPY if choose_engine(scenario).name == SIMPY.name else YEARS_A_TRIAL
    )
    return unseen(max(min(4, farm.plan.trials), math.ceil(years / scenario.years)), RULES)


def _best(sums: Sequence[Mapping[str, Floats]]) -> int:
    """The cheapest of those that do their services."""
    is_fit = fit_to_recommend([each["services_done_share"].mean() for each in sums])
    return int(np.where(is_fit, [each["total_cost"].mean() for each in sums], np.inf).argmin())
