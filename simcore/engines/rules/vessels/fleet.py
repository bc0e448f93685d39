"""What every fleet of vessels shares: weather windows, hire, charters, and the record of its trips."""

import math
from functools import partial

from simcore.accounts.causes import OFF_SHIFT, TECHNICIANS, TOO_LATE, VESSEL
from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.engines.prepared.scenario import PreparedVessel
from simcore.engines.prepared.tasks import VesselOption
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.logistics.roster import Pool
from simcore.engines.rules.orders import Asset, Task, WorkOrder
from simcore.engines.rules.periods import Periods, periods_of
from simcore.engines.rules.vessels.charters import CharterTerms
from simcore.engines.rules.vessels.hire import Boat, Hire
from simcore.engines.rules.vessels.outlook import Outlook
from simcore.engines.rules.vessels.pace import Pace
from simcore.engines.rules.vessels.prospects import Prospects
from simcore.engines.rules.waits import Waits


class VesselFleet(Fleet):
    def __init__(self, vessel: PreparedVessel, weather: VesselWeather, operations: Operations) -> None:
        name, spec, clock, ledger = vessel.name, vessel.spec, operations.clock, operations.ledger
        shifts, closed = periods_of(vessel.shifts), periods_of(vessel.closed)
        waits = Waits(
            clock,
            operations.productions,
            shifts,
            periods_of(weather.usable),
            periods_of(weather.fair),
            closed,
        )
        super().__init__(waits, operations.roster.ashore)
        self.name, self.spec, self.seats, self.transfer_h = name, spec, vessel.seats, spec.transfer_h
        self.operations, self.clock, self.dispatcher = operations, clock, operations.dispatcher
        self.is_chartered, self._hire_h = spec.charter is not None, vessel.hire_h
        self.pace, self.outlook = Pace(vessel, clock, self.wake), Outlook(weather, clock, self.wake)
        self.window = self.outlook.window
        self.hire = Hire(vessel, operations, waits, self.may_leave, self.wake)
        self.terms: CharterTerms | None = None
        self._prospects: list[Prospects | None] = []
        """By the number of the task."""
        self._has_own_weather = False
        self._short_until_h = self._retry_h = self._reminder_h = -math.inf
        self._trips, self._busy_h = ledger.account("trips", name), ledger.account("vessel_busy_h", name)
        self._sailing_h = ledger.account("vessel_sailing_h", name)
        self.wasted_trips, self._called_off = (
            ledger.account("trips_wasted", name),
            ledger.account("trips_called_off", name),
        )
        if spec.count:
            for start_h in weather.missed_h.tolist():
                clock.at(start_h + INSTANT_H, partial(self._call_off, start_h))

    # Its tasks

    def add_task(self, task: Task, option: VesselOption, own_weather: Periods | None) -> None:
        while len(self._prospects) <= task.number:
            self._prospects.append(None)
        waits = self.waits.within(own_weather) if own_weather else self.waits
        self._prospects[task.number] = Prospects(option, own_weather, waits)
        if own_weather:
            task.has_own_weather = self._has_own_weather = True
        if self.terms:
            self.terms.add_task(task)

    def prospects(self, task: Task) -> Prospects:
        prospects = self._prospects[task.number]
        assert prospects
        return prospects

    def waits_for(self, task: Task) -> Waits:
        return self.prospects(task).waits

    def fair_until_h(self, order: WorkOrder, start_h: float) -> float:
        """How long the job's own limits let work go on that starts then."""
        return self.prospects(order.task).fair_until_h(start_h) if self._has_own_weather else math.inf

    def weather_suits(self, order: WorkOrder, start_h: float) -> bool:
        fair_h = self.fair_until_h(order, start_h) - start_h
        return fair_h > INSTANT_H and fair_h + INSTANT_H >= self.least_work_h(order)

    def least_work_h(self, order: WorkOrder) -> float:
        """What makes a visit worth its while."""
        return order.unbroken_h or min(self.spec.min_work_window_h, order.remaining_h)

    # Dispatch

    def wake(self) -> None:
        self.asleep_until_h = 0
        self.dispatcher.request()

    def is_ready(self) -> bool:
        if not self.hire.on_hire:
            self.asleep_until_h = math.inf
            return False
        now_h, window = self.clock.now, self.window
        if not window.is_open(now_h):
            self.dispatcher.let_sleep_until(window.start_h, self)
            return False
        if self.leaves_time(window.end_h):
            return True
        if now_h >= self._short_until_h:
            self.waits.set_shortage(TOO_LATE)
        self.dispatcher.let_sleep_until(window.next_start_h, self)
        return False

    def leaves_time(self, back_by_h: float) -> bool:
        return back_by_h - self.clock.now >= self.pace.speed.least_window_h - INSTANT_H

    def spare_boat(self) -> Boat | None:
        if self.leaves_time(self.pool.duty.until_h):
            for boat in self.hire.idle:
                if not self.is_chartered or self.leaves_time(boat.hired_until_h):
                    return boat
        return None

    def note_jobs_left(self) -> None:
        if not self.has_jobs():
            return
        clock, window = self.clock, self.window
        self.dispatcher.request_at(window.next_start_h, self)
        self._short_until_h = window.end_h
        is_off = self.operations.roster.has_crews and (
            self.operations.is_unmanned(self) or not self.leaves_time(self.pool.duty.until_h)
        )
        self.waits.set_shortage(OFF_SHIFT if is_off and self.waits_for_team() else self.shortage())
        if self._has_own_weather and self._retry_h < (hour_h := clock.now // 1 + 1) < window.end_h:
            self._retry_h = hour_h  # a job's own weather may come within the vessel's window
            clock.at(hour_h, self.dispatcher.request)

    def waits_for_team(self) -> bool:
        return self.queue.needs_more_than(0)

    def shortage(self) -> int:
        """Why the jobs left behind wait."""
        return TECHNICIANS if self.lacks_technicians() else VESSEL

    def lacks_technicians(self) -> bool:
        free = self.pool.free
        return self.queue.needs_more_than(free) and not self.queue.first(free)

    def has_passed_over_a_job(self) -> bool:
        """Whether it had both a vessel and a team for one, and so only lacked the time."""
        return self.spare_boat() is not None and self.queue.first(min(self.pool.free, self.seats)) is not None

    # Trips

    def leave_asset(self, asset: Asset) -> None:
        asset.occupied = False
        if asset.open_orders:
            self.dispatcher.request()

    def book_sailing(self, time_h: float, hours: float) -> None:
        self._sailing_h.add_at(time_h, hours)
        if self.spec.cost_per_transit_h:
            self.hire.cost.add_at(time_h, hours * self.spec.cost_per_transit_h)

    def end_trip(self, boat: Boat, start_h: float, pool: Pool, technicians: int, sailing_h: float) -> None:
        now_h = self.clock.now
        self._trips.add()
        self._busy_h.spread(start_h, now_h)
        self.operations.ledger.log(start_h, now_h, "trip", "", "", boat.name, technicians)
        self.book_sailing(start_h, sailing_h)
        self.operations.roster.give_back(pool, technicians, start_h)
        self.hire.free(boat)
        self.dispatcher.request()

    def _call_off(self, time_h: float) -> None:
        """A true window that the forecast missed counts if a vessel and a job were waiting."""
        if self.hire.idle and self.has_jobs():
            self._called_off.add_at(time_h)

    # Charters

    def is_uncalled(self) -> bool:
        return self.is_chartered and not (self.hire.on_hire or self.hire.mobilising)

    def may_leave(self, boat: Boat, must: bool) -> bool:
        return True

    def has_room_for_work(self) -> bool:
        """Whether a vessel that came could start a job."""
        return True

    def call_back(self) -> None:
        """Call a vessel for work that it began, whatever the policy."""

    def consider_charters(self) -> None:
        terms, hire = self.terms, self.hire
        if terms is None:
            return
        hire.release_due()
        self.call_back()
        if not hire.on_hire:
            self.asleep_until_h = math.inf
        if not (
            self.queue.length and hire.uncalled and self.has_room_for_work() and self._could_do_any(terms)
        ):
            return
        if self.operations.policy.wants_charter(self.name):
            self.charter(hire.uncalled, self.clock.now + terms.notice_h, terms.spec.duration_days)
        elif self.clock.now < (last_h := terms.last_call_h()) != self._reminder_h:
            self._reminder_h = last_h
            self.clock.at(last_h, self.dispatcher.consider_charters)

    def charter(self, count: int, arrival_h: float, days: float) -> None:
        """A charter that is booked at the very start counts as booked earlier, and needs no notice."""
        assert self.terms
        if self.clock.now > 0:
            arrival_h = max(arrival_h, self.clock.now + self.terms.notice_h)
        if count > 0 and arrival_h < self.clock.end_h:
            self.hire.call(count, max(arrival_h, 0), days)

    def start_on_arrival_h(self, terms: CharterTerms, task: Task) -> float:
        """When a vessel that is called now could set out for a task. Never, if it could not do it in time."""
        prospects, closed, arrival_h = self.prospects(task), self.hire.closed, self.clock.now + terms.notice_h
        start_h = math.inf if closed.holds(arrival_h) else prospects.first_start_h(arrival_h)
        if start_h >= arrival_h + terms.spec.duration_days * HOURS_PER_DAY:
            return math.inf
        needs_h = prospects.slowed_needs_h if self.pace.slowed.holds(start_h) else prospects.needs_h
        last_h = min(arrival_h + self._hire_h, closed.next_start_h(arrival_h))
        return start_h if start_h + needs_h <= last_h + INSTANT_H else math.inf

    def _could_do_any(self, terms: CharterTerms) -> bool:
        for line in self.queue.lines:
            for order in line.orders:
                start_h = self.start_on_arrival_h(terms, order.task)
                if start_h < math.inf and not order.is_out_of_season(start_h):
                    return True
        return False

    def close(self) -> None:
        self.hire.close()
