"""Solving under gaps and a deadline."""

import math
import time
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from optim.milp.outcome import Outcome, Status, relative_gap
from optim.milp.process import borrowed_process
from optim.milp.program import Program, compile_model, load_values
from simcore.errors import Fault, InputError, WindkeepError

_ROUNDING = 1e-9
_GRACE_S = 0.3  # how long a solver may take to hand over its answer before it is killed


@dataclass(frozen=True)
class Solver:
    """A solver and when it stops: at either gap, or at the deadline, which all its solves share."""

    name: str = "highs"
    gap: float = 0.0
    absolute_gap: float = 1e-6  # objectives this near count as equal, so reaching it is proof
    deadline: float = math.inf  # by time.monotonic()
    options: dict[str, Any] = field(default_factory=dict)  # for HiGHS alone

    @classmethod
    def start(
        cls,
        name: str = "highs",
        gap: float = 0.0,
        time_limit: float | None = None,
        absolute_gap: float = 1e-6,
    ) -> "Solver":
        """Checks a user's choices and starts the clock."""
        if not 0 <= gap < 1:
            raise InputError(Fault(f"must be a share from 0 to below 1, such as 0.001, not {gap}", "--gap"))
        if time_limit is not None and not time_limit > 0:
            raise InputError(Fault(f"must be above 0 seconds, not {time_limit}", "--time-limit"))
        import pyomo.environ  # noqa: F401  (loading it is not the search's time)

        with borrowed_process() as process:
            if process.ask({"solver": name}, math.inf).get("end") != "available":
                hint = "Install it and put it on the PATH, or use highs."
                raise InputError(Fault(f"Pyomo has no working solver {name!r}", "--solver", suggestion=hint))
        return cls(name, gap, absolute_gap, time.monotonic() + (time_limit or math.inf))

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def within(self, seconds: float) -> "Solver":
        """The same solver with a nearer deadline."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def status_of(self, objective: float, bound: float) -> Status:
        """What an answer may be called, given a bound on the best one."""
        if abs(objective - bound) <= self.absolute_gap + _ROUNDING * max(1.0, abs(objective)):
            return Status.OPTIMAL
        if relative_gap(objective, bound) <= self.gap + _ROUNDING:
            return Status.WITHIN_GAP
        return Status.FEASIBLE if self.seconds_left > _GRACE_S else Status.TIME_LIMIT

    def solve(self, model: Any, warm_start: bool = False, relax: bool = False) -> Outcome:
        """Solves a Pyomo model and leaves the answer, if there is one, in its variables.

        With `warm_start` the search begins from the variables' values. `relax` drops integrality.
        """
        if not (self.seconds_left or warm_start):
            return Outcome(Status.OUT_OF_TIME)
        compiled = compile_model(model)
        if compiled is None:
            return Outcome(Status.INFEASIBLE)
        program, columns = compiled
        if relax:
            program = replace(program, integer=np.zeros_like(program.integer))
        start = np.array([variable.value for variable in columns], dtype=float) if warm_start else None
        outcome = self.solve_program(program, start)
        if outcome.values is not None:
            load_values(model, columns, outcome.values)
        return outcome

    def solve_program(self, program: Program, start: np.ndarray | None = None) -> Outcome:
        """Solves arrays. NaN in `start` is left to the solver; a whole, feasible start is never lost."""
        if not len(program.cost):
            if program.admits(program.cost):
                return Outcome(Status.OPTIMAL, program.offset, program.offset, program.cost)
            return Outcome(Status.INFEASIBLE)
        news: dict[str, Any] = self._run(program, start) if self.seconds_left else {"end": "stopped"}
        answers = [news["values"]] if "values" in news else []
        if start is not None and program.admits(start):
            answers.append(start)
        if not answers:
            return self._without_answer(news)
        sign = 1 if program.maximise else -1
        values = max(answers, key=lambda answer: sign * program.objective(answer))
        objective = program.objective(values)
        bound = sign * max(sign * objective, sign * news.get("bound", sign * math.inf))
        whole = np.where(program.integer, np.round(values), values) + 0.0
        return Outcome(self.status_of(objective, bound), objective, bound, whole)

    def _run(self, program: Program, start: np.ndarray | None) -> dict[str, Any]:
        request = {
            **program.packed(),
            "solver": self.name,
            "gap": self.gap,
            "absolute_gap": self.absolute_gap,
            "stop_at": time.time() + self.seconds_left,
            "options": self.options,
            "start": start,
        }
        with borrowed_process() as process:
            return process.ask(request, self.deadline + _GRACE_S)

    def _without_answer(self, news: dict[str, Any]) -> Outcome:
        if news["end"] == "infeasible":
            return Outcome(Status.INFEASIBLE)
        if news["end"] == "stopped" or self.seconds_left <= _GRACE_S:
            return Outcome(Status.OUT_OF_TIME, bound=news.get("bound", math.nan))
        raise WindkeepError(f"The solver {self.name} gave no answer: {news['end']}")
