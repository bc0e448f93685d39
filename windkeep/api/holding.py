"""Plan for a farm, try the plan in its simulator, and plan more cautiously until it holds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple

from scenarios.derive.caution import LEAST_DONE, MOST_RELIEF, Caution, Trial
from scenarios.planners import PLANNERS
from simcore.errors import InfeasibleError, InputError, OutOfTimeError
from simcore.running.deadlines import seconds_left
from windkeep.api.bench import TRIALS, Bench, unseen
from windkeep.api.planning import OpenCase
from windkeep.report.numbers import count
from windkeep.results.base import Result
from windkeep.results.promises import Promise

MOST_ROUNDS = 6
_SOLVER_SHARE = 0.4
"""Of the time that is left. The rest is for the trial, and for further rounds."""

Solve = Callable[[Any, float | None], Result]
"""From a planner's loaded case and its seconds to the result."""


class Round(NamedTuple):
    opened: OpenCase
    plan: Result
    trial: Trial | None = None
    choice: int = 1
    """Which was tried, of a front of plans."""


@dataclass
class Holding:
    """The same for every planner. Each may add a look before the first plan, and a choice after the last."""

    opened: OpenCase
    """The latest case, for whoever writes it out."""
    solve: Solve
    bench: Bench
    may_ease: ClassVar[bool] = True
    """Whether a case with no plan is derived again with fewer margins."""

    @property
    def confidence(self) -> float:
        return self.opened.farm.plan.confidence

    @property
    def replications(self) -> range:
        return unseen(self.opened.farm.plan.trials, TRIALS)

    def first_look(self) -> Caution:
        return self.opened.derived.caution

    def choose(self, chosen: Round) -> Round:
        return chosen

    def on_trial(self, opened: OpenCase, plan: Result) -> Promise:
        return opened.promise(plan)

    def result(self, chosen: Round) -> Result:
        return chosen.plan

    def plan(self) -> Result:
        overloaded = self._leave_out_what_cannot_fit()
        rounds, in_time = [self._solved(self.first_look())], True
        try:
            self._tighten(rounds)
            chosen = self.choose(self._best(rounds))
        except OutOfTimeError:
            chosen, in_time = self._best(rounds), False
        self.opened = chosen.opened
        chosen.plan.facts |= self._account(chosen, len(rounds), in_time)
        chosen.plan.facts["warnings"][:0] = overloaded
        return self.result(chosen)

    def _leave_out_what_cannot_fit(self) -> list[str]:
        """Returns the warning that names it."""
        derived = self.opened.derived
        if not derived.overload:
            return []
        if not 0 < len(derived.without_room) < len(derived.services):
            raise InfeasibleError(derived.overload)
        self.opened = self.opened.under(replace(derived.caution, left_out=frozenset(derived.without_room)))
        return [
            f"plan: {derived.overload} The plan and its trials are of the services that fit, and leave out "
            f"those of {', '.join(derived.without_room)}"
        ]

    def _tighten(self, rounds: list[Round]) -> None:
        tighten = PLANNERS[self.opened.planner].part("scenarios.derive.{name}:tighten")
        while (promise := self.on_trial(*rounds[-1][:2])).jobs:
            derived = rounds[-1].opened.derived
            trial = self.bench.trial(derived, promise, self.replications)
            rounds[-1] = rounds[-1]._replace(trial=trial)
            self.bench.tell(
                f"Plan {len(rounds)} has {100 * trial.on_time_share:.0f} % of its jobs on time in its trials."
            )
            if trial.holds(self.confidence) or len(rounds) == MOST_ROUNDS:
                return
            try:
                tighter = self.opened.under(tighten(derived, trial, self.confidence))
                if tighter.derived.overload or any(
                    tighter.document.data == each.opened.document.data for each in rounds
                ):
                    return
                rounds.append(Round(tighter, self.solve(tighter.loaded, self._seconds())))
            except (InfeasibleError, InputError):  # there is no more caution to be had
                return

    def _solved(self, caution: Caution) -> Round:
        while True:
            if caution is not self.opened.derived.caution:
                self.opened = self.opened.under(caution)
            try:
                if overload := self.opened.derived.overload:
                    raise InfeasibleError(overload)
                return Round(self.opened, self.solve(self.opened.loaded, self._seconds()))
            except InfeasibleError:
                if not self.may_ease or caution.relief == MOST_RELIEF:
                    raise
                caution = replace(caution, relief=caution.relief + 1)

    def _seconds(self) -> float | None:
        seconds = seconds_left(self.bench.runner.deadline)
        return seconds and _SOLVER_SHARE * seconds

    def _best(self, rounds: list[Round]) -> Round:
        def merit(each: Round) -> float:
            if each.trial is None:
                return -1
            return math.inf if each.trial.holds(self.confidence) else each.trial.merit

        return max(reversed(rounds), key=merit)

    def _account(self, chosen: Round, rounds: int, in_time: bool) -> dict[str, Any]:
        trial, notes, warnings = chosen.trial, list(chosen.plan.notes), list(chosen.opened.derived.warnings)
        facts: dict[str, Any] = {"notes": notes, "warnings": warnings}
        if not in_time:
            warnings.append(
                f"--time-limit: time ran out before the plan's trials {'ended' if trial else 'began'}"
            )
        if trial is None:
            return facts
        on_time, done = trial.on_time_share, float(trial.done_share.mean())
        found = f"{100 * on_time:.0f} % of jobs were on time and {100 * done:.1f} % of services done"
        notes.append(
            f"in {count(len(trial.slip_h), 'trial')} {found}, after {count(rounds, 'round')} of planning"
        )
        if not (holds := trial.holds(self.confidence)):
            warnings.append(
                f"plan.confidence: no plan was found that keeps to {self.confidence:g} by a standard error, "
                f"and does {100 * LEAST_DONE:g} % of its services. In its trials {found}"
            )
        facts["trials"] = {"confidence": self.confidence, "lifetimes": len(trial.slip_h), "rounds": rounds}
        facts["trials"] |= {"jobs_on_time_share": on_time, "services_done_share": done, "holds": holds}
        return facts
