"""From the tallies of a run to its tables."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pandas as pd

from scenarios.access import typical_weather, within_limits
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, MONTH_OF_HOUR, Floats
from simcore.inputs.scenario import Scenario
from simcore.metrics import METRICS, compute_metrics, ratio
from simcore.tally import Key, Tally
from windkeep.results.estimates import estimates_table


def join_metrics(batches: Sequence[Mapping[str, Floats]]) -> dict[str, Floats]:
    """The replications of all batches. A metric that a batch lacks is zero there, as in a tally."""
    names = dict.fromkeys(name for batch in batches for name in batch)
    return {
        name: np.concatenate([batch.get(name, np.zeros_like(batch["cost_per_year"])) for batch in batches])
        for name in names
    }


class Collector:
    """Keeps each replication's metrics, but only the sum of the tallies, so that memory stays level."""

    def __init__(self, years: int, monthly: bool) -> None:
        self.years, self.monthly = years, monthly
        self.replications = 0
        self._metrics: list[dict[str, Floats]] = []
        self._sums: dict[Key, Floats] = {}

    def add(self, tally: Tally) -> dict[str, Floats]:
        """Returns the lifetime metrics of these replications."""
        views = [tally.lifetime(), tally.by_year(), tally.by_calendar_month()] if self.monthly else [tally]
        joined = Tally({key: np.hstack([view.series[key] for view in views]) for key in tally.series})
        self._metrics.append(compute_metrics(joined))
        for key, values in joined.series.items():
            self._sums[key] = self._sums.get(key, 0) + values.sum(axis=0, keepdims=True)
        self.replications += tally.replications
        return {name: values[:, 0] for name, values in self._metrics[-1].items()}

    def tables(self) -> dict[str, pd.DataFrame]:
        metrics = join_metrics(self._metrics)
        lifetime = {name: values[:, 0] for name, values in metrics.items()}
        tables = {
            "metrics": estimates_table(lifetime),
            "replications": pd.DataFrame({"replication": np.arange(self.replications) + 1, **lifetime}),
        }
        breakdowns = {name: make(Tally(self._sums)) for name, make in _BREAKDOWNS.items()}
        breakdowns = {name: table for name, table in breakdowns.items() if table is not None}
        tables |= {name: _periods(table, None, range(1)) for name, table in breakdowns.items()}
        periods = {"year": range(1, 1 + self.years), "month": range(1 + self.years, 13 + self.years)}
        for period, columns in periods.items() if self.monthly else ():
            estimates = [
                estimates_table({name: values[:, column] for name, values in metrics.items()}).assign(
                    period=column
                )
                for column in columns
            ]
            tables[f"by_{period}"] = _periods(pd.concat(estimates), period, columns)
            tables |= {
                f"{name}_by_{period}": _periods(table, period, columns) for name, table in breakdowns.items()
            }
        return tables


def _periods(table: pd.DataFrame, name: str | None, columns: range) -> pd.DataFrame:
    rows = table[table["period"].isin(columns)].sort_values("period", kind="stable").reset_index(drop=True)
    numbers = rows.pop("period") - columns.start + 1
    if name:
        rows.insert(0, name, numbers)
    return rows


def _breakdown(
    labels: Sequence[str], entries: Sequence[tuple[str, ...]], columns: Callable[..., dict[str, Floats]]
) -> pd.DataFrame | None:
    """A row for each entry and period."""
    frames = []
    for entry in entries:
        values = {name: column[0] for name, column in columns(*entry).items()}
        frame = pd.DataFrame({**dict(zip(labels, entry, strict=True)), **values})
        frames.append(frame.assign(period=frame.index))
    return pd.concat(frames) if frames else None


def _entries(sums: Tally, *quantities: str, detailed: bool = False) -> list[tuple[str, ...]]:
    return sorted({key[1 : 2 + detailed] for key in sums.series if key.quantity in quantities})


def _yearly(sums: Tally, *key: str) -> Floats:
    return ratio(sums.total(*key), sums.total("years"))


def _downtime(sums: Tally) -> pd.DataFrame | None:
    def columns(task: str, cause: str) -> dict[str, Floats]:
        return {
            "downtime_h_per_year": _yearly(sums, "downtime_h", task, cause),
            "availability_lost": ratio(sums.total("downtime_h", task, cause), sums.total("turbine_h")),
        }

    return _breakdown(("task", "cause"), _entries(sums, "downtime_h", detailed=True), columns)


def _tasks(sums: Tally) -> pd.DataFrame | None:
    quantities = ("failures", "completed", "work_h", "downtime_h", "lost_energy_mwh", "lost_revenue")

    def columns(task: str) -> dict[str, Floats]:
        return {f"{quantity}_per_year": _yearly(sums, quantity, task) for quantity in quantities}

    return _breakdown(("task",), _entries(sums, *quantities), columns)


def _costs(sums: Tally) -> pd.DataFrame | None:
    def columns(kind: str, item: str) -> dict[str, Floats]:
        return {"cost_per_year": _yearly(sums, "cost", kind, item)}

    return _breakdown(("kind", "item"), _entries(sums, "cost", detailed=True), columns)


def _vessels(sums: Tally) -> pd.DataFrame | None:
    def columns(vessel: str) -> dict[str, Floats]:
        shift_h = sums.total("vessel_shift_h", vessel)
        kinds = ("fuel", "mobilisation", "vessel")
        return {
            "hired_days_per_year": _yearly(sums, "vessel_hired_h", vessel) / HOURS_PER_DAY,
            "charters_per_year": _yearly(sums, "charters", vessel),
            "trips_per_year": _yearly(sums, "trips", vessel),
            "transit_h_per_year": _yearly(sums, "vessel_sailing_h", vessel),
            "workable_share": ratio(sums.total("vessel_workable_h", vessel), shift_h),
            "utilisation": ratio(
                sums.total("vessel_busy_h", vessel), sums.total("vessel_hired_shift_h", vessel)
            ),
            "cost_per_year": sum((_yearly(sums, "cost", kind, vessel) for kind in kinds), 0 * shift_h),
        }

    return _breakdown(("vessel",), _entries(sums, "vessel_hired_h"), columns)


def _technicians(sums: Tally) -> pd.DataFrame | None:
    def columns() -> dict[str, Floats]:
        return {
            "shift_h_per_year": _yearly(sums, "technician_shift_h"),
            "busy_h_per_year": _yearly(sums, "technician_busy_h"),
            "utilisation": ratio(sums.total("technician_busy_h"), sums.total("technician_shift_h")),
        }

    return _breakdown((), [()] if _entries(sums, "technician_shift_h") else [], columns)


def _fuel(sums: Tally) -> pd.DataFrame | None:
    def columns(vessel: str) -> dict[str, Floats]:
        return {
            "fuel_l_per_year": _yearly(sums, "fuel_l", vessel),
            "co2_t_per_year": _yearly(sums, "co2_t", vessel),
            "cost_per_year": _yearly(sums, "cost", "fuel", vessel),
        }

    return _breakdown(("vessel",), _entries(sums, "fuel_l"), columns)


def _cash_flow(sums: Tally) -> pd.DataFrame | None:
    def columns() -> dict[str, Floats]:
        return {
            "revenue_per_year": _yearly(sums, "potential_revenue") - _yearly(sums, "lost_revenue"),
            "cost_per_year": _yearly(sums, "cost"),
            "capital_cost_per_year": _yearly(sums, "capital_cost"),
            "present_value_per_year": ratio(METRICS["net_present_value"].compute(sums), sums.total("years")),
        }

    return _breakdown((), [()] if _entries(sums, "present_cost") else [], columns)


def _spare_parts(sums: Tally) -> pd.DataFrame | None:
    def columns(part: str) -> dict[str, Floats]:
        needed = sums.total("parts_needed", part)
        return {
            "needed_per_year": _yearly(sums, "parts_needed", part),
            "ordered_per_year": _yearly(sums, "parts_ordered", part),
            "out_of_stock_share": ratio(sums.total("parts_out_of_stock", part), needed),
            "mean_wait_days": ratio(sums.total("parts_wait_h", part), needed) / HOURS_PER_DAY,
            "mean_stock": _yearly(sums, "parts_stock_h", part) / HOURS_PER_YEAR,
        }

    return _breakdown(("part",), _entries(sums, "parts_needed"), columns)


def _tows(sums: Tally) -> pd.DataFrame | None:
    def columns() -> dict[str, Floats]:
        berth_days = _yearly(sums, "berth_h") / HOURS_PER_DAY
        return {"tows_per_year": _yearly(sums, "tows"), "berth_days_per_year": berth_days}

    return _breakdown((), [()] if _entries(sums, "tows") else [], columns)


def _forecasts(sums: Tally) -> pd.DataFrame | None:
    def columns(vessel: str) -> dict[str, Floats]:
        return {
            f"{name}_per_year": _yearly(sums, name, vessel) for name in ("trips_called_off", "trips_wasted")
        }

    return _breakdown(("vessel",), _entries(sums, "trips_wasted"), columns)


_BREAKDOWNS = {
    "downtime": _downtime,
    "tasks": _tasks,
    "costs": _costs,
    "vessels": _vessels,
    "technicians": _technicians,
    "fuel": _fuel,
    "cash_flow": _cash_flow,
    "spare_parts": _spare_parts,
    "tows": _tows,
    "forecasts": _forecasts,
}


def access_table(scenario: Scenario) -> pd.DataFrame:
    """The share of each calendar month's hours that lie within each vessel's limits."""
    weather = typical_weather(scenario.site.weather)
    months = np.tile(MONTH_OF_HOUR, weather.years)
    rows = [
        (name, month + 1, share)
        for name, vessel in scenario.vessels.items()
        for month, share in enumerate(
            np.bincount(months, within_limits(weather, vessel)) / np.bincount(months)
        )
    ]
    return pd.DataFrame(rows, columns=["vessel", "month", "workable_share"])
