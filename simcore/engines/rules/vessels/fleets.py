"""All the fleets of a farm, and which of them can do each task."""

from simcore.engines.prepared.scenario import PreparedScenario, PreparedVessel
from simcore.engines.prepared.tasks import PreparedTask, VesselOption
from simcore.engines.prepared.weather import VesselWeather, Windows
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.logistics.quay import Quay
from simcore.engines.rules.logistics.shore import Shore
from simcore.engines.rules.orders import Asset, Task
from simcore.engines.rules.periods import periods_of
from simcore.engines.rules.turbines import Turbine
from simcore.engines.rules.vessels.charters import CharterTerms
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.engines.rules.vessels.helicopter import HelicopterFleet
from simcore.engines.rules.vessels.routes import RoutedFleet
from simcore.engines.rules.vessels.service_vessel import ServiceFleet
from simcore.engines.rules.vessels.towing import TugFleet
from simcore.engines.rules.vessels.transfer import TransferFleet
from simcore.engines.rules.vessels.work_vessel import WorkFleet


class Fleets:
    def __init__(
        self,
        scenario: PreparedScenario,
        windows: Windows,
        operations: Operations,
        turbines: list[Turbine],
        assets: list[Asset],
    ) -> None:
        self._windows, self._operations, self._shore = windows, operations, Shore(operations)
        shifts, dispatched = scenario.quay_shifts, operations.dispatcher.fleets
        quay = Quay(operations, scenario.port, periods_of(shifts)) if shifts else None
        self.vessels: dict[str, VesselFleet] = {}
        for vessel, weather in zip(scenario.vessels, windows.vessels, strict=True):
            fleet = self.vessels[vessel.name] = _fleet_of(vessel, weather, operations, quay)
            if vessel.spec.charter:
                fleet.terms = CharterTerms(vessel.spec.charter, fleet, operations, turbines, assets)
            dispatched.append(fleet)
        if quay:
            dispatched.append(quay)
        dispatched.append(self._shore)

    def needs_charter(self, task: PreparedTask) -> bool:
        """Whether only chartered vessels can do it."""
        return self._goes_to_sea(task) and all(
            self.vessels[each.vessel].is_chartered for each in self._takers(task)
        )

    def add_task(self, task: Task) -> None:
        """A task that no vessel could ever do has no fleet."""
        fleets: list[Fleet] = [] if self._goes_to_sea(task.prepared) else [self._shore]
        for option in self._takers(task.prepared):
            spans = None if option.weather is None else self._windows.tasks[option.weather].for_work
            fleet = self.vessels[option.vessel]
            fleet.add_task(task, option, periods_of(spans) if spans else None)
            fleets.append(fleet)
        self._operations.backlog.add_task(task, fleets)

    def _goes_to_sea(self, task: PreparedTask) -> bool:
        return len(task.spec.vessels) > 0 and task.ideal_terms is None

    def _takers(self, task: PreparedTask) -> list[VesselOption]:
        """A vessel type whose weather never allows the task leaves it to the others."""
        weathers = self._windows.tasks
        return [each for each in task.options if each.weather is None or weathers[each.weather].is_taker]


def _fleet_of(
    vessel: PreparedVessel, weather: VesselWeather, operations: Operations, quay: Quay | None
) -> VesselFleet:
    kind = vessel.spec.behaviour
    if kind == "work":
        return WorkFleet(vessel, weather, operations)
    if kind == "service":
        return ServiceFleet(vessel, weather, operations)
    if kind == "helicopter":
        return HelicopterFleet(vessel, weather, operations)
    if kind == "tug" and quay:
        return TugFleet(vessel, weather, operations, quay)
    if vessel.plans_trips:
        return RoutedFleet(vessel, weather, operations)
    return TransferFleet(vessel, weather, operations)  # its trips need no plan, which is quicker
