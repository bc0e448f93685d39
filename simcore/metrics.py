"""The metrics. Each is a ratio of sums, so one definition serves a lifetime, a year and a month."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.tally import Tally


@dataclass(frozen=True)
class Metric:
    label: str
    unit: str
    """`share` is a fraction, and `{currency}` stands for the scenario's currency."""
    meaning: str
    compute: Callable[[Tally], Floats]
    needs: str = "years"
    """The metric is reported only if the tally has this quantity."""


def ratio(part: Floats, whole: Floats) -> Floats:
    """`part / whole`, and zero where there is no whole."""
    return np.divide(part, whole, out=np.zeros_like(part), where=whole != 0)


def _per(whole: str, *parts: str) -> Callable[[Tally], Floats]:
    """The sum of `parts`, each `quantity` or `quantity:item`, divided by the quantity `whole`."""
    return lambda tally: ratio(
        np.sum([tally.total(*part.split(":")) for part in parts], axis=0), tally.total(whole)
    )


_MONEY = "{currency}/year"

METRICS: dict[str, Metric] = {
    "availability_time": Metric(
        "Time availability",
        "share",
        "The share of turbine-hours not stopped. A derated turbine counts as available.",
        lambda tally: 1 - _per("turbine_h", "downtime_h")(tally),
    ),
    "availability_energy": Metric(
        "Energy availability",
        "share",
        "Energy produced, as a share of what a farm with no faults or work would produce.",
        lambda tally: 1 - _per("potential_energy_mwh", "lost_energy_mwh")(tally),
    ),
    "energy_mwh_per_year": Metric(
        "Energy",
        "MWh/year",
        "Energy produced.",
        lambda tally: _per("years", "potential_energy_mwh")(tally) - _per("years", "lost_energy_mwh")(tally),
    ),
    "lost_energy_mwh_per_year": Metric(
        "Lost energy", "MWh/year", "Energy lost to stops and deratings.", _per("years", "lost_energy_mwh")
    ),
    "lost_revenue_per_year": Metric(
        "Lost revenue", _MONEY, "Lost energy, at each hour's price.", _per("years", "lost_revenue")
    ),
    "cost_per_year": Metric(
        "O&M cost", _MONEY, "Direct cost of every kind, without lost revenue.", _per("years", "cost")
    ),
    "vessel_cost_per_year": Metric(
        "Vessel cost",
        _MONEY,
        "Day rates and mobilisation.",
        _per("years", "cost:vessel", "cost:mobilisation"),
    ),
    "parts_cost_per_year": Metric("Parts cost", _MONEY, "Parts used.", _per("years", "cost:parts")),
    "labour_cost_per_year": Metric("Labour cost", _MONEY, "Technicians' pay.", _per("years", "cost:labour")),
    "cost_and_lost_revenue_per_year": Metric(
        "Cost and lost revenue",
        _MONEY,
        "O&M cost plus lost revenue: the loss of profit.",
        _per("years", "cost", "lost_revenue"),
    ),
    "failures_per_turbine_year": Metric(
        "Failures",
        "per turbine-year",
        "Failures of every kind, per calendar year.",
        lambda tally: HOURS_PER_YEAR * _per("turbine_h", "failures")(tally),
    ),
    "services_completed_share": Metric(
        "Services completed",
        "share",
        "Services finished, as a share of those that fell due.",
        _per("services_due", "services_completed"),
        needs="services_due",
    ),
    "technician_utilisation": Metric(
        "Technician use",
        "share",
        "Person-hours away on jobs, as a share of person-hours on shift.",
        _per("technician_shift_h", "technician_busy_h"),
        needs="technician_shift_h",
    ),
}


def compute_metrics(tally: Tally) -> dict[str, Floats]:
    """Each metric that applies, as replications × periods."""
    quantities = {key.quantity for key in tally.series}
    return {name: metric.compute(tally) for name, metric in METRICS.items() if metric.needs in quantities}
