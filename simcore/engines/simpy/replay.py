"""The accounts of a plan's horizon alone, and what became of each of its jobs."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import partial

import numpy as np

from simcore.accounts.causes import Cause, hours_so_far
from simcore.accounts.finance import settle
from simcore.accounts.tally import Key, Tally
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, INSTANT_H, Floats
from simcore.engines.simpy.clock import Clock
from simcore.engines.simpy.engine import SimpyEngine
from simcore.engines.simpy.ledger import OFF_THE_BOOKS, Account, Ledger
from simcore.engines.simpy.simulation import Simulation
from simcore.engines.simpy.visits import Visit
from simcore.scenario import Scenario

WAITS = (Cause.WEATHER, Cause.TECHNICIANS, Cause.VESSEL, Cause.PARTS, Cause.BERTH)
"""What can hold a job up that a plan does not count on."""
FOLLOW_H = HOURS_PER_YEAR
"""How long after the horizon a late job is followed."""
_STEP_H = 7 * HOURS_PER_DAY
_WHOLE_MONTHS = (
    "potential_energy_mwh",
    "potential_revenue",
    "technician_shift_h",
    "vessel_shift_h",
    "vessel_workable_h",
    "vessel_hired_shift_h",
)
"""What is booked a month at a time, and so cannot be cut to a horizon."""


class HorizonLedger(Ledger):
    """Books only what falls in the horizon. A mobilisation falls where its vessel arrives."""

    def __init__(self, scenario: Scenario, start_h: float, end_h: float) -> None:
        super().__init__(scenario.calendar, log=False)
        self._from_h, self._to_h = start_h, end_h
        self._notice_h: dict[Account, float] = {}
        for name, vessel in scenario.vessels.items():
            if vessel.charter and scenario.logistics == "real":
                for account in (("cost", "mobilisation", name), ("charters", name)):
                    self._notice_h[account] = vessel.charter.mobilisation_days * HOURS_PER_DAY

    def follow(self, clock: Clock) -> None:
        super().follow(clock)
        self._turn_month(0)
        for edge_h in (self._from_h, self._to_h + 2 * INSTANT_H):
            clock.at(edge_h, partial(self._turn_month, edge_h))

    def _turn_month(self, now_h: float) -> None:
        super()._turn_month(now_h)
        if not self._from_h <= now_h <= self._to_h + INSTANT_H:
            self.month = OFF_THE_BOOKS

    def add(self, account: Account, time_h: float, amount: float = 1) -> None:
        notice_h = self._notice_h.get(account)
        if account[0] == "services_due":  # a date at the very end is the next horizon's
            counts = self._from_h <= time_h < self._to_h
        elif notice_h is None:
            counts = self._from_h <= time_h <= self._to_h + INSTANT_H
        elif time_h == 0:  # booked before the lifetime, for any time up to its notice
            counts = self._from_h <= notice_h
        else:
            counts = self._from_h - INSTANT_H <= time_h + notice_h < self._to_h - INSTANT_H
        super().add(account, time_h, amount * counts)

    def spread(self, account: Account, start_h: float, end_h: float, per_hour: float = 1) -> None:
        start_h, end_h = (min(max(time_h, self._from_h), self._to_h) for time_h in (start_h, end_h))
        super().spread(account, start_h, end_h, per_hour)


@dataclass(frozen=True)
class Replay(SimpyEngine):
    """Simulates from hour 0, so that the farm meets the horizon with its usual backlog.

    The tally has one period. Beside the usual sums it has, for each job of the plan by its place in the
    order, `job_start_h` and `job_end_h` (NaN for never), and `job_wait_h` by cause.
    """

    start_h: float
    end_h: float

    @property
    def years(self) -> int:
        """The lifetime that a scenario needs."""
        return math.ceil((self.end_h + FOLLOW_H) / HOURS_PER_YEAR)

    def run(self, scenario: Scenario, replications: range, monthly: bool, threads: int) -> Tally:
        return Tally.stack([self._replicate(scenario, replication) for replication in replications])

    def _replicate(self, scenario: Scenario, replication: int) -> Tally:
        sim = Simulation(scenario, replication, ledger=HorizonLedger(scenario, self.start_h, self.end_h))
        sim.start_policy()
        for year in range(bisect_left(sim.calendar.year_edges_h, self.end_h)):
            self._run_year(sim, year)
        _price_undone_work(sim)
        self._follow_late_jobs(sim)
        sim.close()
        hours = self.end_h - self.start_h
        sim.ledger.add(("years",), self.start_h, hours / HOURS_PER_YEAR)
        sim.ledger.add(("turbine_h",), self.start_h, hours * len(sim.turbines))
        sums = settle(scenario, sim.ledger.tally()).lifetime().series
        series = {key: values for key, values in sums.items() if key.quantity not in _WHOLE_MONTHS}
        return Tally(series | {key: np.array([[value]]) for key, value in _histories(sim).items()})

    def _run_year(self, sim: Simulation, year: int) -> None:
        edges_h = sim.calendar.year_edges_h
        first_h, last_h = max(self.start_h, edges_h[year]), min(self.end_h, edges_h[year + 1])
        sim.run_through(last_h)
        spells = sim.losses.spells
        clipped = [(max(spell[0], first_h), min(spell[1], last_h), *spell[2:]) for spell in spells]
        spells[:] = [spell for spell in clipped if spell[0] < spell[1]]
        sim.losses.close_year(year)

    def _follow_late_jobs(self, sim: Simulation) -> None:
        """At least a step, so that the trips under way at the horizon's end are booked."""
        last_h = self.end_h + FOLLOW_H
        while sim.clock.now < last_h:
            sim.clock.run(until=min(sim.clock.now + _STEP_H, last_h))
            if not any(visit.is_open for visit in sim.visits.ordered):
                return


def _price_undone_work(sim: Simulation) -> None:
    """As at the end of a lifetime. What `close` prices later lies past the horizon."""
    for order in (order for order in sim.backlog.open.values() if order.task.kind != "service"):
        order.task.book_undone(order.asset, order.parts_cost, order.remaining_h)
    for calendar in sim.services.values():
        calendar.close()


def _histories(sim: Simulation) -> dict[Key, float]:
    values, waited = {}, _Waited(sim)
    for number, visit in enumerate(sim.visits.ordered):
        values[Key("job_start_h", str(number))] = visit.began_h
        values[Key("job_end_h", str(number))] = visit.ended_h
        for cause, hours in zip(WAITS, waited.by_cause(visit), strict=True):
            values[Key("job_wait_h", str(number), cause.label)] = hours
    return values


class _Waited:
    """Explains a job's waits by the same rules as a stopped turbine's."""

    def __init__(self, sim: Simulation) -> None:
        self._now_h = sim.clock.now
        self._so_far: dict[int, tuple[Floats, list[Floats]]] = {}
        for fleet in {visit.task.fleets[0] for visit in sim.visits.ordered}:
            edges, causes = fleet.waits.timeline(0, self._now_h)
            sums = [hours_so_far(edges, causes, cause) for cause in WAITS]
            self._so_far[fleet.blame] = edges, sums

    def by_cause(self, visit: Visit) -> list[float]:
        last_h = self._now_h if visit.is_open else visit.ended_h
        times_h = np.array([*(time_h for time_h, _ in visit.history), last_h])
        blames, blame = np.array([blame for _, blame in visit.history]), visit.task.fleets[0].blame
        edges, sums = self._so_far[blame]
        return [
            float(
                np.diff(times_h) @ (blames == cause)
                + np.diff(np.interp(times_h, edges, total)) @ (blames == blame)
            )
            for cause, total in zip(WAITS, sums, strict=True)
        ]
