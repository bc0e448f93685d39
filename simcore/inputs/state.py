"""What is known of a running farm on the day that the run starts."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from simcore.calendar import HOURS_PER_DAY, Calendar
from simcore.inputs.base import Date, Input, Money, NonNegative, Share
from simcore.inputs.tasks import Detection

Days = Annotated[float, Field(ge=0, le=100_000)]
Count = Annotated[int, Field(ge=0, le=1_000_000)]


class Dated(Input):
    """A fact whose time is given as a date, or as days from the start."""

    date_key: ClassVar[str]
    days_key: ClassVar[str]
    is_past: ClassVar[bool] = True

    @model_validator(mode="after")
    def _has_one_time(self) -> Self:
        given = [key for key in (self.date_key, self.days_key) if getattr(self, key) is not None]
        if len(given) > 1 or (not given and self.needs_time):
            raise ValueError(f"give either {self.date_key} or {self.days_key}")
        return self

    @property
    def needs_time(self) -> bool:
        return True

    @property
    def time_key(self) -> str | None:
        return next((key for key in (self.date_key, self.days_key) if getattr(self, key) is not None), None)

    def time_h(self, calendar: Calendar) -> float:
        """Negative before the start."""
        if day := getattr(self, self.date_key):
            return calendar.time_h(day)
        hours = HOURS_PER_DAY * (getattr(self, self.days_key) or 0)
        return 0 - hours if self.is_past else hours


class OpenJob(Dated):
    """Work that is open at the start: a failure, an alarm, a service or a preventive job."""

    date_key, days_key = "since", "days_open"

    turbine: int | str | None = None
    """Its name, or its number from 1. Or the name of a substation or cable, and none for a farm-wide task."""
    task: str
    """The name that results give it, such as `gearbox.replacement`."""
    since: Date | None = None
    """When it failed, raised its alarm or fell due. By default at the start."""
    days_open: Days | None = None
    """The same, in days before the start."""
    worked_h: NonNegative = 0
    """The hands-on hours already done."""

    @property
    def needs_time(self) -> bool:
        return False


class ComponentAge(Dated):
    """The age of one component. Its lives are drawn given that it has survived so far."""

    date_key, days_key = "installed", "age_days"

    turbine: int | str
    """Its name, or its number from 1. Or the name of a substation or cable."""
    component: str
    """The component's name, or a cable's type."""
    installed: Date | None = None
    """When it was last new."""
    age_days: Days | None = None
    """The same, in days before the start."""


class LastService(Dated):
    """When a service was last done. The next falls due one interval later."""

    date_key, days_key = "done", "days_ago"

    turbine: int | str | None = None
    """Its name, or its number from 1. Or the name of a substation or cable, and none for a farm-wide task."""
    service: str
    """The service's name."""
    done: Date | None = None
    """The day on which it was finished."""
    days_ago: Days | None = None
    """The same, in days before the start."""


class PartsHeld(Dated):
    """Spare parts in store and on order. The rows of one part add up."""

    date_key, days_key, is_past = "arrives", "arrives_in_days", False

    part: str
    """An entry of `spare_parts`."""
    in_store: Count = 0
    """How many are in store, with those that are set aside for open jobs."""
    on_order: Count = 0
    """How many are on order."""
    arrives: Date | None = None
    """When they are delivered."""
    arrives_in_days: Days | None = None
    """The same, in days from the start."""

    @property
    def needs_time(self) -> bool:
        return self.on_order > 0


class SignedCharter(Dated):
    """A charter that is signed. One that began before the start has paid for its mobilisation."""

    date_key, days_key, is_past = "arrives", "arrives_in_days", False

    vessel: str
    """A vessel type with charter terms."""
    arrives: Date | None = None
    """The first day on hire."""
    arrives_in_days: Annotated[float, Field(ge=-100_000, le=100_000)] | None = None
    """The same, in days from the start. It is negative for a vessel that is there already."""
    days: Annotated[float, Field(ge=0.25, le=100_000)] | None = None
    """Its whole length. By default the terms' `duration_days`."""
    count: Annotated[int, Field(ge=1)] | None = None
    """How many vessels. By default all of the type."""
    day_rate: Money | None = None
    """The rate that was agreed. By default the vessel's."""
    mobilisation_cost: Money | None = None
    """The sum that was agreed for each vessel. By default the terms' `mobilisation_cost`."""
    mobilisation_days: Days | None = None
    """How long before its arrival the vessel is called. By default the terms' `mobilisation_days`."""


class InstalledMonitoring(Input):
    """Monitoring that was at work before the start, so that the run does not open with a burst of alarms.

    The faults that it had warned of count as repaired, unless their alarms are among the open jobs.
    """

    task: str
    """The failure mode that it watches, such as `gearbox.replacement`."""
    share: Share | None = None
    """The share of faults that it has detected so far. By default that of the mode's `detection`."""
    warning_days: Annotated[float, Field(gt=0, le=3650)] | None = None
    """The warning that it has given so far. By default that of the mode's `detection`."""

    def terms(self, detection: Detection | None) -> tuple[float | None, float | None]:
        """Its share and its days of warning."""
        if detection is None:
            return self.share, self.warning_days
        return (
            detection.share if self.share is None else self.share,
            self.warning_days or detection.warning_days,
        )


class State(Input):
    open_jobs: tuple[OpenJob, ...] = ()
    components: tuple[ComponentAge, ...] = ()
    last_services: tuple[LastService, ...] = ()
    spare_parts: tuple[PartsHeld, ...] = ()
    charters: tuple[SignedCharter, ...] = ()
    monitoring: tuple[InstalledMonitoring, ...] = ()
