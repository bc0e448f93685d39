"""What replications add up to. Every engine returns this, and every metric and table comes from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simcore.calendar import Floats


class Key(NamedTuple):
    """A quantity that adds up over time.

    | quantity | item | detail |
    |---|---|---|
    | years, turbine_h, potential_energy_mwh, potential_revenue | | |
    | predictions (of a working component's life), prediction_error (their sum) | | |
    | technician_shift_h, technician_busy_h, technician_off_shift_h, person_shift_h (one person's) | | |
    | undone_work_cost | task | |
    | downtime_h (turbine-hours stopped) | task | cause |
    | lost_energy_mwh, lost_revenue, failures, completed, work_h | task | |
    | services_due, services_completed | task | |
    | cost | vessel, mobilisation, parts, labour, stock, fuel, fixed, monitoring | its vessel, task or crew |
    | vessel_hired_h, vessel_hired_shift_h, vessel_busy_h, trips, charters (over all of a type) | vessel | |
    | vessel_shift_h, vessel_workable_h (of one vessel, hired or not) | vessel | |
    | fuel_l, co2_t | vessel | |
    | present_revenue, present_cost, present_energy_mwh (all discounted), capital_cost | | |
    | vessel_sailing_h, trips_wasted, trips_called_off, tows | vessel | |
    | parts_needed, parts_out_of_stock, parts_wait_h, parts_stock_h, parts_ordered | spare part | |
    | berth_h, transfers, days_without_access | | |
    | faults (closed, or open at the end), fault_h (how long they were open), alarms, false_alarms | task | |
    | lost_energy_by_cause_mwh (only for a contract that needs it) | task | cause |
    | contract_whole, contract_lost, guarantee_missed (years), damages, bonus | | |
    | borne_under_contract (what it adds to cost and lost revenue, by its `role`) | | |
    | present_total_cost, present_potential_revenue, present_years (all discounted) | | |
    """

    quantity: str
    item: str = ""
    detail: str = ""


@dataclass(frozen=True, eq=False)
class Tally:
    """For each key, an array of replications × periods. A key that is absent is zero.

    The periods are the months of the lifetime, or there is one: the whole of it.
    """

    series: dict[Key, Floats]

    @property
    def replications(self) -> int:
        return self.series[Key("years")].shape[0]

    @property
    def periods(self) -> int:
        return self.series[Key("years")].shape[1]

    def total(self, quantity: str, item: str | None = None, detail: str | None = None) -> Floats:
        """The sum over the keys that match, as replications × periods."""
        total = np.zeros((self.replications, self.periods))
        for key in sorted(key for key in self.series if key.quantity == quantity):
            if item in (None, key.item) and detail in (None, key.detail):
                total += self.series[key]
        return total

    def lifetime(self) -> "Tally":
        return self._changed(lambda values: values.sum(axis=2, keepdims=True))

    def pooled(self) -> "Tally":
        """All the replications as one."""
        return self._changed(lambda values: values.sum(axis=1, keepdims=True))

    def by_year(self) -> "Tally":
        """The last year may be a part of one."""
        return self._changed(lambda values: _in_years(values).sum(axis=3))

    def by_calendar_month(self, first_month: int = 0) -> "Tally":
        """From January on, for a run that begins so many months after it."""
        return self._changed(lambda values: np.roll(_in_years(values).sum(axis=2), first_month, axis=2))

    def _changed(self, change: Callable[[Floats], Floats]) -> "Tally":
        """Shortcut for speed: all the series at once, by key, replication and period."""
        return Tally(dict(zip(self.series, change(np.array(list(self.series.values()))), strict=True)))

    @staticmethod
    def stack(tallies: Sequence["Tally"]) -> "Tally":
        """The replications of several tallies, in order."""

        def rows(tally: Tally, key: Key) -> Floats:
            values = tally.series.get(key)
            return np.zeros((tally.replications, tally.periods)) if values is None else values

        keys = sorted({key for tally in tallies for key in tally.series})
        return Tally({key: np.concatenate([rows(tally, key) for tally in tallies]) for key in keys})


def _in_years(values: Floats) -> Floats:
    if missing := -values.shape[2] % 12:
        values = np.pad(values, ((0, 0), (0, 0), (0, missing)))
    return values.reshape(*values.shape[:2], -1, 12)
