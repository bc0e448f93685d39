"""A farm's simulator, as the planners use it: to measure room, try plans and weigh simple rules."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from policies import Corrective
from policies.planned import Planned, PlannedOver
from scenarios.derive.caution import Trial
from scenarios.derive.derivation import Derivation, Derived
from scenarios.derive.room import Room, saturated
from scenarios.derive.rules import Terms, with_terms
from scenarios.derive.services import with_services
from scenarios.engines import choose_engine
from simcore.accounts.tally import Key, Tally
from simcore.engines.engine import Engine
from simcore.engines.simpy.replay import Replay
from simcore.errors import Fault, InputError
from simcore.inputs.finance import Finance
from simcore.lifetime.earnings import support_of
from simcore.running.replications import Batch, Runner
from simcore.scenario import MAX_REPLICATIONS, Scenario
from windkeep.results.promises import Promise
from windkeep.results.replay_tables import slips_h, sums_of
from windkeep.terminal import say


def unseen(count: int, use: int) -> range:
    """Replications that no run reaches, nor another `use`. So a replay's luck is fresh to its plan."""
    return range(use * MAX_REPLICATIONS, use * MAX_REPLICATIONS + count)


ROOM, TRIALS, RULES = 1, 2, 3


@dataclass(frozen=True)
class Bench:
    runner: Runner
    progress: bool

    def tell(self, text: str) -> None:
        if self.progress:
            say(text)

    def run(
        self,
        scenarios: Iterable[Scenario],
        replications: range,
        engine: Engine | None = None,
        monthly: bool = False,
    ) -> list[Tally]:
        """By default on the fastest engine that can run them all."""
        scenarios = list(scenarios)
        engine = engine or choose_engine(*scenarios, lifetimes=len(replications))
        engine.prepare(scenarios[0], say)
        batches = (
            Batch(str(place), each, replications, engine, monthly) for place, each in enumerate(scenarios)
        )
        return list(self.runner.tallies(batches))

    def room(self, farm: Derivation) -> Room | None:
        if not (services := {each.task for each in farm.services.values()}):
            return None
        self.tell("Measuring the room that repairs leave.")
        scenario = saturated(farm.scenario, services)
        (tally,) = self.run([scenario], unseen(farm.plan.trials, ROOM), monthly=True)
        return Room.of(scenario, services, tally)

    def trial(self, derived: Derived, promise: Promise, replications: range) -> Trial:
        tally = self.follow(derived, promise, replications)
        due = len(promise.jobs) if derived.caution.left_out else promise.due  # a replay counts them all
        sums, starts_h = sums_of(promise, tally, due), [job.planned_start_h for job in promise.jobs]
        return Trial(
            slips_h(promise, tally), np.array(starts_h), sums["services_done_share"], sums["total_cost"]
        )

    def follow(self, derived: Derived, promise: Promise, replications: range) -> Tally:
        (tally,) = self.run(
            [following(derived, promise)], replications, Replay(promise.start_h, promise.end_h)
        )
        if Key("job_end_h", str(len(promise.jobs))) in tally.series:
            cause = "cannot tell the plan's jobs from those of a policy that uses order_visit"
            raise InputError(Fault(cause, "policy"))
        return tally


def support_alone(scenario: Scenario) -> Finance | None:
    """Plans count what a MWh earns, but no fixed costs, inflation or discounting."""
    return Finance(cfd=cfd) if (cfd := support_of(scenario)) else None


def left_alone(derived: Derived, promise: Promise) -> Scenario:
    """The farm under its own policy, long enough for a replay. It counts money as plans do."""
    scenario = derived.farm.scenario
    site, years = scenario.site.model_copy(update=promise.site), Replay(promise.start_h, promise.end_h).years
    finance = None if promise.site else support_alone(scenario)  # a plan's own prices are what a MWh earns
    changes = {"years": years, "months": None, "finance": finance, "contract": None, "site": site}
    if promise.start_h > max(min((due.next_h for due in derived.due.values()), default=np.inf), 0):
        # No side does the service before the horizon, and none should suffer for that.
        scenario = with_services(scenario, promise.services, {"overdue": None})
    return scenario.model_copy(update=changes)


def over(scenario: Scenario, promise: Promise, **plan: object) -> Scenario:
    """With a plan over the scenario's policy. It takes the place of any that the scenario has."""
    own = scenario.policy
    if isinstance(own, Planned):
        own = Corrective(first=own.first, service_overdue_days=own.service_overdue_days)
    taken_over = () if promise.due is None else promise.services
    services = frozenset((turbine, task) for turbine in range(scenario.farm.turbines) for task in taken_over)
    return scenario.model_copy(update={"policy": PlannedOver(own=own, services=services, **plan)})  # type: ignore[arg-type]


def following(derived: Derived, promise: Promise) -> Scenario:
    terms: dict[str, Terms] = {name: {} for name in promise.charters} | promise.on_call
    jobs = tuple(job.order for job in promise.jobs)
    return over(
        with_terms(left_alone(derived, promise), terms), promise, jobs=jobs, charters=promise.charters
    )


def without_the_plan(derived: Derived, promise: Promise, held_days: frozenset[int] = frozenset()) -> Scenario:
    """Where the plan has only some of the services, the own policy is given those."""
    scenario = left_alone(derived, promise)
    if promise.own_jobs is None:
        return scenario
    return over(scenario, promise, jobs=tuple(promise.own_jobs), may_hold_jobs=True, held_days=held_days)
