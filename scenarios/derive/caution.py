"""What the simulator has taught a derivation, and the trial of a plan from which it learns."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from scenarios.derive.room import Room
from simcore.calendar import Floats

LEAST_DONE = 0.995
"""The share of its services that a plan must finish within its horizon, in its trials."""
MOST_RELIEF = 3
ROOM_STEP = 0.85


@dataclass(frozen=True)
class Caution:
    room: Room | None = None
    """Until it is measured, every workable hour counts as room."""
    room_share: float = 1.0
    extra_weeks: int = 0
    """Added to each job of a weekly schedule."""
    buffer: int = 0
    """Weeks, or an hourly plan's days, that are added to the reserve before the end."""
    fewer_crews: int = 0
    barred_days: frozenset[int] = frozenset()
    """Of an hourly plan, from 0."""
    on_call: frozenset[str] = frozenset()
    """The vessel types that a rule calls better than a calendar does."""
    relief: int = 0
    """How many times the case has had no plan, and has given up some of its margins."""
    left_out: frozenset[str] = frozenset()
    """The turbines whose services an overloaded farm's weekly schedule goes without."""


class Trial(NamedTuple):
    """A plan in the simulator. The slips are by lifetime and job, and the last two by lifetime."""

    slip_h: Floats
    planned_start_h: Floats
    done_share: Floats
    total_cost: Floats

    @property
    def on_time_share(self) -> float:
        return float(np.mean(self.slip_h == 0))

    def is_on_time(self, confidence: float) -> bool:
        """By a standard error, since trials that end at the first success would flatter the plan."""
        shares = np.mean(self.slip_h == 0, axis=1)
        return bool(shares.mean() - _standard_error(shares) >= confidence - 1e-9)

    def holds(self, confidence: float) -> bool:
        return self.is_on_time(confidence) and bool(self.done_share.mean() >= LEAST_DONE)

    def beats(self, other: "Trial", confidence: float) -> bool:
        """Its lifetimes are the other's first. Of two plans that hold, it must be clearly cheaper."""
        if not (self.holds(confidence) and other.holds(confidence)):
            return self.holds(confidence) or (not other.holds(confidence) and self.merit > other.merit)
        savings = other.total_cost[: len(self.total_cost)] - self.total_cost
        return bool(savings.mean() > _standard_error(savings) + 1e-9 * abs(self.total_cost.mean()))

    def joined(self, more: "Trial") -> "Trial":
        """With further lifetimes of the same plan."""
        both = {
            name: np.concatenate([getattr(self, name), getattr(more, name)])
            for name in ("slip_h", "done_share", "total_cost")
        }
        return self._replace(**both)

    @property
    def merit(self) -> float:
        """For choosing among plans that do not hold."""
        return self.on_time_share + 5 * float(self.done_share.mean())


def _standard_error(values: Floats) -> float:
    return float(values.std(ddof=1)) / math.sqrt(len(values)) if len(values) > 1 else 0


def levels(confidence: float) -> list[float | None]:
    """The shares of lifetimes that must have a plan's room, from that asked for down to the mean, None."""
    return [confidence, (confidence + 0.5) / 2, None] if confidence > 0.5 else [None] * 3
