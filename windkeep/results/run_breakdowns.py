"""A run's breakdowns: each is a table of means, from the sum of the replications' tallies."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from simcore.accounts.metrics import METRICS, ratio
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats


def _breakdown(
    labels: Sequence[str], entries: Sequence[tuple[str, ...]], columns: Callable[..., dict[str, Floats]]
) -> pd.DataFrame | None:
    """A row for each entry and period."""
    if not entries:
        return None
    each = [columns(*entry) for entry in entries]
    values = {name: np.concatenate([own[name][0] for own in each]) for name in each[0]}
    periods = next(iter(each[0].values())).shape[1]
    names = pd.DataFrame([entry for entry in entries for _ in range(periods)], columns=list(labels))
    return names.assign(**values, period=np.tile(np.arange(periods), len(entries)))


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


BREAKDOWNS = {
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
