"""Money that no job causes, and the worth of money over time."""

from typing import Annotated

from pydantic import Field

from simcore.inputs.base import Date, Input, Money, NonNegative
from simcore.inputs.labels import PERCENT, Label

YearlyRate = Annotated[float, Field(gt=-0.5, lt=1), Label(unit=PERCENT)]


class FixedCost(Input):
    """A cost that is paid whatever happens, such as insurance. Its two parts add up."""

    per_year: Annotated[Money, Label("Fixed cost")] = 0
    """For the whole farm."""
    per_kw_year: Annotated[Money, Label("Fixed cost by capacity")] = 0
    """For each kW of the turbines' rated power."""


class ContractForDifference(Input):
    """Support that pays a fixed price for each MWh, in place of the market's."""

    strike_per_mwh: Annotated[Money, Label("Strike price")]
    """What a MWh earns. It rises with `price_inflation_per_year`, as an indexed strike price does."""
    until: Date | None = None
    """The last day on which it is paid, such as 2034-03-31. By default it never ends."""
    unpaid_after_negative_h: Annotated[int, Field(ge=1)] | None = None
    """Nothing is paid throughout any run of at least this many hours with a negative price. By default
    every hour is paid."""


class Finance(Input):
    """Every sum in a scenario is at the prices of the run's first year. Rates are fractions: 2 % is 0.02."""

    fixed_costs: Annotated[dict[str, FixedCost], Label("Fixed cost")] = {}
    """Fixed costs by name. They are part of the O&M cost."""
    cost_inflation_per_year: YearlyRate = 0
    """Every cost rises by this as each later year of the run begins."""
    price_inflation_per_year: YearlyRate = 0
    """The price of electricity rises by this as each later year of the run begins."""
    discount_rate_per_year: YearlyRate | None = None
    """With this, results have a net present value. Each year's money counts at that year's end."""
    capital_cost: Money = 0
    """Paid at the start. It enters only present values, and so the gain of a variant that changes it."""
    cfd: ContractForDifference | None = None
    """A contract for difference. Without one a MWh earns the market's price, but never less than 0."""


class Fuel(Input):
    """What one vessel burns."""

    transit_l_per_h: Annotated[NonNegative, Label("Fuel use in transit")] = 0
    """Under way."""
    on_site_l_per_h: Annotated[NonNegative, Label("Fuel use on site")] = 0
    """For the rest of a trip."""
    idle_l_per_h: Annotated[NonNegative, Label("Fuel use when idle")] = 0
    """On hire, between trips."""
    price_per_l: Annotated[Money, Label("Fuel price")] = 0
    """Leave this at 0 if the day rate covers fuel."""
    co2_kg_per_l: Annotated[NonNegative, Label("CO2 emitted")] = 2.76
    """The default is for marine gas oil: 3.206 kg a kg, at 0.86 kg a litre."""
