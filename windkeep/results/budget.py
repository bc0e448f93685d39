"""A run's budget: money and energy as sums over its real months and years."""

import numpy as np
import pandas as pd

from simcore.accounts.metrics import METRICS, join_metrics
from simcore.accounts.statistics import Estimate, Unseen, estimate
from simcore.accounts.tally import Key, Tally
from simcore.calendar import Calendar, Floats
from windkeep.results.estimates import UnseenIn

BUDGET_TABLES = ("budget", "budget_by_month", "replications_by_year")
_VESSEL_COSTS = ("vessel", "mobilisation", "fuel")
_SHARES = ("availability_time", "availability_energy", "availability_contract")


def sums_of(tally: Tally) -> dict[str, Floats]:
    """Each item of a budget, as replications × periods. The items that end in `_cost` add up to `cost`."""
    sums = {"cost": tally.total("cost")}
    for kind in sorted({key.item for key in tally.series if key.quantity == "cost"} | {"vessel", "parts"}):
        item = f"{'vessel' if kind in _VESSEL_COSTS else kind}_cost"
        sums[item] = sums.get(item, 0) + tally.total("cost", kind)
    for name in ("revenue", "energy_mwh"):
        lost = tally.total(f"lost_{name}")
        sums |= {name: tally.total(f"potential_{name}") - lost, f"lost_{name}": lost}
    return sums | {name: tally.total(name) for name in ("damages", "bonus") if Key(name) in tally.series}


class Budget:
    """Keeps each replication's years, and the sum of their months."""

    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self._years: list[dict[str, Floats]] = []
        self._months: dict[str, Floats] = {}

    def add(self, months: Tally, years: Tally) -> None:
        self._years.append(sums_of(years))
        for item, values in sums_of(months).items():
            self._months[item] = self._months.get(item, 0) + values.sum(axis=0)

    @property
    def bytes_each(self) -> int:
        return sum(values[0].nbytes for values in self._years[0].values()) if self._years else 0

    def tables(self, yearly_metrics: dict[str, Floats], unseen: UnseenIn) -> dict[str, pd.DataFrame]:
        sums, calendar = join_metrics(self._years), self._calendar
        replications, years = sums["cost"].shape
        figures: dict[str, np.ndarray] = sums | {
            name: yearly_metrics[name] for name in _SHARES if name in yearly_metrics
        }
        if "guarantee_missed_share" in yearly_metrics:
            figures["guarantee_missed"] = yearly_metrics["guarantee_missed_share"] > 0.5
        rows = [
            (year + 1, item, *_estimate(values[:, year], _unseen_in(item, unseen)))
            for year in range(years)
            for item, values in sums.items()
        ]
        numbers = np.indices((replications, years)).reshape(2, -1) + 1
        each = {"replication": numbers[0], "year": numbers[1]}
        months = {"year": np.arange(calendar.months) // 12 + 1, "month": np.arange(calendar.months) + 1}
        months |= {item: total / replications for item, total in self._months.items()}
        return {
            "budget": dated(
                pd.DataFrame(rows, columns=["year", "item", *Estimate._fields]), "year", calendar
            ),
            "budget_by_month": dated(pd.DataFrame(months), "month", calendar),
            "replications_by_year": dated(
                pd.DataFrame(each | {name: values.ravel() for name, values in figures.items()}),
                "year",
                calendar,
            ),
        }


def _unseen_in(item: str, unseen: UnseenIn) -> Unseen:
    """The revenue that is earned falls as that which is lost rises."""
    if item == "revenue":
        lost = unseen("lost_revenue_per_year")
        return Unseen(lost.above, lost.below)
    return unseen(f"{item}_per_year")


def _estimate(values: Floats, unseen: Unseen) -> Estimate:
    return (METRICS["cost_per_year"].estimate if values.min() >= 0 else estimate)(values, unseen)


def moments(times_h: Floats, calendar: Calendar) -> np.ndarray:
    """The local dates and times, to the second."""
    seconds = np.round(3600 * np.asarray(times_h)).astype("timedelta64[s]")
    return np.datetime64(str(calendar.start), "us") + seconds


def dated(table: pd.DataFrame, period: str, calendar: Calendar) -> pd.DataFrame:
    """With the first and last day of each numbered year or month of the run, if the run has dates."""
    if calendar.start is None:
        return table
    edges_h = np.array(calendar.year_edges_h) if period == "year" else calendar.month_edges_h
    numbers, place = table[period].to_numpy(), list(table).index(period) + 1
    table.insert(place, "first_day", moments(edges_h[numbers - 1], calendar))
    table.insert(place + 1, "last_day", moments(edges_h[numbers] - 24, calendar))
    return table
