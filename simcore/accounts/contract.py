"""The yearly settlement of an availability guarantee."""

from typing import TypeVar

import numpy as np

from simcore.accounts.metrics import ratio
from simcore.accounts.tally import Key, Tally
from simcore.calendar import Floats
from simcore.inputs.contract import Contract

Amount = TypeVar("Amount", float, Floats)

_POINT = 0.01
_ROUNDING = 1e-12


def settlement(contract: Contract, tally: Tally) -> dict[Key, Floats]:
    """Entries for a monthly tally. A year's verdict and payments are spread over its months.

    A last year that is cut short is judged as it stands, and pays its share of a whole year's sums.
    """
    whole, lost = _counted(contract, tally)
    years = Tally(
        {
            Key("years"): tally.total("years"),
            Key("whole"): whole,
            Key("lost"): lost,
            Key("revenue"): tally.total("potential_revenue"),
        }
    ).by_year()
    availability = 1 - ratio(years.total("lost"), years.total("whole"))
    short = np.where(availability < contract.guarantee - _ROUNDING, contract.guarantee - availability, 0)
    per_share = damages_per_point(contract, ratio(years.total("revenue"), years.total("years"))) / _POINT
    per_year = {"guarantee_missed": short > 0, "damages": _capped(short * per_share, contract.cap_per_year)}
    if contract.bonus_per_point is not None:
        points = np.maximum(availability - (contract.bonus_above or contract.guarantee), 0) / _POINT
        per_year["bonus"] = _capped(points * contract.bonus_per_point, contract.bonus_cap_per_year)
    entries = {Key("contract_whole"): whole, Key("contract_lost"): lost} | {
        Key(name): np.repeat(values, 12, axis=1)[:, : tally.periods] * tally.total("years")
        for name, values in per_year.items()
    }
    payments = entries[Key("damages")] - entries.get(Key("bonus"), 0)
    return entries | {Key("borne_under_contract"): borne(contract, payments, tally.total("lost_revenue"))}


def damages_per_point(contract: Contract, revenue_per_year: Amount) -> Amount:
    return (contract.damages_per_point or 0) + (
        contract.damages_revenue_share or 0
    ) * _POINT * revenue_per_year


def borne(contract: Contract, payments: Amount, lost_revenue: Amount) -> Amount:
    """What the contract adds to cost and lost revenue for the one who decides, from damages less bonus."""
    if contract.role == "owner":
        return -payments
    return payments - lost_revenue if contract.role == "contractor" else payments


def _capped(amounts: Floats, cap: float | None) -> Floats:
    return amounts if cap is None else np.minimum(amounts, cap)


def _counted(contract: Contract, tally: Tally) -> tuple[Floats, Floats]:
    """The turbine-hours or energy that there could have been, and the loss that is not excluded."""
    whole, quantity = "turbine_h", "downtime_h"
    if contract.basis == "energy":
        whole = "potential_energy_mwh"
        quantity = "lost_energy_by_cause_mwh" if contract.needs_energy_by_cause else "lost_energy_mwh"
    lost = np.zeros((tally.replications, tally.periods))
    for key in sorted(tally.series):
        if key.quantity == quantity and not contract.excludes(key.item, key.detail):
            lost += tally.series[key]
    return tally.total(whole), lost
