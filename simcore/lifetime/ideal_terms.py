"""What a job costs under ideal logistics."""

from typing import NamedTuple

from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.inputs.tasks import Task
from simcore.scenario import Scenario


class Terms(NamedTuple):
    """What a task costs under ideal logistics (Li et al. 2022, eqs. 8-11). Both engines pay by these."""

    labour_per_h: float
    stop_per_h: float
    """Hours stopped for each hour of work: the turbine also stands between shifts."""
    vessel: str | None = None
    hire_per_h: float = 0
    day_rate: float = 0
    mobilisation_cost: float | None = None
    """Paid once for all the jobs of one moment. None if the vessel is not chartered."""

    def vessel_accounts(self) -> dict[tuple[str, ...], float]:
        """What one hour of work books for the vessel."""
        if self.vessel is None:
            return {}
        return {
            ("cost", "vessel", self.vessel): self.day_rate * self.hire_per_h / HOURS_PER_DAY,
            ("vessel_hired_h", self.vessel): self.hire_per_h,
            ("vessel_hired_shift_h", self.vessel): 1,
            ("vessel_busy_h", self.vessel): 1,
        }


def ideal_terms(scenario: Scenario, task: Task) -> Terms:
    labour_per_h, stops = task.technicians * scenario.technicians.pay_per_h, task.stops_turbine != "never"
    if not task.vessels:
        return Terms(labour_per_h, float(stops))
    name = next((name for name in task.vessels if scenario.vessels[name].count), task.vessels[0])
    vessel = scenario.vessels[name]
    start_h, end_h = shift_hours(vessel.shift or scenario.technicians.shift)
    stretch = HOURS_PER_DAY / (end_h - start_h)
    mobilisation_cost = vessel.charter.mobilisation_cost if vessel.charter else None
    return Terms(labour_per_h, stops * stretch, name, stretch, vessel.day_rate, mobilisation_cost)
