"""What every fleet of vessels shares: weather windows, hire, and the record of its trips."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE, Cause, Waits
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.charters import Charters
from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.engines.simpy.logistics.hire import Boat, Hire
from simcore.engines.simpy.logistics.outlook import FallibleOutlook, Outlook
from simcore.engines.simpy.logistics.pace import Pace
from simcore.inputs.logistics import Vessel
from simcore.lifetime.windows import Spans

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.logistics.pool import Pool
    from simcore.engines.simpy.orders import TaskType, WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class VesselFleet(Fleet):
    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        self.sim, self.name, self.spec = sim, name, spec
        self.seats = sim.scenario.technicians.everyone if spec.seats is None else spec.seats
        self.transfer_h = spec.transfer_h
        self.hours, self.access = hours, access = sim.lifetime.means.hours(name), sim.lifetime.access(name)
        self.pace = Pace(sim, spec, hours.slow, self.wake)
        self.outlook = (Outlook if sim.forecaster.is_perfect else FallibleOutlook)(self)
        self.window = self.outlook.window
        super().__init__(sim, Waits(hours.shifts, access.usable, access.fair, hours.closed))
        self.hire = Hire(sim, name, spec, self.waits, hours, self.may_leave, self.wake)
        self.charters = Charters(self) if spec.charter else None
        self._short_until_h = self._retry_h = -math.inf
        self._own_weather: dict[TaskType, Spans] = {}
        self._blames: dict[TaskType, int] = {}
        sim.ledger.add_months(
            ("vessel_workable_h", name), access.workable.hours_between(sim.ledger.month_edges_h)
        )
        self._trips_made = sim.ledger.account("trips", name)

    def blame_for(self, task: TaskType) -> int:
        """The first call for a task also notes any weather of its own."""
        if task not in self._blames:
            self._blames[task] = self.blame
            if spans := self.access.for_work(task.spec):
                self._own_weather[task], task.is_choosy = spans, True
                self._blames[task] = self.sim.losses.add_waits(self.waits.within(spans))
        return self._blames[task]

    def fair_until_h(self, order: WorkOrder, start_h: float) -> float:
        """How long the job's own limits let work go on that starts then."""
        spans = self._own_weather.get(order.task)
        return spans.end_of(start_h) if spans else math.inf

    def weather_suits(self, order: WorkOrder, start_h: float) -> bool:
        fair_h = self.fair_until_h(order, start_h) - start_h
        return fair_h > INSTANT_H and fair_h + INSTANT_H >= self.least_work_h(order)

    def least_work_h(self, order: WorkOrder) -> float:
        """What makes a visit worth its while."""
        return order.unbroken_h or min(self.spec.min_work_window_h, order.remaining_h)

    def may_leave(self, boat: Boat, must: bool) -> bool:
        return True

    def has_room_for_work(self) -> bool:
        """Whether a vessel that came could start a job."""
        return True

    def let_go(self) -> None:
        """Give up any job that it holds and cannot go on with."""

    def call_back(self) -> None:
        """Call a vessel for work that it began, whatever the policy."""

    def wake(self) -> None:
        self.asleep_until_h = 0
        self.sim.dispatcher.request()

    def lacks_technicians(self) -> bool:
        """Whether the jobs left behind wait for technicians rather than for a vessel."""
        free = self.pool.free
        return self.queue.needs_more_than(free) and not self.queue.first(free)

    def shortage(self) -> int:
        """Why the jobs left behind wait."""
        return Cause.TECHNICIANS if self.lacks_technicians() else Cause.VESSEL

    def close(self) -> None:
        self.hire.close()

    def spare_boat(self) -> Boat | None:
        if not self.leaves_time(self.pool.duty.until_h):
            return None
        for boat in self.hire.idle:
            if not self.charters or self.leaves_time(boat.hired_until_h):
                return boat
        return None

    def is_ready(self) -> bool:
        if not self.hire.on_hire:
            self.asleep_until_h = math.inf
            return False
        now_h, window = self.sim.clock.now, self.window
        if not window.is_open(now_h):
            self.sleep_until(window.start_h)
            return False
        if self.leaves_time(window.end_h):
            return True
        if now_h >= self._short_until_h:
            self.waits.shortage.set(now_h, TOO_LATE)
        self.sleep_until(window.next_start_h)
        return False

    def leaves_time(self, back_by_h: float) -> bool:
        return back_by_h - self.sim.clock.now >= self.pace.least_window_h - INSTANT_H

    def note_jobs_left(self) -> None:
        if not self.has_jobs():
            return
        clock = self.sim.clock
        self.wake_at(self.window.next_start_h)
        self._short_until_h = self.window.end_h
        is_off = self.sim.roster.has_crews and (
            self.is_unmanned() or not self.leaves_time(self.pool.duty.until_h)
        )
        self.waits.shortage.set(
            clock.now, Cause.OFF_SHIFT if is_off and self.waits_for_team() else self.shortage()
        )
        if self._own_weather and self._retry_h < (hour_h := clock.now // 1 + 1) < self.window.end_h:
            self._retry_h = hour_h  # a job's own weather may come within the vessel's window
            clock.at(hour_h, self.sim.dispatcher.request)

    def waits_for_team(self) -> bool:
        return self.queue.needs_more_than(0)

    def leave_asset(self, asset: Asset) -> None:
        asset.occupied = False
        if asset.open_orders:
            self.sim.dispatcher.request()

    def waste_trip(self) -> None:
        self.sim.ledger.add(("trips_wasted", self.name), self.sim.clock.now)

    def book_sailing(self, time_h: float, hours: float) -> None:
        self.sim.ledger.add(("vessel_sailing_h", self.name), time_h, hours)
        if self.spec.cost_per_transit_h:
            self.sim.ledger.add(("cost", "vessel", self.name), time_h, hours * self.spec.cost_per_transit_h)

    def end_trip(self, boat: Boat, start_h: float, pool: Pool, technicians: int, sailing_h: float) -> None:
        sim, now_h = self.sim, self.sim.clock.now
        self._trips_made[sim.ledger.month] += 1
        sim.ledger.spread(("vessel_busy_h", self.name), start_h, now_h)
        if sim.ledger.events is not None:
            sim.ledger.log(start_h, now_h, "trip", vessel=boat.name, technicians=technicians)
        self.book_sailing(start_h, sailing_h)
        sim.roster.give_back(pool, technicians, start_h)
        self.hire.free(boat)
        sim.dispatcher.request()
