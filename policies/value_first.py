"""Do first what wins back most revenue for the labour, and do services when a stop is cheap."""

from typing import Annotated, ClassVar

from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.base import NonNegative
from simcore.inputs.labels import Label
from simcore.policy import FarmView, Job, Policy

_LEAST_WORK_H = 0.25
_NEEDS_CHARTER, _ALARM, _SERVICE, _STARTED, _ALREADY_STOPPED = 1e12, -0.5, -4, 1, 2


class ValueFirst(Policy):
    """Repairs by the revenue at stake for each technician-hour, and services on days of little wind.

    Jobs for a chartered vessel go first, since its time is dear. Alarms come between repairs and services.
    A service is also done, whatever the wind,
    on a turbine that is already stopped, and once it has waited too long.
    """

    name: ClassVar[str] = "value-first"

    calm_wind_speed_m_s: Annotated[NonNegative, Label("Highest wind for services")] = 9
    """Services are done on days whose forecast mean wind is no more than this."""
    service_patience_days: Annotated[NonNegative, Label("Longest wait for calm weather")] = 60
    """A service that has waited this long is done whatever the wind."""

    def start(self, farm: FarmView) -> None:
        self._asked_day, self._was_calm = -1, False

    def on_failure(self, job: Job, farm: FarmView) -> None:
        super().on_failure(job, farm)
        self._regroup(job, farm)

    def on_done(self, job: Job, farm: FarmView) -> None:
        self._regroup(job, farm)

    def priority(self, job: Job, farm: FarmView) -> float | None:
        if job.output_loss or job.needs_charter:
            return _NEEDS_CHARTER * job.needs_charter + self._revenue_per_technician_h(job, farm)
        if job.kind == "alarm":
            return _ALARM
        priority = _SERVICE + _STARTED * (job.worked_h > 0)
        if job.turbine is not None and farm.is_stopped(job.turbine):
            return priority + _ALREADY_STOPPED
        is_late = farm.now_h - job.due_h >= self.service_patience_days * HOURS_PER_DAY
        return priority if is_late or self._is_calm(farm) else None

    def _revenue_per_technician_h(self, job: Job, farm: FarmView) -> float:
        """A repair wins nothing back until every other fault that stops the turbine is mended too."""
        labour_h = _labour_h(job)
        if job.turbine is not None:
            for other in farm.open_jobs(job.turbine):
                if other.output_loss == 1 and other is not job:
                    labour_h += _labour_h(other)
        return max(farm.revenue_per_h(job), 0) * job.output_loss / labour_h

    def _is_calm(self, farm: FarmView) -> bool:
        """By the forecast for the rest of the day, when it is first asked."""
        day, hour = divmod(int(farm.now_h), HOURS_PER_DAY)
        if day != self._asked_day:
            wind_m_s = farm.forecast(HOURS_PER_DAY - hour).wind_speed_m_s
            self._asked_day = day
            self._was_calm = (
                len(wind_m_s) > 0 and wind_m_s.cumsum()[-1] / len(wind_m_s) <= self.calm_wind_speed_m_s
            )
        return self._was_calm

    def _regroup(self, job: Job, farm: FarmView) -> None:
        """A turbine that stops or starts changes the worth of its other jobs."""
        if job.turbine is not None and any(other is not job for other in farm.open_jobs(job.turbine)):
            farm.at(farm.now_h, lambda: farm.reprioritise(job.turbine))


def _labour_h(job: Job) -> float:
    return max(job.work_h - job.worked_h, _LEAST_WORK_H) * (job.technicians or 1)
