"""The `plan:` block: what the planners need and a farm cannot supply."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from optim.market.case import Objective
from scenarios.charter.schema import Amount, Gap
from scenarios.market.schema import Network
from scenarios.tables import TableSource
from simcore.inputs.base import Input, MonthDay, Share

Megawatts = Annotated[float, Field(ge=0, le=1e7)]


class SchedulePlan(Input):
    """What `windkeep plan schedule` adds to the farm."""

    start: MonthDay | None = None
    """The first day of week 1, as month-day. By default the scenario's `start`, or 01-01, or the first day of
    the service's season."""
    weeks: Annotated[int, Field(ge=1, le=520)] | None = None
    """The horizon, in which every turbine is serviced. By default the service's interval, up to 52."""
    demand_mw: Megawatts | list[Megawatts] | None = None
    """The mean power that the farm must give: one number, or one for each week. By default half of its
    mean power in its poorest week, without its largest turbine, or less if the services need it."""
    min_workable_share: Share = 0.25
    """A week is closed if the weather leaves less than this share of a calm week's working hours."""
    resource_share: Annotated[float, Field(gt=0, le=1)] = 1
    """The share of the room that repairs leave which the service may take."""


class MarketPlan(Input):
    """What `windkeep plan market` adds to the farm. Without a grid, the farm takes the site's prices."""

    start: MonthDay | None = None
    """The day whose midnight begins hour 1. By default the scenario's `start`, or 06-01, or the first day of
    the service's season."""
    days: Annotated[int, Field(ge=1, le=365)] = 28
    """The horizon."""
    turbines: Annotated[int, Field(ge=1)] | Annotated[list[str], Field(min_length=1)] | None = None
    """The turbines to service: their names, or how many of those due soonest. By default as many as take
    half of the trips that the weather allows."""
    lines: TableSource | None = None
    """As in a market case."""
    generators: TableSource | None = None
    """As in a market case."""
    network: Network | None = None
    """As in a market case."""
    load: TableSource | None = None
    """As in a market case, with a row for each hour of the horizon."""
    objective: Objective = "profit"
    """As in a market case."""

    @model_validator(mode="after")
    def _has_a_whole_grid(self) -> Self:
        has_a_part = any(table is not None for table in (self.lines, self.generators, self.load))
        if has_a_part and self.network is None and (self.generators is None or self.load is None):
            raise ValueError("a grid needs a `network`, or both `generators` and `load`")
        return self


class CharterPlan(Input):
    """What `windkeep plan charter` adds to the farm. Month 1 is the scenario's first."""

    months: Gap | None = None
    """The horizon. By default 24, or 12 for a farm that runs one year."""
    min_gap_months: Gap | None = None
    """The least time from one service to the next. By default three quarters of its interval."""
    max_gap_months: Gap | None = None
    """The greatest. By default five quarters of its interval, or less if it would be `overdue`."""
    end_penalty_per_failure: Amount | None = None
    """Charged for each failure that is unrepaired at the end. By default a year of a turbine's revenue."""
    scenarios: Annotated[int, Field(ge=1, le=10_000)] = 40
    """How many failure scenarios to sample."""
    booked_ahead: bool | None = None
    """Whether the charters are one calendar, fixed before any failure is known. By default those of a type
    are, unless a simple rule for calling it does better in the simulator."""


class Plan(Input):
    """What the planners need beside the farm. Every key has a default."""

    service: str | None = None
    """The turbines' service that is planned. By default the one with the most hours of work a year."""
    confidence: Annotated[float, Field(gt=0, le=0.99)] = 0.9
    """The share of jobs that must end on time in the simulator."""
    trials: Annotated[int, Field(ge=1, le=10_000)] = 16
    """The lifetimes on which the farm's room is measured, and on which each plan is tried."""
    schedule: SchedulePlan = Field(default_factory=SchedulePlan)
    """For `windkeep plan schedule`."""
    market: MarketPlan = Field(default_factory=MarketPlan)
    """For `windkeep plan market`."""
    charter: CharterPlan = Field(default_factory=CharterPlan)
    """For `windkeep plan charter`."""
