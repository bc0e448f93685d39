"""Vessels, the port, spare parts and forecasts."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from simcore.calendar import HOURS_PER_DAY, Calendar
from simcore.inputs.base import Input, Money, MonthDay, NonNegative, Positive, Season, Shift
from simcore.inputs.finance import Fuel
from simcore.inputs.labels import CURRENCY, PERCENT, Label, Topic
from simcore.inputs.limits import Limits

KM_PER_NAUTICAL_MILE = 1.852


class Charter(Input):
    """The terms of a vessel that is hired only when called."""

    duration_days: Annotated[float, Field(ge=0.25), Label("Length of a charter", Topic.CHARTERS)]
    """The length of one charter, from the vessel's arrival."""
    mobilisation_days: Annotated[NonNegative, Label("Mobilisation time", Topic.CHARTERS)] = 0
    """From the call to the vessel's arrival. No day rate is paid meanwhile."""
    mobilisation_cost: Annotated[Money, Label(topic=Topic.CHARTERS)] = 0
    """Paid for each vessel at each call."""
    call_at_backlog: Annotated[
        Annotated[int, Field(ge=1)] | None, Label("Call at a backlog of", Topic.CHARTERS, unit="jobs")
    ] = None
    """Call the vessel once this many jobs wait for it, or no more can come. A job counts once for each
    turbine that it stops. By default 1, or never if `arrives_on` or `call_at_output_loss` is given."""
    call_at_output_loss: Annotated[
        Annotated[float, Field(gt=0, le=1)] | None,
        Label("Call at an output loss of", Topic.CHARTERS, unit=PERCENT),
    ] = None
    """Call the vessel once a job waits for it and faults have taken this share of the farm's output."""
    max_wait_days: Annotated[NonNegative | None, Label("Longest wait before a call", Topic.CHARTERS)] = None
    """Call the vessel once a job has waited this long, however few there are."""
    arrives_on: Annotated[tuple[MonthDay, ...], Label("Booked arrival dates")] = ()
    """Days on which a charter booked ahead starts every year, as month-day: `[05-01]`."""
    finish_job: Annotated[bool, Label("Stays to finish the job")] = True
    """Whether a work vessel stays on, at its day rate, to finish the job in hand, or a tug until its
    turbines are back."""

    @property
    def backlog(self) -> float:
        """How many jobs call the vessel."""
        return self.call_at_backlog or (math.inf if self.arrives_on or self.call_at_output_loss else 1)


class SpeedLimit(Season):
    """A lower speed for a part of every year."""

    speed_kn: Positive
    """The highest speed allowed."""


class Break(Input):
    """A regular break in a service vessel's work. It begins with that day's shift."""

    every_days: Annotated[int, Field(ge=1), Label("Interval")]
    """From the start of one to the start of the next."""
    duration_h: NonNegative
    """Its length, without any sailing."""
    cost: Money = 0
    """Paid each time, for each vessel on hire."""

    @model_validator(mode="after")
    def _ends_before_the_next(self) -> Self:
        if self.duration_h >= self.every_days * HOURS_PER_DAY:
            raise ValueError("it would never end: duration_h must be shorter than every_days")
        return self


class Tow(Input):
    """How a tug takes a floating turbine to port and back."""

    speed_kn: Positive
    """Speed with a turbine in tow."""
    disconnect_h: Annotated[NonNegative, Label("Time to disconnect")] = 0
    """The time to free the turbine from its moorings and cable."""
    reconnect_h: Annotated[NonNegative, Label("Time to reconnect")] = 0
    """The time to hook it up again."""


class Vessel(Limits):
    """A vessel type. Its weather limits hold for work, and without `transit` for sailing too."""

    kind: Annotated[
        Literal["transfer", "work", "service", "helicopter", "tug"] | None, Label("Kind of vessel")
    ] = None
    """A `transfer` vessel makes day trips with several teams. A `work` vessel stays on site with one job
    at a time. A `service` vessel stays on site with its technicians living aboard. A `helicopter` flies
    one team at a time. A `tug` tows turbines to port. By default a vessel with `tow` is a tug, one with
    `seats` is a transfer vessel, and any other is a work vessel."""
    count: Annotated[int, Field(ge=0, le=1000), Label("Number of vessels", Topic.FLEET)] = 1
    """How many there are. A charter brings all of them."""
    day_rate: Annotated[Money, Label(topic=Topic.FLEET)] = 0
    """Paid for each vessel and each day on hire, working or not."""
    day_rate_by_month: dict[Annotated[int, Field(ge=1, le=12)], Money] = {}
    """The day rate in some months of the year, in place of `day_rate`: `{6: 200000, 7: 200000}`."""
    cost_per_transit_h: Annotated[Money, Label("Cost in transit", unit=f"{CURRENCY}/h")] = 0
    """Paid for each hour of sailing or flying, on top of the day rate."""
    speed_kn: Annotated[Positive, Label("Transit speed")]
    """Speed in transit."""
    fuel: Fuel | None = None
    """What it burns, for the cost of fuel and its CO2."""
    port_distance_km: Annotated[NonNegative | None, Label("Distance from its base")] = None
    """From its own base to the farm. By default the site's."""
    seats: Annotated[int, Field(ge=1, le=1000)] | None = None
    """The most technicians on board. So many live on a service vessel."""
    transit: Annotated[Limits | None, Label("Transit limits")] = None
    """Its limits for sailing or flying, in place of all those for work."""
    shift: Annotated[Shift | None, Label("Working hours", Topic.CREW)] = None
    """Its working hours. By default the technicians' shift, or round the clock for a tug."""
    daylight_only: bool = False
    """Whether it works only between sunrise and sunset at `site.latitude_deg`. True for a helicopter."""
    closed_season: Season | None = None
    """The part of every year in which it may not work."""
    speed_limit: SpeedLimit | None = None
    """The part of every year in which it must go slowly."""
    charter: Charter | None = None
    """Without this, the vessel is on hire all the time."""
    transfer_minutes: Annotated[NonNegative, Label("Transfer time")] = 15
    """The time to put one team on a turbine, or to take it off."""
    min_work_window_h: Annotated[Positive, Label("Shortest weather window")] = 1
    """It sets out only if weather and shift leave this long for work, after transit and transfers."""
    max_teams: Annotated[Annotated[int, Field(ge=1)] | None, Label("Most teams out at once")] = None
    """The most teams that one vessel has out at once. By default as many as have seats."""
    second_job: Annotated[bool, Label("Moves teams on to a second job")] = True
    """Whether a transfer vessel moves a team that finishes early on to another job."""
    port_call: Break | None = None
    """When a service vessel sails to port, for stores and a new crew."""
    crew_change: Break | None = None
    """When a service vessel changes crew at sea, between port calls."""
    tow: Tow | None = None
    """What towing takes, for a tug."""

    @model_validator(mode="before")
    @classmethod
    def _defaults_of_its_kind(cls, keys: Any) -> Any:
        if not isinstance(keys, dict):
            return keys
        if keys.get("kind") == "helicopter":
            return {"daylight_only": True} | keys
        return {"shift": "00:00-24:00"} | keys if keys.get("tow") else keys

    @model_validator(mode="after")
    def _has_the_keys_of_its_kind(self) -> Self:
        kind = self.behaviour
        if kind in ("transfer", "service", "helicopter") and self.seats is None:
            raise ValueError(f"a vessel of kind {kind} needs seats")
        if (kind == "tug") != (self.tow is not None):
            raise ValueError("a tug needs tow, and no other kind of vessel takes it")
        if kind == "tug" and self.transit:
            raise ValueError("a tug takes no transit, since its limits hold for the whole tow")
        if kind != "service" and (self.port_call or self.crew_change):
            raise ValueError("port_call and crew_change are only for a vessel of kind service")
        return self

    @property
    def behaviour(self) -> str:
        return self.kind or ("tug" if self.tow else "transfer" if self.seats else "work")

    @property
    def transfer_h(self) -> float:
        return self.transfer_minutes / 60

    def limit_kn_at(self, time_h: float, calendar: Calendar) -> float:
        limit = self.speed_limit
        return limit.speed_kn if limit and limit.contains(time_h, calendar) else math.inf

    def sailing_h(self, distance_km: float, limit_kn: float = math.inf) -> float:
        return distance_km / (min(self.speed_kn, limit_kn) * KM_PER_NAUTICAL_MILE)

    def base_km(self, port_distance_km: float) -> float:
        return port_distance_km if self.port_distance_km is None else self.port_distance_km

    def towing_h(self, port_distance_km: float, limit_kn: float = math.inf) -> float:
        assert self.tow
        return self.base_km(port_distance_km) / (min(self.tow.speed_kn, limit_kn) * KM_PER_NAUTICAL_MILE)

    def overhead_h(self, port_distance_km: float, limit_kn: float = math.inf) -> float:
        """The part of a window that goes on one team's transit and transfers."""
        stays_on_site = self.behaviour in ("work", "service")
        sailing_h = 0 if stays_on_site else self.sailing_h(self.base_km(port_distance_km), limit_kn)
        return 2 * (sailing_h + self.transfer_h)

    def least_window_h(self, port_distance_km: float, limit_kn: float = math.inf) -> float:
        """The shortest stretch of fair weather within the shift that is worth setting out for."""
        sailing_h = self.sailing_h(self.base_km(port_distance_km), limit_kn)
        if self.tow:
            moorings_h = max(self.tow.disconnect_h, self.tow.reconnect_h)
            return sailing_h + moorings_h + self.towing_h(port_distance_km, limit_kn)
        between_flights_h = 2 * sailing_h if self.kind == "helicopter" else 0
        return max(self.min_work_window_h, between_flights_h) + self.overhead_h(port_distance_km, limit_kn)


class Port(Input):
    """The quay at which towed turbines are repaired."""

    berths: Annotated[int, Field(ge=1, le=1000), Label("Number of berths", Topic.FLEET)] = 1
    """How many turbines it can hold at once."""
    berth_day_rate: Money = 0
    """Paid for each day that a turbine lies at the quay."""
    shift: Annotated[Shift | None, Label("Working hours")] = None
    """Its working hours. By default the technicians' shift."""


class SparePart(Input):
    """A part that is kept in stock, or ordered when it is needed."""

    stock: Annotated[int, Field(ge=0, le=1_000_000), Label("Spares in stock", Topic.SPARES)] = 0
    """How many there are at the start, and the level to which an order fills the store."""
    reorder_point: Annotated[int, Field(ge=0)] | None = None
    """Order when the parts in store and on order, less those that jobs wait for, fall to this.
    By default each part is replaced as it is taken."""
    lead_time_days: Annotated[NonNegative, Label(topic=Topic.SPARES)]
    """From an order to its delivery."""
    holding_cost_per_part_year: Annotated[Money, Label("Holding cost of a spare")] = 0
    """Paid for each part while it lies in store."""
    part_cost: Annotated[Money | None, Label("Price of a spare")] = None
    """What each part of the first stock costs. By default the highest `parts_cost` of its tasks."""

    @model_validator(mode="after")
    def _reorders_below_its_stock(self) -> Self:
        if self.reorder_point is not None and self.reorder_point >= self.stock:
            raise ValueError("reorder_point must be below stock")
        return self


class Forecast(Input):
    """How far the forecast for the coming day is from the weather that follows."""

    wave_error_m: Annotated[NonNegative, Label("Error in wave height")] = 0
    """The standard deviation of the error in wave height."""
    wind_error_m_s: Annotated[NonNegative, Label("Error in wind speed")] = 0
    """The standard deviation of the error in wind speed."""
    price_error_per_mwh: Annotated[NonNegative, Label("Error in price", unit=f"{CURRENCY}/MWh")] = 0
    """The standard deviation of the error in the price that a policy is told."""
