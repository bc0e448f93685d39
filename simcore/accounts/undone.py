"""The price of work that is left undone. It is a floor, since it leaves out the vessel and the wait."""

from simcore.inputs.tasks import Task
from simcore.scenario import Scenario


def undone_cost_per_h(scenario: Scenario, task: Task, revenue_per_h: float) -> float:
    """The labour and the stop of an hour's work, on an asset whose turbines earn so much on average."""
    stop_per_h = 0 if task.stops_turbine == "never" else max(revenue_per_h, 0)
    return task.technicians * scenario.technicians.cost_per_person_h + stop_per_h
