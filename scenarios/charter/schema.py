"""The keys of a charter case. A monthly value is one number, twelve from January, or one for each month."""

from typing import Annotated

from pydantic import Field

from scenarios.files.paths import FilePath
from simcore.inputs.base import Input

MOST_MONTHS = 600
Count = Annotated[int, Field(ge=0, le=10_000)]
Hours = Annotated[float, Field(ge=0, le=1e6)]
Amount = Annotated[float, Field(ge=0, le=1e12)]
Size = Annotated[float, Field(ge=0, le=1e7)]
Price = Annotated[float, Field(ge=-1e7, le=1e7)]
Gap = Annotated[int, Field(ge=1, le=MOST_MONTHS)]


class Planned(Input):
    """The service that every turbine has again and again."""

    downtime_h: Hours
    """How long a visit stops its turbine."""
    vessel_hours: dict[str, Hours]
    """The hours that a visit takes of each vessel type. It needs them all."""
    min_gap_months: Gap
    """The least time from one visit, or from commissioning, to the next."""
    max_gap_months: Gap
    """The greatest."""
    min_visits: dict[Gap, Annotated[int, Field(ge=0)]] = {}
    """The fewest visits in all by the end of some months, so that none is skipped: `{12: 80, 24: 160}`."""


class Vessel(Input):
    """A type of vessel that is chartered by the month."""

    hours_per_charter: Hours | list[Hours]
    """The working hours that a month's charter gives. Monthly."""
    charter_cost: Amount | list[Amount]
    """Of one vessel for one month. Monthly."""
    available: Count | list[Count]
    """How many there are, for maintenance and installation together. Monthly."""
    used_by_installation: Count | list[Count] = 0
    """How many of them installation takes. Monthly."""
    spare_installation_hours: Hours | list[Hours] = 0
    """The hours that installation leaves over, at no cost. Monthly."""
    booked_ahead: bool = False
    """Whether the charters are fixed before any failure is known. Otherwise each scenario has its own."""
    signed: Count | list[Count] = 0
    """Charters that are signed already, and so paid for under any plan. Monthly."""
    charter_days: Annotated[float, Field(ge=0.25, le=31)] | None = None
    """How long a charter lasts, if not its whole month. Its hours and cost above are then for these days."""


class Failure(Input):
    """A type of failure. It stops a turbine until it is repaired."""

    vessel_hours: dict[str, Hours]
    """The hours that a repair takes of each vessel type. It needs them all."""
    rate_per_year: Annotated[float, Field(ge=0, le=1000)] | None = None
    """For one turbine. Fresh scenarios are sampled from it, and so are the plan's unless they are given."""
    scenarios: Annotated[list[Count | list[Count]], Field(min_length=1)] | None = None
    """For each equally likely scenario, the failures of the whole farm. Monthly."""
    backlog: Count = 0
    """Turbines that stand with this failure today. They can be repaired from the first month on."""


class CharterCaseFile(Input):
    """A case for `windkeep plan charter`."""

    name: str = "Charter case"
    """The title of the result."""
    currency: str = "EUR"
    """The unit of all money."""
    months: Annotated[int, Field(ge=1, le=MOST_MONTHS)]
    """The horizon."""
    start_month: Annotated[int, Field(ge=1, le=12)] = 1
    """The calendar month with which it begins; January is 1."""
    hours_per_month: Hours | list[Hours] | None = None
    """By default the calendar's. Monthly."""
    commissioned: Count | list[Count] = 0
    """Turbines that start to run, and start their service cycle, by month from the first. A short list is
    followed by zeros, and one number is the first month's."""
    last_serviced: list[Count] = []
    """Turbines that already run: those last serviced one month before the first, then two, and so on.
    Those past the greatest gap are visited as fast as the vessels allow."""
    turbine_output_mw: Size | list[Size]
    """The mean output of one turbine. Monthly."""
    price_per_mwh: Price | list[Price]
    """What lost energy is worth. A month with a negative price loses nothing. Monthly."""
    planned: Planned | None = None
    """The planned visits."""
    vessels: dict[str, Vessel]
    """The vessel types, by name."""
    failures: dict[str, Failure] = {}
    """The failure types, by name."""
    end_penalty_per_failure: Amount = 0
    """Charged for each failure that is unrepaired at the end of the horizon."""
    scenarios: Annotated[int, Field(ge=1, le=10_000)] | None = None
    """How many scenarios to sample. By default as many as are given, or else 100."""
    fresh_scenarios: Annotated[int, Field(ge=0, le=10_000)] = 1000
    """How many more to sample, on which the finished plan is tried."""
    seed: Annotated[int, Field(ge=0)] = 1
    """The same seed gives the same scenarios."""
    farm_file: FilePath | None = None
    """The scenario in which `--replay` follows the plan. `--write-case` writes it beside the case."""
