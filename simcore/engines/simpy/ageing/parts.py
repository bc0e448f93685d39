"""One ageing component in the simulator, and the type that it belongs to."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from simcore.engines.simpy.assets import Turbine
from simcore.engines.simpy.clock import Process
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.lifetime.ageing import FAILURE, FIRST_REPAIR, REPLACEMENT, ComponentType
from simcore.lifetime.opening import Carried
from simcore.lifetime.plant import Chore
from simcore.policy.condition import Action, Condition
from simcore.policy.rule import level_of

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class PartType:
    """The like components of all turbines."""

    def __init__(self, sim: Simulation, spec: ComponentType, actions: list[Chore]) -> None:
        self.sim, self.spec, self.settings = sim, spec, sim.scenario.farm.ageing
        self.tasks = [TaskType(sim, chore) for chore in actions]
        self.care = FIRST_REPAIR + len(self.settings.repair_age_factors)
        self.lives_h = sim.lifetime.lives.of_ageing(spec)
        levels = len(self.settings.repair_age_factors) if self.settings.uncertain_repair else 0
        self.repairs = [sim.lifetime.lives.repairs(spec, level) for level in range(levels)]
        ages_h = sim.lifetime.lives.ages_h(spec).tolist()
        self.parts = [Part(self, sim.turbines[turbine], ages_h[turbine]) for turbine in spec.turbines]
        for action, name in enumerate(spec.tasks):
            sim.carry_over[name] = partial(self._carry_over, action)
        if spec.shocks.weight:
            sim.clock.process(self._strike())

    def _carry_over(self, action: int, carried: Carried) -> None:
        part = self.parts[self.spec.turbines.index(carried.asset)]
        if action == FAILURE:
            part.open_failure(carried)
            return
        name: Action = "replace" if action == REPLACEMENT else "care" if action == self.care else "repair"
        if order := part.order(name, action):
            order.carry_over(carried)
            self.sim.backlog.order(order)

    def _strike(self) -> Process:
        for time_h, part, critical in self.sim.lifetime.lives.shocks(self.spec):
            yield self.sim.clock.until(time_h)
            self.parts[part].shock(critical)


class Part:
    def __init__(self, kind: PartType, turbine: Turbine, age_h: float) -> None:
        self.kind, self.turbine, self._sim = kind, turbine, kind.sim
        self.failure: WorkOrder | None = None
        self._work: WorkOrder | None = None
        self._action = REPLACEMENT
        self._ordered: Action | None = None
        self.number = 0
        """Counts the components that have stood in this place."""
        self.renew(age_h)

    def condition(self, now_h: float) -> Condition:
        spec, failure = self.kind.spec, self.failure
        age_h = (max(failure.job.due_h, 0) if failure else now_h) - self.born_h
        return Condition(
            self.turbine.index,
            spec.component,
            age_h,
            self.predicted_life_h,
            spec.law.mean_h,
            failure.job if failure else None,
            self._ordered,
        )

    def renew(self, age_h: float = 0) -> None:
        """Put in a new component. The old one's jobs go with it, unless a team has them."""
        for order in (self.failure, self._work):
            if order and not order.assigned:
                order.cancel()
        self.failure = self._work = self._ordered = None
        self.number += 1
        self.life_h = self.kind.lives_h.next(self.turbine.index)
        self.predicted_life_h = self.kind.spec.law.mean_h
        self._set_age(age_h)

    def shock(self, critical: bool) -> None:
        if critical:
            self._fail()
        elif not self.failure:
            shocks, age_h = self.kind.spec.shocks, self._sim.clock.now - self.born_h
            increase = shocks.increases[level_of(age_h / self.life_h, shocks.edges)]
            self._set_age(min(age_h * (1 + increase), self.life_h))

    def order(self, name: Action, action: int) -> WorkOrder | None:
        """Open a preventive job. It takes the place of a weaker one that has not begun."""
        clock = self._sim.clock
        if self.failure or action == len(self.kind.tasks) or clock.now >= clock.end_h:
            return None
        if self._work and not (action < self._action and self._drop_work()):
            return None
        task, settings = self.kind.tasks[action], self.kind.settings
        shares: list[float] = []
        if name == "repair" and settings.uncertain_repair:
            factor, *shares = (
                draws.next(self.turbine.index) for draws in self.kind.repairs[action - FIRST_REPAIR]
            )
        else:
            factor = (0, *settings.repair_age_factors, 1)[action - REPLACEMENT]
        order = task.raise_order(self.turbine, 0, partial(self._done, self.number, name, factor))
        if shares:
            order.parts_cost = self.kind.spec.replacement.parts_cost * shares[0]
            order.remaining_h = self.kind.spec.replacement.expected_work_h * shares[1]
        self._work, self._action, self._ordered = order, action, name
        return order

    def _drop_work(self, even_if_begun: bool = False) -> bool:
        if not self._work or self._work.assigned or (self._work.started and not even_if_begun):
            return False
        self._work.cancel()
        self._work = self._ordered = None
        return True

    def _set_age(self, age_h: float) -> None:
        clock = self._sim.clock
        self.born_h = clock.now - age_h
        self._timer = clock.when(self.born_h + self.life_h, self._wear_out)

    def _wear_out(self, timer: object) -> None:
        if timer is self._timer:
            self._fail()

    def _fail(self) -> None:
        if self.failure:
            return
        if self._work and self._work.assigned and self._ordered == "replace":
            # A team is replacing it. It fails if they leave with the work unfinished.
            self._timer = self._sim.clock.when(self._sim.clock.now + 1, self._wear_out)
            return
        self._drop_work(even_if_begun=True)
        sim, task, now_h = self._sim, self.kind.tasks[FAILURE], self._sim.clock.now
        sim.ledger.add(("failures", task.name), now_h)
        sim.ledger.log(now_h, now_h, "failure", self.turbine.name, task.name)
        self.open_failure()

    def open_failure(self, carried: Carried | None = None) -> None:
        replaced = partial(self._done, self.number, "replace", 0)
        self.failure = self.kind.tasks[FAILURE].raise_order(self.turbine, 1, replaced, carried)
        self._sim.policy.on_failure(self.failure.job, self._sim.view)

    def _done(self, number: int, name: Action, factor: float) -> None:
        if number != self.number:
            return
        if name == "replace":
            self.renew()
            self._sim.failures[self.turbine.index].renew(self.kind.spec.component)
            return
        self._work = self._ordered = None
        if name == "repair" and not self.failure:
            self._set_age(factor * (self._sim.clock.now - self.born_h))  # eq. 4
