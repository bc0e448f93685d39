"""The keys of a market case."""

from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from optim.market.case import Objective, Prices
from scenarios.farm.turbines import TurbineFile, TurbineOrPath
from scenarios.files.paths import FilePath
from scenarios.series.options import PriceOptions, WeatherOptions
from scenarios.tables import TableFile, TableSource
from scenarios.tables.options import InlineTable
from simcore.inputs.base import Input, Shift

MOST_MW = 1e7
MOST_PER_MWH = 1e9
Hours = Annotated[int, Field(ge=0, le=100_000)]
PerMwh = Annotated[float, Field(ge=-MOST_PER_MWH, le=MOST_PER_MWH)]


class Network(Input):
    """Lines, generators and loads from a MATPOWER case."""

    file: FilePath
    """The `.m` file. It is read as text, and never run."""
    farm_bus: int
    """The bus that the farm feeds."""
    outage_h: Hours | dict[str, Hours] = 0
    """The outage of every generator, or of those named. The file's first is G1, its second G2."""


def _moment(stated: object) -> datetime | None:
    try:
        return None if stated is None else datetime.fromisoformat(str(stated))
    except ValueError:
        raise ValueError(f"{stated} is not a time such as 2026-06-01 00:00") from None


class WeatherTable(WeatherOptions, TableFile):
    """A forecast, with how to read it."""


class PriceTable(PriceOptions, TableFile):
    """Prices by `hour`, or with `start` a file of times and prices, such as an ENTSO-E or SMARD export."""

    start: Annotated[datetime | None, BeforeValidator(_moment)] = None
    """When hour 1 begins, by the file's clock: `2026-06-01 00:00`."""

    @model_validator(mode="after")
    def _options_need_a_start(self) -> Self:
        dated = sorted(self.model_fields_set - TableFile.model_fields.keys() - {"start"})
        if dated and self.start is None:
            raise ValueError(f"{dated[0]} is for a file of times and prices, which needs a `start`")
        return self


class Uncertainty(Input):
    """The scenarios of a stochastic plan."""

    levels: TableSource
    """A table of `z` and `probability`: how many standard deviations wind and waves lie from the forecast."""
    wind_sd_mw: Annotated[float, Field(ge=0, le=MOST_MW)] = 0
    """The standard deviation of one turbine's power."""
    wave_sd_m: Annotated[float, Field(ge=0, le=100)] = 0
    """The standard deviation of the wave height."""


class Fixed(Input):
    """An earlier plan, to be kept."""

    jobs: TableSource
    """A table of `unit`, `start_hour` and `vessel`, such as the `jobs.csv` that `--out` stores."""
    free: list[str] | str = []
    """The units to plan again all the same. `turbines` and `generators` stand for all of their kind."""


class Replan(Input):
    """Where today lies in the horizon."""

    from_hour: Annotated[int, Field(ge=1)]
    """The present hour. No new trip or outage begins before it, and the `fixed` jobs that did stay."""


class MarketCaseFile(Input):
    """A case for `windkeep plan market`."""

    name: str = "Market case"
    """The title of the result."""
    currency: str = "EUR"
    """The unit of all money."""
    turbines: TableSource
    """A table of `name` and `work_h`, and optionally `wake_mw`, `forced_outage_rate` and `power_factor`,
    which multiplies `wind_mw`. With a column `job`, a turbine may have a row for each of its jobs."""
    vessels: TableSource
    """A table of `name`, `transfer_h` and `cost_factor`, and optionally `max_wave_height_m`."""
    transfers: TableSource | None = None
    """A table of `turbine`, `vessel` and `transfer_h`, where that differs from the vessel's own."""
    weather: FilePath | WeatherTable | InlineTable
    """A dated forecast, read as any weather file. Or a table of `hour`, `clock`, `wave_height_m` and one
    turbine's `wind_mw`. It sets the horizon."""
    turbine: TurbineOrPath | TurbineFile | None = None
    """A power curve. The weather then gives `wind_speed_m_s` at hub height in place of `wind_mw`."""
    lines: TableSource | None = None
    """A table of `from_bus`, `to_bus`, `reactance` and `capacity_mw`. A single bus needs none."""
    generators: TableSource | None = None
    """A table of `name`, `bus`, `capacity_mw`, `variable_cost` and `is_farm`, and optionally `heat_rate`,
    `fuel_price` and `outage_h`."""
    network: Network | None = None
    """A MATPOWER case, in place of `lines` and `generators`."""
    load: TableSource | None = None
    """A table of `hour` and MW at `bus1`, `bus2` and so on, or a `load_factor` on the `network`'s loads."""
    price_per_mwh: PerMwh | FilePath | PriceTable | InlineTable | None = None
    """In place of a grid: one price, a table of `hour` and `price_per_mwh`, or a dated file."""
    farm_cost_per_mwh: PerMwh | None = None
    """The farm's marginal cost, where there is no table of `generators` to give it. By default 0."""
    work_cost_per_h: Annotated[float, Field(ge=0, le=1e12)]
    """The cost of an hour's work. An hour of a trip costs this times the vessel's `cost_factor`."""
    shift: Shift = "00:00-24:00"
    """The hours in which turbines may be worked on. Transfers may lie outside them."""
    crews: Annotated[int, Field(ge=1, le=1000)] = 1
    """How many trips may run at a time."""
    rounds: Annotated[int, Field(ge=1, le=1000)] = 1
    """How many jobs each turbine gets, and how many outages each generator."""
    objective: Objective = "profit"
    """The least `system-cost`, the farm's revenue less that (`cooperative`), or the farm's `profit`."""
    prices: Prices = "optimistic"
    """Where the market's price is not unique: the farm's best, or its worst."""
    wake: bool = True
    """Whether `wake_mw` is taken off each turbine's power."""
    stochastic: bool = False
    """Plan for every level of `uncertainty` at once."""
    uncertainty: Uncertainty | None = None
    """The scenarios of wind and waves."""
    alarms: dict[str, Annotated[int, Field(ge=1)]] = {}
    """By turbine: the last hour in which its first job may still be under way."""
    forced_outages: Literal["sampled"] | TableSource | None = None
    """A table of each `turbine` and `hour` without power, or `sampled` at each `forced_outage_rate`."""
    seed: Annotated[int, Field(ge=0)] = 1
    """For sampled forced outages."""
    fixed: Fixed | None = None
    """Jobs that stay as an earlier plan has them."""
    replan: Replan | None = None
    """Plan again part of the way through the horizon."""
    farm_file: FilePath | None = None
    """The scenario in which `--replay` follows the plan. `--write-case` writes it beside the case."""
