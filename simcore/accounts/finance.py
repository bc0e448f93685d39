"""Fixed costs, fuel, inflation, discounting and the contract: entries made after the simulation."""

import numpy as np

from simcore.accounts.contract import settlement
from simcore.accounts.metrics import produced_mwh, total_cost
from simcore.accounts.signed import day_rates, on_signed_terms
from simcore.accounts.tally import Key, Tally
from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.inputs.finance import Finance, Fuel
from simcore.lifetime.upkeep import fitted_components
from simcore.scenario import Scenario


def settle(scenario: Scenario, tally: Tally) -> Tally:
    """The monthly tally with these entries. A scenario that asks for none gets it back as it is."""
    for name, vessel in scenario.vessels.items():
        if vessel.day_rate_by_month:
            tally = Tally(tally.series | _monthly_rates(scenario, tally, name))
        if vessel.fuel:
            tally = Tally(tally.series | _fuel(tally, name, vessel.fuel))
    tally = on_signed_terms(scenario, tally)
    if monitoring := _monitoring(scenario, tally):
        tally = Tally(tally.series | monitoring)
    if finance := scenario.finance:
        tally = Tally(tally.series | _fixed_costs(scenario, finance, tally.replications))
        tally = _inflated(tally, finance)
    if scenario.contract:
        tally = Tally(tally.series | settlement(scenario.contract, tally))
    if finance and finance.discount_rate_per_year is not None:
        tally = Tally(tally.series | _present_values(tally, finance.discount_rate_per_year, finance))
    return tally


def _monitoring(scenario: Scenario, tally: Tally) -> dict[Key, Floats]:
    if not any(key.quantity == "alarms" for key in tally.series):
        return {}
    return {
        Key("cost", "monitoring", f"{fitted.name}.{name}"): tally.total("years")
        * (system.cost_per_year + system.cost_per_turbine_year * len(fitted.places))
        for fitted in fitted_components(scenario.farm)
        for name, mode in fitted.spec.failures.items()
        if (system := mode.detection)
    }


def _monthly_rates(scenario: Scenario, tally: Tally, name: str) -> dict[Key, Floats]:
    """The engines pay `day_rate`. A month of the run has the mean rate of its days."""
    vessel = scenario.vessels[name]
    rates = day_rates(scenario, vessel)
    more = tally.total("vessel_hired_h", name) / HOURS_PER_DAY * (rates - vessel.day_rate)
    return {Key("cost", "vessel", name): np.maximum(tally.total("cost", "vessel", name) + more, 0)}


def _fuel(tally: Tally, vessel: str, fuel: Fuel) -> dict[Key, Floats]:
    sailing_h, busy_h, hired_h = (
        tally.total(f"vessel_{state}_h", vessel) for state in ("sailing", "busy", "hired")
    )
    litres = (
        fuel.transit_l_per_h * sailing_h
        + fuel.on_site_l_per_h * np.maximum(busy_h - sailing_h, 0)
        + fuel.idle_l_per_h * np.maximum(hired_h - np.maximum(busy_h, sailing_h), 0)
    )
    return {
        Key("fuel_l", vessel): litres,
        Key("co2_t", vessel): litres * fuel.co2_kg_per_l / 1000,
        Key("cost", "fuel", vessel): litres * fuel.price_per_l,
    }


def _fixed_costs(scenario: Scenario, finance: Finance, replications: int) -> dict[Key, Floats]:
    years = np.tile(scenario.calendar.month_years, (replications, 1))
    rated_kw = 1000 * scenario.farm.rated_mw
    return {
        Key("cost", "fixed", name): years * (cost.per_year + cost.per_kw_year * rated_kw)
        for name, cost in finance.fixed_costs.items()
    }


def _growth(tally: Tally, rate_per_year: float) -> Floats:
    """For each month, what 1 in the first year has grown to."""
    return np.power(1 + rate_per_year, np.arange(tally.periods) // 12)


def _inflated(tally: Tally, finance: Finance) -> Tally:
    prices = _growth(tally, finance.price_inflation_per_year)
    growth = {
        "cost": _growth(tally, finance.cost_inflation_per_year),
        "undone_work_cost": _growth(tally, finance.cost_inflation_per_year),
        "potential_revenue": prices,
        "lost_revenue": prices,
    }
    return Tally({key: values * growth.get(key.quantity, 1) for key, values in tally.series.items()})


def _present_values(tally: Tally, rate_per_year: float, finance: Finance) -> dict[Key, Floats]:
    worth = 1 / ((1 + rate_per_year) * _growth(tally, rate_per_year))
    capital = np.zeros((tally.replications, tally.periods))
    capital[:, 0] = finance.capital_cost
    revenue, energy_mwh = tally.total("potential_revenue") - tally.total("lost_revenue"), produced_mwh(tally)
    return {
        Key("present_revenue"): worth * revenue,
        Key("present_energy_mwh"): worth * energy_mwh,
        Key("present_cost"): worth * tally.total("cost"),
        Key("present_total_cost"): worth * total_cost(tally),
        Key("present_potential_revenue"): worth * tally.total("potential_revenue"),
        Key("present_years"): worth * tally.total("years"),
        Key("capital_cost"): capital,
    }
