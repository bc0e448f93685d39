"""Jobs that a plan orders beside a service's calendar. Each keeps its own history, for the slippage."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.hindrances import Hindrance
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.errors import InputError
from simcore.inputs.farm import task_name
from simcore.inputs.tasks import Service
from simcore.policy.jobs import Job

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class Visit(WorkOrder):
    began_h = ended_h = math.nan
    """When its work first began, and when it was finished."""
    history: tuple[tuple[float, int], ...] = ()
    """Each time at which its state changed, with the blame from then on."""

    def show(self, loss: float, blame: int) -> None:
        now_h = self.task.sim.clock.now
        self.history += ((now_h, blame),)
        if blame == Cause.WORK and math.isnan(self.began_h):
            self.began_h = now_h
        super().show(loss, blame)


class _Unfinished(Hindrance):
    """Keeps a turbine stopped between the visits of a service that stops it `until-done`."""

    def __init__(self, visit: Visit) -> None:
        self.task, self.asset, self.loss, self.blame = visit.task, visit.asset, 0.0, int(Cause.POLICY)
        self._share = 0.0

    def add(self, share: float) -> None:
        self._share = self._share + share if self._share + share < 1 - 1e-6 else 0
        self.show(float(self._share > 0), self.blame)


class Visits:
    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self.ordered: list[Visit] = []
        self._tasks: dict[tuple[str, str | None, float | None], TaskType] = {}
        self._visited: set[tuple[str, Asset]] = set()
        self._unfinished: dict[tuple[str, Asset], _Unfinished] = {}
        self._specs = {task_name(key): task for key, task in sim.scenario.farm.tasks_by_key().items()}

    def open(self, asset: Asset, service: str, vessel: str | None, work_h: float | None) -> Job:
        """With `work_h` it is a part of the service, and uses that share of its parts."""
        spec = self._specs[service]
        assert isinstance(spec, Service)
        share = work_h / spec.expected_work_h if work_h is not None and spec.expected_work_h else 1
        if (service, vessel, work_h) not in self._tasks:
            self._tasks[service, vessel, work_h] = self._task(service, spec, vessel, work_h)
        task = self._tasks[service, vessel, work_h]
        begun_h = self._begun_h(asset, service)
        if work_h is not None and spec.expected_work_h:
            share += begun_h / spec.expected_work_h
        visit: Visit = task.raise_order(  # type: ignore[assignment]
            asset, 0, partial(self._done, len(self.ordered), share)
        )
        visit.parts_cost = share * spec.parts_cost
        if work_h is None:
            visit.remaining_h, visit.job.worked_h = max(visit.remaining_h - begun_h, 0), begun_h
        self.ordered.append(visit)
        return visit.job

    def _begun_h(self, asset: Asset, service: str) -> float:
        """The work from before the run on a service that is still open. Its first visit takes that over."""
        if (service, asset) in self._visited:
            return 0
        self._visited.add((service, asset))
        carried = [job for job in self._sim.opening.jobs if (job.task, job.asset) == (service, asset.index)]
        is_open = any(order.task.name == service and order.job.due_h <= 0 for order in asset.open_orders)
        return carried[0].worked_h if carried and is_open else 0

    def _task(self, service: str, spec: Service, vessel: str | None, work_h: float | None) -> TaskType:
        sim = self._sim
        if vessel is not None and vessel not in sim.scenario.vessels:
            raise InputError(f"the policy asked for the vessel {vessel!r}, which is not in vessels")
        changes: dict[str, object] = {"season": None, "vessel": vessel or spec.vessel}
        if work_h is not None:
            changes["work_h"] = work_h
        chore = sim.services[service].chore._replace(spec=spec.model_copy(update=changes), sites=[])
        task = TaskType(sim, chore)
        task.order_type = Visit
        return task

    def _done(self, number: int, share: float) -> None:
        visit = self.ordered[number]
        visit.ended_h = self._sim.clock.now
        if visit.task.stops_turbine == "until-done":
            self._unfinished.setdefault((visit.task.name, visit.asset), _Unfinished(visit)).add(share)
        self._sim.services[visit.task.name].credit(visit.asset, share)
        self._sim.ledger.add(("services_completed", visit.task.name), visit.ended_h, share)
