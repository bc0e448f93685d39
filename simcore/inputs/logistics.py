"""Technicians and vessels."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from simcore.inputs.base import Input, Money, MonthDay, NonNegative, Positive, Shift

KM_PER_NAUTICAL_MILE = 1.852


class Technicians(Input):
    """The pool from which every team is drawn."""

    count: Annotated[int, Field(ge=0, le=100_000)] = 0
    """How many can be at work at once."""
    cost_per_person_year: Money = 0
    """Paid whether they work or not."""
    shift: Shift = "07:00-19:00"
    """The working day in local time, from leaving port to coming back."""


class Charter(Input):
    """The terms of a vessel that is hired only when called."""

    duration_days: Annotated[float, Field(ge=0.25)]
    """The length of one charter, from the vessel's arrival."""
    mobilisation_days: NonNegative = 0
    """From the call to the vessel's arrival. No day rate is paid meanwhile."""
    mobilisation_cost: Money = 0
    """Paid for each vessel at each call."""
    call_at_backlog: Annotated[int, Field(ge=1)] | None = None
    """Call the vessel once this many jobs wait for it. By default 1, or never if `arrives_on` is given."""
    arrives_on: tuple[MonthDay, ...] = ()
    """Days on which a charter booked ahead starts every year, as month-day: `[05-01]`."""
    finish_job: bool = True
    """Whether a work vessel stays on, at its day rate, to finish the job in hand."""


class Vessel(Input):
    """A vessel type."""

    kind: Literal["transfer", "work"] | None = None
    """A `transfer` vessel makes day trips with several teams. A `work` vessel stays on site with one job
    at a time. By default a vessel with `seats` is a transfer vessel."""
    count: Annotated[int, Field(ge=0, le=1000)] = 1
    """How many there are. A charter brings all of them."""
    day_rate: Money = 0
    """Paid for each vessel and each day on hire, working or not."""
    speed_kn: Positive
    """Speed in transit."""
    seats: Annotated[int, Field(ge=1, le=1000)] | None = None
    """The most technicians on board."""
    max_wave_height_m: Positive | None = None
    """The highest significant wave height in which it sails and works. By default no limit."""
    max_wind_speed_m_s: Positive | None = None
    """The highest wind at hub height in which it sails and works. By default no limit."""
    shift: Shift | None = None
    """Its working hours. By default the technicians' shift."""
    charter: Charter | None = None
    """Without this, the vessel is on hire all the time."""
    transfer_minutes: NonNegative = 15
    """The time to put one team on a turbine, or to take it off."""
    min_work_window_h: Positive = 1
    """It sets out only if weather and shift leave this long for work, after transit and transfers."""
    max_teams: Annotated[int, Field(ge=1)] | None = None
    """The most teams on one trip of a transfer vessel. By default as many as have seats."""
    second_job: bool = True
    """Whether a transfer vessel moves a team that finishes early on to another job."""

    @model_validator(mode="after")
    def _transfer_vessel_has_seats(self) -> Self:
        if self.kind == "transfer" and self.seats is None:
            raise ValueError("a transfer vessel needs seats")
        return self

    @property
    def behaviour(self) -> str:
        return self.kind or ("transfer" if self.seats else "work")

    @property
    def transfer_h(self) -> float:
        return self.transfer_minutes / 60

    def sailing_h(self, distance_km: float) -> float:
        return distance_km / (self.speed_kn * KM_PER_NAUTICAL_MILE)

    def least_window_h(self, port_distance_km: float) -> float:
        """The shortest stretch of fair weather within the shift that is worth setting out for."""
        sailing_h = 0 if self.behaviour == "work" else self.sailing_h(port_distance_km)
        return self.min_work_window_h + 2 * (sailing_h + self.transfer_h)
