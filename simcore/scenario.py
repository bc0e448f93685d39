"""Everything that one simulation needs."""

from typing import Annotated, Literal

from pydantic import Field, SkipValidation

from simcore.calendar import Floats
from simcore.inputs.base import Input, NonNegative
from simcore.inputs.farm import Farm
from simcore.inputs.finance import Finance
from simcore.inputs.logistics import Forecast, Port, SparePart, Technicians, Vessel
from simcore.policy import Policy
from simcore.weather.series import WeatherSource

MAX_YEARS = 200
MAX_REPLICATIONS = 10_000_000


class SiteSettings(Input):
    """The keys of a site that need no file."""

    port_distance_km: NonNegative = 0
    """From the port to the farm."""
    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = None
    """North of the equator, for the hours of daylight."""


class Site(SiteSettings):
    weather: WeatherSource
    price_per_mwh: SkipValidation[float | Floats] = 0
    """One price, or hourly prices over whole years, which are cycled."""
    notes: tuple[str, ...] = ()
    """What was assumed, chosen or filled in while its files were read."""


class ScenarioSettings(Input):
    """The keys of a scenario that need no file."""

    name: str = "Unnamed farm"
    """The title of tables and reports."""
    currency: str = "EUR"
    """The unit of all money. Nothing is converted."""
    years: Annotated[int, Field(ge=1, le=MAX_YEARS)] = 20
    """The lifetime, in years of 365 days from 1 January."""
    replications: Annotated[int, Field(ge=1, le=MAX_REPLICATIONS)] = 20
    """How many lifetimes to simulate."""
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 1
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
    forecast: Forecast | None = None
    """The error of weather forecasts. By default they are perfect."""


class Scenario(ScenarioSettings):
    site: Site
    farm: Farm
    policy: Policy
