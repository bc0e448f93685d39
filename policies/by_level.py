"""Repair on failure, in an order that the scenario gives task by task."""

import math
from typing import Annotated, ClassVar

from pydantic import Field

from simcore.policy import FarmView, Job, Policy


class ByLevel(Policy):
    """Finish what has been started, then take the task of the highest level, and of those the oldest job."""

    name: ClassVar[str] = "by-level"

    levels: dict[str, Annotated[float, Field(ge=-1e6, le=1e15)]] = {}
    """The level of each task, by its name in results: `{gearbox.replacement: 5}`. By default 0."""

    def priority(self, job: Job, farm: FarmView) -> float | None:
        return math.inf if job.worked_h else self.levels.get(job.task, 0)

    def priorities_drift(self) -> bool:
        return type(self).priority is not ByLevel.priority
