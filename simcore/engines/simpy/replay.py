"""The accounts of a plan's horizon alone, and what became of each of its jobs."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from simcore.accounts.causes import Cause
from simcore.accounts.finance import settle
from simcore.accounts.tally import Key, Tally
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, INSTANT_H
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.ledger import Account, Ledger
from simcore.engines.simpy.engine import SimpyEngine
from simcore.engines.simpy.simulation import SimpySimulation
from simcore.engines.simpy.visits import Visit
from simcore.scenario import Scenario

WAITS = (Cause.WEATHER, Cause.TECHNICIANS, Cause.VESSEL, Cause.PARTS, Cause.BERTH, Cause.DELAY)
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
    "days_without_access",
)
"""What is booked a month at a time, and so cannot be cut to a horizon."""
_LOSSES = ("downtime_h", "lost_energy_mwh", "lost_revenue", "lost_energy_by_cause_mwh")
"""What is booked when it is over."""


class HorizonLedger(Ledger):
    """Books only what falls in the horizon. A mobilisation falls where its vessel arrives."""

    def __init__(self, scenario: Scenario, start_h: float, end_h: float, clock: Clock) -> None:
        super().__init__(clock, scenario.calendar.month_edges_h, keeps_log=False)
        self.clock, self.from_h, self.to_h = clock, start_h, end_h
        self._notice_h: dict[Key, float] = {}
        for name, vessel in scenario.vessels.items():
            if vessel.charter and scenario.logistics == "real":
                for key in (Key("cost", "mobilisation", name), Key("charters", name)):
                    self._notice_h[key] = vessel.charter.mobilisation_days * HOURS_PER_DAY

    def account(self, quantity: str, item: str = "", detail: str = "") -> Account:
        if (key := Key(quantity, item, detail)) not in self.accounts:
            self.accounts[key] = _HorizonAccount(self, key)
        return self.accounts[key]

    def counts(self, key: Key, time_h: float) -> bool:
        notice_h = self._notice_h.get(key)
        if key.quantity == "services_due":  # a date at the very end is the next horizon's
            return self.from_h <= time_h < self.to_h
        if key.quantity in _LOSSES:
            return self.from_h < time_h <= self.to_h
        if notice_h is None:
            return self.from_h <= time_h <= self.to_h + INSTANT_H
        if time_h == 0:  # booked before the lifetime, for any time up to its notice
            return self.from_h <= notice_h
        return self.from_h - INSTANT_H <= time_h + notice_h < self.to_h - INSTANT_H


class _HorizonAccount(Account):
    _ledger: HorizonLedger

    def __init__(self, ledger: HorizonLedger, key: Key) -> None:
        super().__init__(ledger)
        self._key = key

    def add(self, amount: float = 1) -> None:
        if self._ledger.counts(self._key, self._ledger.clock.now):
            super().add(amount)

    def add_at(self, time_h: float, amount: float = 1) -> None:
        if self._ledger.counts(self._key, time_h):
            super().add_at(time_h, amount)

    def spread(self, start_h: float, end_h: float, per_hour: float = 1) -> None:
        first_h, last_h = self._ledger.from_h, self._ledger.to_h
        super().spread(min(max(start_h, first_h), last_h), min(max(end_h, first_h), last_h), per_hour)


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
        sim = SimpySimulation(
            scenario, replication, ledger=partial(HorizonLedger, scenario, self.start_h, self.end_h)
        )
        sim.start()
        for edge_h in (self.start_h, self.end_h):
            sim.clock.run_to(edge_h)
            sim.book_losses()
        sim.clock.run_to(self.end_h + INSTANT_H)  # so that work which ends with the horizon counts
        sim.book_undone_work()
        self._follow_late_jobs(sim)
        sim.close()
        tally, hours = sim.tally(), self.end_h - self.start_h
        first_month = np.arange(sim.ledger.months) == sim.ledger.month_of(self.start_h)
        for quantity, amount in ("years", hours / HOURS_PER_YEAR), ("turbine_h", hours * len(sim.turbines)):
            tally.series[Key(quantity)] = amount * first_month[None]
        sums = settle(scenario, tally).lifetime().series
        series = {key: values for key, values in sums.items() if key.quantity not in _WHOLE_MONTHS}
        return Tally(
            series | {key: np.array([[value]]) for key, value in _histories(sim.visits.ordered).items()}
        )

    def _follow_late_jobs(self, sim: SimpySimulation) -> None:
        """At least a step, so that the trips under way at the horizon's end are booked."""
        last_h = self.end_h + FOLLOW_H
        while sim.clock.now < last_h:
            sim.clock.run(until=min(sim.clock.now + _STEP_H, last_h))
            if not any(visit.is_open for visit in sim.visits.ordered):
                return


def _histories(visits: list[Visit]) -> dict[Key, float]:
    values = {}
    for number, visit in enumerate(visits):
        visit.count_hours()
        values[Key("job_start_h", str(number))] = visit.began_h
        values[Key("job_end_h", str(number))] = visit.ended_h
        for cause in WAITS:
            values[Key("job_wait_h", str(number), cause.label)] = visit.hours[cause]
    return values
