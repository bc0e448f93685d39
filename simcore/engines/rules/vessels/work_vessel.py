"""Work vessels, such as jack-ups: sail out once a hire, and stay with one job until it is done."""

import math
from functools import partial

from simcore.accounts.causes import TOO_LATE, VESSEL
from simcore.calendar import INSTANT_H
from simcore.engines.prepared.scenario import PreparedVessel
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.orders import Asset, WorkOrder
from simcore.engines.rules.periods import periods_of
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.engines.rules.vessels.hire import Boat
from simcore.engines.rules.vessels.team import Team
from simcore.lifetime.means import LONGEST_HOLD_H


class Station:
    """Where one work vessel is, and the job that it is there for."""

    def __init__(self, boat: Boat) -> None:
        self.boat = boat
        self.left_to_sail_h = 0.0
        """To the asset that it last went for."""
        self.in_hand: WorkOrder | None = None
        """A job that it has begun, and goes on with in the next window."""
        self.beside: WorkOrder | None = None
        """A job that it went to and could not begin. That is back in the queue."""

    @property
    def awaited(self) -> WorkOrder | None:
        return self.beside if self.beside and self.beside.is_queued else None


class WorkFleet(VesselFleet):
    """A vessel holds only a job that it has begun. One that it merely waits beside is anyone's to take."""

    def __init__(self, vessel: PreparedVessel, weather: VesselWeather, operations: Operations) -> None:
        super().__init__(vessel, weather, operations)
        self._finishes_job = vessel.spec.charter is None or vessel.spec.charter.finish_job
        self._passages = periods_of(weather.passages) if weather.passages else None
        self._stations = [Station(boat) for boat in self.hire.boats]
        self._holding: list[Station] = []
        """Those that have a job in hand."""
        self._offered_by: Boat | None = None

    def has_jobs(self) -> bool:
        return len(self._holding) + self.queue.length > 0

    def drop(self, order: WorkOrder) -> None:
        if station := next((station for station in self._holding if station.in_hand is order), None):
            self._hand_over(station)
            self.hire.end_if_due(station.boat)
            self.dispatcher.request()

    def consider_charters(self) -> None:
        """First it gives up any job that it holds and cannot go on with."""
        if self._holding:
            for station in self._holding[:]:
                if station.in_hand and not self._can_resume(station.in_hand):
                    self.operations.backlog.put_back(self._hand_over(station))
        super().consider_charters()

    def waits_for_team(self) -> bool:
        return self._holds_job_for_more_than(0) or super().waits_for_team()

    def lacks_technicians(self) -> bool:
        if self._holds_job_for_more_than(self.pool.free):
            return True
        return self.spare_boat() is not None and super().lacks_technicians()

    def shortage(self) -> int:
        return TOO_LATE if self.has_passed_over_a_job() else super().shortage()

    def may_leave(self, boat: Boat, must: bool) -> bool:
        station = self._stations[boat.number]
        order = station.in_hand or station.awaited
        if order and self._finishes_job and not must and self._can_resume(order):
            return False
        if station.in_hand:
            self.operations.backlog.put_back(self._hand_over(station))
        station.beside = boat.last_at = None
        return True

    def spare_boat(self) -> Boat | None:
        return next((boat for boat in self.hire.idle if self._is_spare(boat)), None)

    def offer(self, technicians: int) -> WorkOrder | None:
        if not self.leaves_time(self.pool.duty.until_h):
            technicians = 0
        for station in self._holding:
            order, self._offered_by = station.in_hand, station.boat
            if order and order.technicians <= technicians and not order.asset.occupied:  # noqa: SIM102
                if self._has_time(station.boat) and self._fits(station.boat, order):
                    return order
        if not self.queue.length:
            return None
        team = min(technicians, self.seats)
        for boat in self.hire.idle:
            if self._is_spare(boat) and (best := self.queue.first(team, partial(self._fits, boat))):
                self._offered_by = boat
                return best
        # No job fits this window. A vessel goes to the best one, and waits there for a better window.
        for boat in self.hire.idle:
            if self._is_spare(boat) and (best := self._job_to_go_to(boat, team)):
                self._offered_by = boat
                return best
        return None

    def take(self, order: WorkOrder) -> None:
        boat, clock = self._offered_by, self.clock
        assert boat
        station = self._stations[boat.number]
        if station.in_hand:
            self._hand_over(station)
        self.hire.occupy(boat)
        order.asset.occupied = True
        fits, start_h, planned_end_h = self._fits(boat, order), clock.now, self._end_h(boat, order)
        end_h = min(planned_end_h, self.outlook.meet(start_h))
        to_sail_h = self._passage_h(boat, order.asset)
        passage_h = max(min(to_sail_h, min(end_h, self._sails_until_h()) - start_h), 0)
        boat.last_at, station.left_to_sail_h = order.asset, to_sail_h - passage_h
        arrival_h = start_h + passage_h
        team = Team(clock, boat, self.pool, order, partial(self._collect, passage_h))
        last_h = min(end_h, self.fair_until_h(order, arrival_h))
        if fits and arrival_h + 2 * self.transfer_h < last_h:
            team.go_to(order, arrival_h + self.transfer_h, last_h - self.transfer_h, math.inf)
        else:
            if end_h < planned_end_h:
                self.wasted_trips.add()
            clock.when(arrival_h, partial(self._end_visit, passage_h, team))

    def _collect(self, passage_h: float, team: Team) -> None:
        self.clock.when(self.clock.now + self.transfer_h, partial(self._end_visit, passage_h, team))

    def _end_visit(self, passage_h: float, team: Team) -> None:
        boat, order, station = team.boat, team.order, self._stations[team.boat.number]
        self.leave_asset(order.asset)
        if station.beside is order:
            station.beside = None
        is_there = self._passage_h(boat, order.asset) <= INSTANT_H
        is_begun = order.started and is_there and not (order.unbroken_h or order.withdrawn)
        if order.is_open and is_begun and self._can_resume(order):
            station.in_hand = order
            self._holding.append(station)
            order.wait(VESSEL, self.waits_for(order.task))
        elif order.is_open:
            station.beside = order
            self.operations.backlog.put_back(order)
        self.end_trip(boat, team.left_h, team.pool, team.technicians, passage_h)

    def _hand_over(self, station: Station) -> WorkOrder:
        order, station.in_hand = station.in_hand, None
        assert order
        self._holding.remove(station)
        return order

    def _holds_job_for_more_than(self, technicians: int) -> bool:
        return any(each.in_hand and each.in_hand.technicians > technicians for each in self._holding)

    def _is_spare(self, boat: Boat) -> bool:
        return self._stations[boat.number].in_hand is None and self._has_time(boat)

    def _can_resume(self, order: WorkOrder) -> bool:
        """Whether only the weather could keep it from the job."""
        return self.prospects(order.task).first_start_h(self.clock.now) <= self.clock.now + LONGEST_HOLD_H

    def _job_to_go_to(self, boat: Boat, team: int) -> WorkOrder | None:
        """The one that it waits for, until it is there, or else the best that no other vessel waits for."""
        can_sail = self._sails_until_h() > self.clock.now + INSTANT_H
        if order := self._stations[boat.number].awaited:
            is_far = self._passage_h(boat, order.asset) > INSTANT_H
            return (
                order
                if is_far and can_sail and order.technicians <= team and not order.asset.occupied
                else None
            )
        order = self.queue.first(team, partial(self._could_stay_for, boat))
        return order if order and (can_sail or self._passage_h(boat, order.asset) <= INSTANT_H) else None

    def _could_stay_for(self, boat: Boat, order: WorkOrder) -> bool:
        """Whether no other vessel does, and its shift, crew and season leave time before it has to go."""
        if any(station.beside is order for station in self._stations):
            return False
        now_h, prospects = self.clock.now, self.prospects(order.task)
        last_h = min(
            self.hire.closed.next_start_h(now_h), math.inf if self._finishes_job else boat.hired_until_h
        )
        start_h = prospects.first_start_h(now_h)
        return start_h < boat.hired_until_h and start_h + prospects.needs_h <= last_h + INSTANT_H

    def _end_h(self, boat: Boat, order: WorkOrder | None = None) -> float:
        end_h = self.window.end_h if self._finishes_job else min(self.window.end_h, boat.hired_until_h)
        return min(end_h, self.pool.duty.until_h) if order and order.technicians else end_h

    def _has_time(self, boat: Boat) -> bool:
        return self.leaves_time(self._end_h(boat))

    def _sails_until_h(self) -> float:
        return self._passages.end_of(self.clock.now) if self._passages else math.inf

    def _passage_h(self, boat: Boat, asset: Asset) -> float:
        if boat.last_at is None:
            return self.pace.speed.sailing_h
        return self._stations[boat.number].left_to_sail_h + self.pace.legs.approach_h(boat.last_at, asset)

    def _fits(self, boat: Boat, order: WorkOrder) -> bool:
        """Whether it could be worked on in this window, if it needs an unbroken one or weather of its own."""
        if not (order.unbroken_h or order.task.has_own_weather):
            return True
        arrival_h = self.clock.now + self._passage_h(boat, order.asset)
        last_h = min(self._end_h(boat, order), self.fair_until_h(order, arrival_h))
        work_h = last_h - arrival_h - 2 * self.transfer_h
        can_arrive = arrival_h <= self._sails_until_h() + INSTANT_H
        return can_arrive and work_h > INSTANT_H and work_h + INSTANT_H >= self.least_work_h(order)
