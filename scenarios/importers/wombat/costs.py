"""Fixed costs, port fees and inflation."""

from scenarios.importers.conversion import short_name
from scenarios.importers.wombat.library import Library, Settings, tidy
from scenarios.importers.wombat.vessels import Keys

_CHILDREN = {
    "operations": (
        "operations_management_administration",
        "insurance",
        "annual_leases_fees",
        "operating_facilities",
        "environmental_health_safety_monitoring",
        "onshore_electrical_maintenance",
        "labor",
    ),
    "operations_management_administration": (
        "project_management_administration",
        "marine_management",
        "weather_forecasting",
        "condition_monitoring",
    ),
    "insurance": (
        "brokers_fee",
        "operations_all_risk",
        "business_interruption",
        "third_party_liability",
        "storm_coverage",
    ),
    "annual_leases_fees": ("submerge_land_lease_costs", "transmission_charges_rights"),
}


def convert_finance(library: Library, port: Settings | None, capacity_kw: float) -> Keys:
    config, fixed = library.config, {}
    stated_mw = config.number("project_capacity", capacity_kw / 1000)
    if abs(1000 * stated_mw - capacity_kw) > 1:
        text = f"Is {stated_mw:g} MW, but the turbines add up to {capacity_kw / 1000:g} MW, which is used."
        config.note("warning", "project_capacity", text)
    if costs := library.block("config", "fixed_costs"):
        per_kw = costs.choice("units", ("$/kw/yr", "$/yr"), "$/kw/yr") == "$/kw/yr"
        for name, amount in _amounts(costs, "operations").items():
            fixed[short_name(name)] = {"per_year": tidy(amount * capacity_kw if per_kw else amount)}
    if port and (fee := port.number("annual_fee", 0) + 12 * port.number("monthly_fee", 0)):
        fixed["port-fee"] = {"per_year": fee}
    finance = {
        "fixed_costs": fixed,
        "cost_inflation_per_year": config.number("inflation_rate", 0, -0.49, 0.99),
    }
    return {key: value for key, value in finance.items() if value}


def _amounts(costs: Settings, name: str) -> dict[str, float]:
    """A parent that is above 0 stands for all its children."""
    parts = {
        key: amount for child in _CHILDREN.get(name, ()) for key, amount in _amounts(costs, child).items()
    }
    if not (amount := costs.number(name, 0)):
        return parts
    for key in parts:
        costs.note("dropped", key, f"It is overridden by {name}, as in WOMBAT.")
    return {name: amount}
