"""Repair on failure, and do the scenario's services when they fall due."""

import math
from typing import Annotated, ClassVar, Literal

from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.base import NonNegative
from simcore.inputs.labels import Label
from simcore.policy import FarmView, Job, Policy

_EACH_TURBINE, _NEEDS_CHARTER, _OVERDUE, _PREFERRED, _STARTED = 16, 8, 4, 2, 1


class Corrective(Policy):
    """Repair on failure, plus the scenario's services.

    What stops several turbines goes first, then jobs for a chartered vessel, since its time is dear. Then
    come overdue services, repairs and alarms, and the other services. Among equals a started job goes first,
    and then the oldest.
    """

    name: ClassVar[str] = "corrective"

    first: Annotated[Literal["repairs", "services", "oldest"], Label("Which jobs go first")] = "repairs"
    """Which kind of job goes ahead of the other. With `oldest`, neither does."""
    service_overdue_days: Annotated[NonNegative | None, Label("Services go first after")] = None
    """A service that has waited this long goes ahead of repairs. By default it never does."""

    def priority(self, job: Job, farm: FarmView) -> float | None:
        priority = _NEEDS_CHARTER * job.needs_charter + _STARTED * (job.worked_h > 0)
        if job.turbines_behind > 1 and job.turbines_lost > 1:
            priority += _EACH_TURBINE * math.ceil(job.turbines_lost)
        if job.kind in ("repair", "alarm"):
            return priority + _PREFERRED * (self.first == "repairs")
        limit_days = self.service_overdue_days
        if job.output_loss or (
            limit_days is not None and farm.now_h - job.due_h >= limit_days * HOURS_PER_DAY
        ):
            return priority + _OVERDUE
        return priority + _PREFERRED * (self.first == "services")

    def priorities_drift(self) -> bool:
        return self.service_overdue_days is not None or type(self).priority is not Corrective.priority
