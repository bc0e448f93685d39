"""The metrics. Each is a ratio of sums, so one definition serves a lifetime, a year and a month."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from simcore.accounts.statistics import NOTHING_UNSEEN, Estimate, Unseen, estimate
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.errors import Fault, InputError


@dataclass(frozen=True)
class Metric:
    label: str
    unit: str
    """`share` is a fraction, and `{currency}` stands for the scenario's currency."""
    meaning: str
    compute: Callable[[Tally], Floats]
    needs: str = "years"
    """The metric is reported only if the tally has this `quantity` or `quantity:item`."""
    signed: bool = False
    """A negative value is nothing unusual."""

    def estimate(self, values: Floats, unseen: Unseen = NOTHING_UNSEEN) -> Estimate:
        """The interval stops at zero, and a share's at 1, unless a replication itself lies beyond."""
        found = estimate(values, unseen)
        least = 0 if values.min() >= 0 and not self.signed else -np.inf
        most = 1 if values.max() <= 1 and self.unit == "share" else np.inf
        low, high = np.clip([found.ci95_low, found.ci95_high], least, most).tolist()
        return found._replace(ci95_low=low, ci95_high=high)


def ratio(part: Floats, whole: Floats) -> Floats:
    """`part / whole`, and zero where there is no whole."""
    return np.divide(part, whole, out=np.zeros_like(part), where=whole != 0)


def produced_mwh(tally: Tally) -> Floats:
    """A farm that stood throughout made nothing, whatever the rounding of two long sums leaves."""
    potential = tally.total("potential_energy_mwh")
    produced = potential - tally.total("lost_energy_mwh")
    return np.where(produced > 1e-9 * potential, produced, 0)


def total_cost(tally: Tally) -> Floats:
    """All that the one who decides bears."""
    return tally.total("cost") + tally.total("lost_revenue") + tally.total("borne_under_contract")


def _per(whole: str, *parts: str) -> Callable[[Tally], Floats]:
    """The sum of `parts`, each `quantity` or `quantity:item`, divided by the quantity `whole`."""
    return lambda tally: ratio(
        np.sum([tally.total(*part.split(":")) for part in parts], axis=0), tally.total(whole)
    )


_MONEY = "{currency}/year"
TOTAL_COST, LEVELISED_TOTAL_COST = "total_cost_per_year", "levelised_total_cost_per_year"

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
        lambda tally: ratio(produced_mwh(tally), tally.total("years")),
    ),
    "lost_energy_mwh_per_year": Metric(
        "Lost energy", "MWh/year", "Energy lost to stops and deratings.", _per("years", "lost_energy_mwh")
    ),
    "lost_revenue_per_year": Metric(
        "Lost revenue",
        _MONEY,
        "Lost energy, at what a MWh earns in each hour.",
        _per("years", "lost_revenue"),
    ),
    "cost_per_year": Metric(
        "O&M cost", _MONEY, "Direct cost of every kind, without lost revenue.", _per("years", "cost")
    ),
    "vessel_cost_per_year": Metric(
        "Vessel cost",
        _MONEY,
        "Day rates, mobilisation and fuel.",
        _per("years", "cost:vessel", "cost:mobilisation", "cost:fuel"),
    ),
    "parts_cost_per_year": Metric("Parts cost", _MONEY, "Parts used.", _per("years", "cost:parts")),
    "labour_cost_per_year": Metric("Labour cost", _MONEY, "Technicians' pay.", _per("years", "cost:labour")),
    "fixed_cost_per_year": Metric(
        "Fixed cost", _MONEY, "The scenario's fixed costs.", _per("years", "cost:fixed"), needs="cost:fixed"
    ),
    "cost_per_mwh": Metric(
        "O&M cost a MWh",
        "{currency}/MWh",
        "O&M cost over the energy produced, or 0 if none is.",
        lambda tally: ratio(tally.total("cost"), produced_mwh(tally)),
    ),
    "cost_and_lost_revenue_per_year": Metric(
        "Cost and lost revenue",
        _MONEY,
        "O&M cost plus lost revenue: the loss of profit.",
        _per("years", "cost", "lost_revenue"),
    ),
    TOTAL_COST: Metric(
        "Total cost",
        _MONEY,
        "O&M cost, lost revenue, damages and bonus, as far as the party in `contract.role` bears them.",
        lambda tally: ratio(total_cost(tally), tally.total("years")),
        signed=True,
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
        "Services finished, as a share of those that fell due, or 0 if none did.",
        _per("services_due", "services_completed"),
        needs="services_due",
    ),
    "services_per_turbine_year": Metric(
        "Services",
        "per turbine-year",
        "Services of every kind that were finished.",
        lambda tally: HOURS_PER_YEAR * _per("turbine_h", "services_completed")(tally),
        needs="services_due",
    ),
    "undone_work_cost_per_year": Metric(
        "Undone work",
        _MONEY,
        "The parts, labour and stop of missed services and of jobs open at the end. It is in no other cost.",
        _per("years", "undone_work_cost"),
    ),
    "average_prediction_error": Metric(
        "Prediction error",
        "share",
        "The mean gap between an ageing component's predicted and true share of life left, at inspections.",
        _per("predictions", "prediction_error"),
        needs="predictions",
    ),
    "technician_utilisation": Metric(
        "Technician use",
        "share",
        "Person-hours away on jobs, as a share of person-hours on shift.",
        _per("technician_shift_h", "technician_busy_h"),
        needs="technician_shift_h",
    ),
    "mean_time_to_repair_h": Metric(
        "Time to repair",
        "h",
        "The mean time from a failure to the end of its repair, or of the run if it is still open.",
        _per("faults", "fault_h"),
        needs="faults",
    ),
    "transfers_per_turbine_year": Metric(
        "Transfers",
        "per turbine-year",
        "The times that a vessel puts a team on a turbine, substation or cable.",
        lambda tally: HOURS_PER_YEAR * _per("turbine_h", "transfers")(tally),
        needs="transfers",
    ),
    "days_without_access_per_year": Metric(
        "No access",
        "days/year",
        "Days on which no crew vessel or helicopter has a window worth setting out in.",
        _per("years", "days_without_access"),
        needs="days_without_access",
    ),
    "alarms_per_year": Metric(
        "Alarms", "per year", "Faults that monitoring warned of.", _per("years", "alarms"), needs="alarms"
    ),
    "false_alarms_per_year": Metric(
        "False alarms", "per year", "Alarms with no fault.", _per("years", "false_alarms"), needs="alarms"
    ),
    "availability_contract": Metric(
        "Contract availability",
        "share",
        "Availability on the contract's basis. What it excludes counts as available.",
        lambda tally: 1 - _per("contract_whole", "contract_lost")(tally),
        needs="contract_whole",
    ),
    "guarantee_missed_share": Metric(
        "Guarantee missed",
        "share",
        "The share of years in which contract availability is below the guarantee.",
        _per("years", "guarantee_missed"),
        needs="contract_whole",
    ),
    "damages_per_year": Metric(
        "Damages",
        _MONEY,
        "Owed under the guarantee, after the cap. It is no part of the O&M cost.",
        _per("years", "damages"),
        needs="contract_whole",
    ),
    "bonus_per_year": Metric(
        "Bonus", _MONEY, "Earned under the contract, after its cap.", _per("years", "bonus"), needs="bonus"
    ),
    "technicians_needed_off_shift": Metric(
        "Technicians off shift",
        "people",
        "How many more people the work outside the pool's shift would take, if they were never idle.",
        _per("person_shift_h", "technician_off_shift_h"),
        needs="person_shift_h",
    ),
    "net_present_value": Metric(
        "Net present value",
        "{currency}",
        "Discounted revenue, less discounted O&M cost and the capital cost. For a year or month, its part.",
        lambda tally: (
            tally.total("present_revenue") - tally.total("present_cost") - tally.total("capital_cost")
        ),
        needs="present_cost",
        signed=True,
    ),
    "levelised_cost_per_mwh": Metric(
        "Levelised O&M cost",
        "{currency}/MWh",
        "Discounted O&M cost over discounted energy.",
        _per("present_energy_mwh", "present_cost"),
        needs="present_cost",
    ),
    LEVELISED_TOTAL_COST: Metric(
        "Levelised total cost",
        _MONEY,
        "The level yearly sum with the same present value as the total cost and the capital cost.",
        _per("present_years", "present_total_cost", "capital_cost"),
        needs="present_total_cost",
        signed=True,
    ),
    "fuel_l_per_year": Metric(
        "Fuel",
        "l/year",
        "Burnt by the vessels that state their fuel.",
        _per("years", "fuel_l"),
        needs="fuel_l",
    ),
    "co2_t_per_year": Metric(
        "CO2", "t/year", "From burning that fuel.", _per("years", "co2_t"), needs="co2_t"
    ),
}


def compute_metrics(tally: Tally) -> dict[str, Floats]:
    """Each metric that applies, as replications × periods."""
    quantities = {name for key in tally.series for name in (key.quantity, f"{key.quantity}:{key.item}")}
    return {name: metric.compute(tally) for name, metric in METRICS.items() if metric.needs in quantities}


def lifetime_metrics(tally: Tally) -> dict[str, Floats]:
    """Each metric's value in each replication, from a tally whose one period is the lifetime."""
    return {name: values[:, 0] for name, values in compute_metrics(tally).items()}


def join_metrics(batches: Sequence[Mapping[str, Floats]]) -> dict[str, Floats]:
    """The replications of all batches. A metric that a batch lacks is zero there, as in a tally."""
    names = dict.fromkeys(name for batch in batches for name in batch)
    return {
        name: np.concatenate(
            [batch.get(name, np.zeros_like(next(iter(batch.values())))) for batch in batches]
        )
        for name in names
    }


def require_metrics(wanted: Iterable[str], found: Iterable[str], origin: str) -> None:
    """Some metrics exist only for some farms, such as those with services."""
    if absent := set(wanted) - set(found):
        raise InputError(Fault(f"this scenario has no {', '.join(sorted(absent))}", origin))
