"""From the tallies of a run to its tables."""

from collections.abc import Mapping
from functools import cache

import numpy as np
import pandas as pd

from scenarios.checks.access import typical_weather
from simcore.accounts.metrics import compute_metrics, join_metrics
from simcore.accounts.tally import Key, Tally
from simcore.calendar import MONTH_OF_HOUR, Calendar, Floats
from simcore.scenario import Scenario
from windkeep.results.budget import Budget, dated
from windkeep.results.estimates import UnseenIn, estimates_table
from windkeep.results.run_breakdowns import BREAKDOWNS


class Collector:
    """Keeps each replication's metrics, but only the sum of the tallies, so that memory stays level."""

    def __init__(self, calendar: Calendar, monthly: bool) -> None:
        self.calendar, self.years, self.monthly = calendar, calendar.years, monthly
        self.replications = 0
        self._metrics: list[dict[str, Floats]] = []
        self._sums: dict[Key, Floats] = {}
        self._budget = Budget(calendar)

    def add(self, tally: Tally) -> dict[str, Floats]:
        """Returns the lifetime metrics of these replications."""
        views = [tally]
        if self.monthly:
            views = [tally.lifetime(), tally.by_year(), tally.by_calendar_month(self.calendar.first_month)]
            self._budget.add(tally, views[1])
        joined = Tally({key: np.concatenate([view.series[key] for view in views], 1) for key in tally.series})
        self._metrics.append(compute_metrics(joined))
        for key, values in joined.series.items():
            self._sums[key] = self._sums.get(key, 0) + values.sum(axis=0, keepdims=True)
        self.replications += tally.replications
        return {name: values[:, 0] for name, values in self._metrics[-1].items()}

    def pooled(self) -> Tally:
        """The sum of all the lifetimes."""
        return Tally({key: values[:, :1] for key, values in self._sums.items()})

    @property
    def bytes_each(self) -> int:
        """What is kept of one replication."""
        return self._budget.bytes_each + sum(values[0].nbytes for values in self._metrics[0].values())

    def lifetimes(self) -> dict[str, Floats]:
        """Each metric in each replication."""
        return join_metrics([{name: values[:, 0] for name, values in each.items()} for each in self._metrics])

    def first_years(self, metric: str) -> Floats:
        return np.concatenate([each[metric][:, 1] for each in self._metrics])

    def tables(self, unseen: UnseenIn) -> dict[str, pd.DataFrame]:
        """A single year or month holds fewer events than a lifetime, so more of them may be unseen."""
        metrics, lifetime = join_metrics(self._metrics), self.lifetimes()
        unseen = cache(unseen)
        in_a = {"year": _scaled(unseen, self.years), "month": _scaled(unseen, min(self.calendar.months, 12))}
        tables = {
            "metrics": estimates_table(lifetime, unseen),
            "replications": pd.DataFrame({"replication": np.arange(self.replications) + 1, **lifetime}),
        }
        breakdowns = {name: make(Tally(self._sums)) for name, make in BREAKDOWNS.items()}
        breakdowns = {name: table for name, table in breakdowns.items() if table is not None}
        tables |= {name: _periods(table, None, range(1)) for name, table in breakdowns.items()}
        periods = {"year": range(1, 1 + self.years), "month": range(1 + self.years, 13 + self.years)}
        for period, columns in periods.items() if self.monthly else ():
            estimates = [
                estimates_table(
                    {name: values[:, column] for name, values in metrics.items()}, in_a[period]
                ).assign(period=column)
                for column in columns
            ]
            parts = {"": pd.concat(estimates)} | {f"{name}_": table for name, table in breakdowns.items()}
            for name, table in parts.items():
                tables[f"{name}by_{period}"] = self._on_calendar(_periods(table, period, columns), period)
        if self.monthly:
            yearly = {name: values[:, 1 : 1 + self.years] for name, values in metrics.items()}
            tables |= self._budget.tables(yearly, in_a["year"])
        return tables

    def _on_calendar(self, table: pd.DataFrame, period: str) -> pd.DataFrame:
        """Years get their dates, and a short run loses the months that it does not reach."""
        calendar = self.calendar
        if period == "year":
            return dated(table, period, calendar)
        return table[(table["month"] - 1 - calendar.first_month) % 12 < calendar.months].reset_index(
            drop=True
        )


def _scaled(unseen: UnseenIn, periods: int) -> UnseenIn:
    return lambda metric: unseen(metric).times(periods**0.5)


def _periods(table: pd.DataFrame, name: str | None, columns: range) -> pd.DataFrame:
    rows = table[table["period"].isin(columns)].sort_values("period", kind="stable").reset_index(drop=True)
    numbers = rows.pop("period") - columns.start + 1
    if name:
        rows.insert(0, name, numbers)
    return rows


def with_weather_access(tables: Mapping[str, pd.DataFrame], scenario: Scenario) -> dict[str, pd.DataFrame]:
    """Under ideal logistics no vessel sails or waits, so there is neither access nor use to tell."""
    if scenario.logistics != "ideal":
        return {**tables, "access": _access(scenario)}
    unknown = dict.fromkeys(("trips_per_year", "transit_h_per_year", "workable_share", "utilisation"), np.nan)
    return {
        name: table.assign(**unknown) if name.startswith("vessels") else table
        for name, table in tables.items()
    }


def _access(scenario: Scenario) -> pd.DataFrame:
    """The share of each calendar month's hours that lie within each vessel's limits."""
    weather = typical_weather(scenario.site.weather)
    months, rows = np.tile(MONTH_OF_HOUR, weather.years), []
    for name, vessel in scenario.vessels.items():
        is_fair = vessel.allow(weather)
        shares = np.bincount(months, is_fair) / np.bincount(months)
        rows += [(name, month, share) for month, share in enumerate(shares, 1)]
    return pd.DataFrame(rows, columns=["vessel", "month", "access_share"])
