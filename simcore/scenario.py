"""Everything that one simulation needs."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field, SkipValidation, model_validator

from simcore.calendar import Calendar, Floats, calendar_of
from simcore.inputs.base import Date, Input, NonNegative
from simcore.inputs.contract import Contract
from simcore.inputs.farm import Farm
from simcore.inputs.finance import Finance
from simcore.inputs.labels import Label
from simcore.inputs.logistics import Forecast, Port, SparePart, Vessel
from simcore.inputs.state import State
from simcore.inputs.technicians import Technicians
from simcore.policy import Policy
from simcore.weather.series import WeatherSource

Source = Literal["estimates", "years", "weather", "chance"]
"""Why one lifetime differs from the next."""

MAX_YEARS = 200
MAX_REPLICATIONS = 10_000_000


class SiteSettings(Input):
    """The keys of a site that need no file."""

    port_distance_km: Annotated[NonNegative, Label("Distance to port")] = 0
    """From the port to the farm."""
    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = None
    """North of the equator, for the hours of daylight."""


class Site(SiteSettings):
    weather: WeatherSource
    price_per_mwh: SkipValidation[float | Floats] = 0
    """One price, or hourly prices over whole years, which are cycled."""
    prices_follow_weather: bool = False
    """Whether the prices are cycled over the years of the weather's record, and not over the lifetime's."""
    notes: tuple[str, ...] = ()
    """What was assumed, chosen or filled in while its files were read."""


class ScenarioSettings(Input):
    """The keys of a scenario that need no file."""

    name: str = "Unnamed farm"
    """The title of tables and reports."""
    currency: str = "EUR"
    """The unit of all money. Nothing is converted."""
    start: Annotated[Date | None, Label("Start date")] = None
    """The day on which the run, its months and its years begin, such as 2027-04-01. Without it, results
    have no dates, and years have 365 days from 1 January."""
    years: Annotated[int, Field(ge=1, le=MAX_YEARS), Label("Length of the run", unit="years")] = 20
    """How long the run lasts."""
    months: Annotated[
        Annotated[int, Field(ge=1, le=12 * MAX_YEARS)] | None, Label("Length of the run", unit="months")
    ] = None
    """How long the run lasts, in place of `years`."""
    replications: Annotated[int, Field(ge=1, le=MAX_REPLICATIONS), Label("Number of simulations")] = 20
    """How many lifetimes to simulate. If this is left out, more than 20 are run where rare events, a budget's
    P90 or a close verdict need them."""
    seed: Annotated[int, Field(ge=0, lt=2**63), Label("Random seed")] = 1
    """The same seed gives the same result."""
    logistics: Literal["real", "ideal"] = "real"
    """With `ideal`, a job takes effect when it is ordered, and its vessel and team are paid by the hour."""
    technicians: Technicians = Field(default_factory=Technicians)
    """The pool of technicians."""
    vessels: dict[str, Vessel] = {}
    """Vessel types by name."""
    finance: Finance | None = None
    """Fixed costs, inflation and discounting."""
    port: Port = Field(default_factory=Port)
    """The quay to which tugs tow turbines."""
    spare_parts: dict[str, SparePart] = {}
    """Parts that can run out, by name."""
    forecast: Annotated[Forecast | None, Label("Forecast error")] = None
    """The error of weather and price forecasts. By default they are perfect."""
    contract: Contract | None = None
    """An availability guarantee, with its damages and bonus."""

    @model_validator(mode="before")
    @classmethod
    def _years_cover_the_months(cls, keys: Any) -> Any:
        months = keys.get("months") if isinstance(keys, dict) else None
        if isinstance(months, int | float) and 1 <= months <= 12 * MAX_YEARS:
            return keys | {"years": math.ceil(months / 12)}
        return keys

    @property
    def calendar(self) -> Calendar:
        return calendar_of(self.months or 12 * self.years, self.start)


class Scenario(ScenarioSettings):
    site: Site
    farm: Farm
    policy: Policy
    state: State | None = None
    redrawn: frozenset[Source] = frozenset()
    """The kinds of luck that differ from those of the seed. A budget's spread is split by varying them."""

    @property
    def age_h(self) -> float:
        """From commissioning to the start."""
        return 0 - self.calendar.years_h(-(self.farm.age_years or 0))
