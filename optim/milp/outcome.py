"""What a solve found, and what it proved."""

import math
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np

from simcore.errors import InfeasibleError, OutOfTimeError


class Status(StrEnum):
    OPTIMAL = "optimal"  # the bound proves it
    WITHIN_GAP = "within_gap"  # as near to the bound as was asked
    TIME_LIMIT = "time_limit"  # the best answer when time ran out
    FEASIBLE = "feasible"  # an answer, from a solver that stopped for a reason of its own
    INFEASIBLE = "infeasible"
    OUT_OF_TIME = "out_of_time"  # no answer yet


def relative_gap(objective: float, bound: float) -> float:
    """The distance to the bound as a share of the objective; infinite if there is no bound."""
    return abs(objective - bound) / max(abs(objective), 1.0)


@dataclass(frozen=True)
class Outcome:
    status: Status
    objective: float = math.nan
    bound: float = math.nan
    values: np.ndarray | None = field(default=None, repr=False, compare=False)

    @property
    def found(self) -> bool:
        return self.values is not None

    @property
    def gap(self) -> float:
        return relative_gap(self.objective, self.bound)

    def require(self, why_infeasible: str = "No plan meets every constraint.") -> "Outcome":
        """This outcome if it has an answer; otherwise the error that says why not."""
        if self.status is Status.INFEASIBLE:
            raise InfeasibleError(why_infeasible)
        if not self.found:
            raise OutOfTimeError("The time limit passed before any plan was found. Allow more time.")
        return self
