"""Hands waiting jobs to the fleets, best first, while technicians and vessels last."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.engines.simpy.logistics.helicopter import HelicopterFleet
from simcore.engines.simpy.logistics.routes import transfer_fleet
from simcore.engines.simpy.logistics.service_vessel import ServiceFleet
from simcore.engines.simpy.logistics.shore import Shore
from simcore.engines.simpy.logistics.towing import TugFleet
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.engines.simpy.logistics.work_vessel import WorkFleet
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import Task

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation

BEHAVIOURS: dict[str, Callable[[Simulation, str, Vessel], VesselFleet]] = {
    "transfer": transfer_fleet,
    "work": WorkFleet,
    "service": ServiceFleet,
    "helicopter": HelicopterFleet,
    "tug": TugFleet,
}


class Dispatcher:
    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self._requested = False
        self._shore = Shore(sim)
        specs = {} if sim.ideal else sim.scenario.vessels
        self.vessels = {name: BEHAVIOURS[spec.behaviour](sim, name, spec) for name, spec in specs.items()}
        partners = dict.fromkeys(other for fleet in self.vessels.values() for other in fleet.works_with)
        self._fleets: list[Fleet] = [*self.vessels.values(), *partners]
        sim.roster.on_change = self._change_watch

    def fleets_for(self, task: Task) -> list[Fleet]:
        """The preferred first, which is the one that a wait is blamed on. None, if no vessel could do it."""
        if task.vessels and not self._sim.ideal:
            return [self.vessels[name] for name in self._sim.lifetime.takers(task)]
        if self._shore not in self._fleets:
            self._fleets.append(self._shore)
        return [self._shore]

    def request(self) -> None:
        """Dispatch once everything else at this moment has happened."""
        if not self._requested:
            now_h = self._sim.clock.now
            for fleet in self._fleets:
                if fleet.asleep_until_h <= now_h and fleet.has_jobs():
                    self._requested = True
                    self._sim.clock.when(now_h, self._dispatch)
                    return

    def consider_charters(self) -> None:
        for fleet in self.vessels.values():
            fleet.let_go()
            if fleet.charters:
                fleet.charters.consider()

    def close(self) -> None:
        for fleet in self._fleets:
            fleet.close()

    def _dispatch(self, _: object) -> None:
        self._requested = False
        now_h = self._sim.clock.now
        ready = [
            fleet
            for fleet in self._fleets
            if fleet.asleep_until_h <= now_h and fleet.has_jobs() and fleet.is_ready()
        ]
        if ready and now_h < self._sim.clock.end_h:
            if self._sim.roster.has_crews:
                self._send_each_watch(ready)
            else:
                self._send(ready)
            for fleet in ready:
                fleet.note_jobs_left()

    def _send(self, fleets: list[Fleet]) -> None:
        while self._assign_best(fleets):
            pass
        for fleet in fleets:
            fleet.depart()

    def _send_each_watch(self, fleets: list[Fleet]) -> None:
        """Jobs that are left are then explained by the watch that is on duty longest."""
        watches = self._sim.roster.on_duty()
        for watch in watches:
            for fleet in fleets:
                fleet.pool = fleet.pools[watch]
            self._send(fleets)
        for fleet in fleets:
            fleet.pool = fleet.pools[watches[0]]

    def _change_watch(self) -> None:
        for fleet in self.vessels.values():
            fleet.wake()
        self.request()

    def _assign_best(self, fleets: list[Fleet]) -> bool:
        sim = self._sim
        best, taker = None, fleets[0]
        for fleet in fleets:
            order = fleet.offer(fleet.pool.free)
            if not order:
                continue
            if best is None or order.rank < best.rank or (order is best and order.task.prefers(fleet, taker)):
                best, taker = order, fleet
        if best is None:
            return False
        sim.backlog.take(best)
        taker.pool.free -= best.technicians
        best.assign()
        taker.take(best)
        return True
