"""Components that age towards a hidden life (Li et al. 2022), and the type that each belongs to."""

from __future__ import annotations

from functools import partial

from simcore.engines.prepared.streams import AgeingLuck, Drawn
from simcore.engines.prepared.tasks import PreparedAgeing
from simcore.engines.rules.draws import Draws
from simcore.engines.rules.farm.failures import FailureClock
from simcore.engines.rules.logistics.backlog import Backlog
from simcore.engines.rules.orders import Task, WorkOrder
from simcore.inputs.ageing import AgeingSettings
from simcore.lifetime.ageing import FAILURE, FIRST_REPAIR, REPLACEMENT
from simcore.lifetime.opening import Carried
from simcore.policy.condition import Action, Condition
from simcore.policy.rule import level_of


class PartType:
    """The like components of all turbines."""

    def __init__(
        self,
        prepared: PreparedAgeing,
        settings: AgeingSettings,
        luck: AgeingLuck,
        drawn: Drawn,
        tasks: list[Task],
        backlog: Backlog,
    ) -> None:
        self.spec, self.settings, self._luck, self.backlog = prepared.kind, settings, luck, backlog
        self.component, self.mean_life_h = prepared.kind.component, prepared.kind.law.mean_h
        self.actions = [tasks[action.number] for action in prepared.actions]
        self.book = self.actions[FAILURE].book
        self.care = FIRST_REPAIR + len(settings.repair_age_factors)
        """The number of basic care among the actions, if it has any."""
        self.lives_h = Draws(drawn.streams[prepared.lives])
        self.repairs = [[Draws(drawn.streams[stream]) for stream in level] for level in prepared.repairs]
        self.errors = [Draws(drawn.streams[stream]) for stream in prepared.errors]
        self.failures = self.book.ledger.account("failures", self.actions[FAILURE].name)
        self.parts: list[Part] = []
        self._shocks = 0

    def fit(self, failure_clocks: list[FailureClock]) -> None:
        """Put a component of its age at the start into each of its turbines."""
        ages_h: list[float] = self._luck.ages_h.tolist()
        for turbine in self.spec.turbines:
            self.parts.append(Part(self, failure_clocks[turbine]))
            self.parts[-1].renew(ages_h[turbine])
        self.book.clock.first(self._await_shock)

    def _await_shock(self) -> None:
        if self._shocks < len(self._luck.shocks_h):
            self.book.clock.when(self._luck.shocks_h[self._shocks], self._strike)

    def _strike(self) -> None:
        self.parts[self._luck.struck[self._shocks]].shock(self._luck.is_critical[self._shocks] != 0)
        self._shocks += 1
        self._await_shock()


class Part:
    def __init__(self, kind: PartType, failure_clock: FailureClock) -> None:
        self.kind, self._failure_clock, self.turbine = kind, failure_clock, failure_clock.asset
        self._clock, self._timer = kind.book.clock, kind.book.clock.timer(self._fail)
        self.failure: WorkOrder | None = None
        self._work: WorkOrder | None = None
        self._action = REPLACEMENT
        self._ordered: Action | None = None
        self.number = 0
        """Counts the components that have stood in this place."""
        self.life_h = self.predicted_life_h = self.born_h = 0.0

    def condition(self) -> Condition:
        kind, failure = self.kind, self.failure
        age_h = (max(failure.job.due_h, 0) if failure else self._clock.now) - self.born_h
        job = failure.job if failure else None
        return Condition(
            self.turbine.number,
            kind.component,
            age_h,
            self.predicted_life_h,
            kind.mean_life_h,
            job,
            self._ordered,
        )

    def renew(self, age_h: float = 0) -> None:
        """Put in a new component. The old one's jobs go with it, unless a team has them."""
        if self.failure and not self.failure.assigned:
            self.kind.backlog.cancel(self.failure)
        if self._work and not self._work.assigned:
            self.kind.backlog.cancel(self._work)
        self.failure = self._work = self._ordered = None
        self.number += 1
        self.life_h, self.predicted_life_h = (
            self.kind.lives_h.next(self.turbine.number),
            self.kind.mean_life_h,
        )
        self._set_age(age_h)

    def shock(self, is_critical: bool) -> None:
        if is_critical:
            self._fail()
        elif not self.failure:
            shocks, age_h = self.kind.spec.shocks, self._clock.now - self.born_h
            increase = shocks.increases[level_of(age_h / self.life_h, shocks.edges)]
            self._set_age(min(age_h * (1 + increase), self.life_h))

    def raise_work(self, action: int) -> WorkOrder | None:
        """Open a preventive job. It takes the place of a weaker one that has not begun."""
        kind, turbine = self.kind, self.turbine.number
        if self.failure or action == len(kind.actions) or self._clock.now >= self._clock.end_h:
            return None
        if self._work and not (action < self._action and self._drop_work(even_if_begun=False)):
            return None
        name: Action = "replace" if action == REPLACEMENT else "care" if action == kind.care else "repair"
        draws = kind.repairs[action - FIRST_REPAIR] if kind.repairs and name == "repair" else None
        factor = 0.0
        if name == "repair":
            factor = (
                draws[0].next(turbine) if draws else kind.settings.repair_age_factors[action - FIRST_REPAIR]
            )
        order = kind.actions[action].raise_order(
            self.turbine, 0, partial(self._done, self.number, name, factor)
        )
        if draws:
            replacement = kind.actions[REPLACEMENT]
            order.parts_cost = replacement.spec.parts_cost * draws[1].next(turbine)
            order.remaining_h = replacement.work_h * draws[2].next(turbine)
        self._work, self._action, self._ordered = order, action, name
        return order

    def carry_over(self, carried: Carried) -> None:
        for action, task in enumerate(self.kind.actions):
            if task.name == carried.task and action == FAILURE:
                self._open_failure(carried)
            elif task.name == carried.task and (order := self.raise_work(action)):
                order.carry_over(carried)
                self.kind.backlog.order(order)

    def _drop_work(self, even_if_begun: bool) -> bool:
        if not self._work or self._work.assigned or (self._work.started and not even_if_begun):
            return False
        self.kind.backlog.cancel(self._work)
        self._work = self._ordered = None
        return True

    def _set_age(self, age_h: float) -> None:
        self.born_h = self._clock.now - age_h
        self._timer.set(self.born_h + self.life_h)

    def _fail(self) -> None:
        if self.failure:
            return
        if self._work and self._work.assigned and self._ordered == "replace":
            # A team is replacing it. It fails if they leave with the work unfinished.
            self._timer.set(self._clock.now + 1)
            return
        self._drop_work(even_if_begun=True)
        self.kind.failures.add()
        self.kind.book.ledger.log_now("failure", self.turbine.name, self.kind.actions[FAILURE].name)
        self._open_failure(None)

    def _open_failure(self, carried: Carried | None) -> None:
        replaced = partial(self._done, self.number, "replace", 0.0)
        self.failure = order = self.kind.actions[FAILURE].raise_order(self.turbine, 1, replaced)
        if carried:
            order.carry_over(carried)
        self.kind.book.policy.on_failure(order.job)

    def _done(self, number: int, name: Action, factor: float) -> None:
        if number != self.number:
            return
        if name == "replace":
            self.renew()
            self._failure_clock.renew(self.kind.component)
            return
        self._work = self._ordered = None
        if name == "repair" and not self.failure:
            self._set_age(factor * (self._clock.now - self.born_h))  # eq. 4
