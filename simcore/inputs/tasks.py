"""The work that a farm needs: repairs of failures, and calendar services."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from simcore.inputs.base import Input, Money, NonNegative, Positive, Season, Share, Variation
from simcore.inputs.durations import RandomHours, RandomWait
from simcore.inputs.labels import CURRENCY, Label, Topic
from simcore.inputs.limits import Limits

MAX_RATE_PER_YEAR = 10_000
EARLY_REPAIR, FALSE_ALARM = "early-repair", "false-alarm"
"""What results add to a failure mode's name for the work that its alarms cause."""
_FALSE_ALARM_WORK_H = 2

AgeFactors = dict[
    Annotated[int, Field(ge=1)] | Annotated[float, Field(ge=1)], Annotated[float, Field(ge=0, le=1000)]
]


class Task(Limits):
    """What one job takes. Its weather limits hold for its work at sea, beside the vessel's."""

    work_h: Annotated[NonNegative | RandomHours, Label("Work time")]
    """Hands-on hours: a number, or a distribution."""
    technicians: Annotated[
        int, Field(ge=0, le=1000, json_schema_extra={"type": "number"}), Label("Team size")
    ] = 0
    """The team, taken from the pool. With 0, the vessel's own crew does the work.
    A mean such as 2.3 is rounded down, and the work is lengthened to the same labour."""
    vessel: Annotated[
        str | Annotated[tuple[str, ...], Field(min_length=1)] | None, Label("Vessel needed")
    ] = None
    """The vessel type that the job needs, or a list of which any will do, the preferred first.
    Without one it is done from shore."""
    unbroken_window: Annotated[bool, Label("Needs one unbroken weather window")] = False
    """Whether the work must be done in one go, within one weather window."""
    spare_part: str | None = None
    """The entry of `spare_parts` of which the job needs one."""
    wait_h: NonNegative | RandomWait = 0
    """Hours from when the job arises until it can go ahead, as for a diagnosis, a specialist or a part that
    nobody stocks: a number, or a distribution. It ties up nobody, and its cause of downtime is `delay`."""
    parts_cost: Money = 0
    """Paid when the job is finished."""
    stops_turbine: Annotated[
        Literal["during-work", "until-done", "never"], Label("When the work stops the turbine")
    ] = "during-work"
    """When the work itself stops the turbine. `until-done` keeps it stopped between working days."""

    @property
    def vessels(self) -> tuple[str, ...]:
        """The vessel types that can do the job."""
        return (self.vessel,) if isinstance(self.vessel, str) else tuple(dict.fromkeys(self.vessel or ()))

    @property
    def can_occur(self) -> bool:
        return getattr(self, "rate_per_year", None) != 0

    @property
    def longest_work_h(self) -> float:
        return self.work_h.longest_h if isinstance(self.work_h, RandomHours) else self.work_h

    @property
    def expected_wait_h(self) -> float:
        return self.wait_h.expected_h if isinstance(self.wait_h, RandomWait) else self.wait_h

    @property
    def expected_work_h(self) -> float:
        return self.work_h.expected_h if isinstance(self.work_h, RandomHours) else self.work_h


class Weibull(Input):
    """A Weibull time to failure, in years of 8,760 running hours."""

    scale_years: Annotated[float, Field(ge=1e-4), Label("Characteristic life", Topic.FAILURES)]
    """The time by which 63 % have failed."""
    shape: Annotated[float, Field(ge=0.1, le=100)]
    """Above 1 for wear-out, below 1 for early failures."""
    scale_cv: Annotated[Variation, Label("Error of the scale")] = 0
    """If the scale is an estimate, its standard error as a share of it. It is then drawn once a lifetime,
    for all assets, with the stated value as its median."""
    shape_cv: Annotated[Variation, Label("Error of the shape")] = 0
    """The same for the shape."""
    correlation: Annotated[float, Field(ge=-1, le=1)] = 0
    """Between those two errors. It is near -1 if few of the observed components have failed."""


class UncertainRate(Input):
    """A rate that is an estimate. It is drawn from a gamma distribution once a lifetime, for all assets."""

    mean: Annotated[
        float, Field(gt=0, le=MAX_RATE_PER_YEAR), Label("Mean failure rate", Topic.FAILURES, unit="per year")
    ]
    """The best estimate."""
    sd: Annotated[
        float,
        Field(ge=0, le=MAX_RATE_PER_YEAR),
        Label("Standard deviation of the failure rate", unit="per year"),
    ]
    """Its standard deviation."""


class Detection(Input):
    """Monitoring of one failure mode. It changes how faults end, and not how many arise."""

    share: Annotated[Share, Label("Share of faults detected")]
    """The share of faults that raise an alarm."""
    warning_days: Annotated[float, Field(gt=0, le=3650), Label("Warning time")]
    """The running time from an alarm to the failure. A fault that is nearer raises its alarm at once."""
    repair: Annotated[Task, Label("Early repair")]
    """The work that prevents the failure, if it is finished in time. The turbine runs on meanwhile."""
    false_alarms_per_year: Annotated[float, Field(ge=0, le=365)] = 0
    """For each turbine or other asset. A policy cannot tell them from true ones."""
    false_alarm_visit: Task | None = None
    """The work of finding nothing wrong. By default two hours for the repair's team and vessel."""
    cost_per_year: Annotated[Money, Label("Cost for the farm")] = 0
    """The system's cost for the whole farm."""
    cost_per_turbine_year: Annotated[Money, Label("Cost for each turbine", unit=f"{CURRENCY}/year")] = 0
    """Its cost for each turbine or other asset that it watches."""

    @property
    def visit(self) -> Task:
        repair = self.repair
        return self.false_alarm_visit or Task(
            work_h=_FALSE_ALARM_WORK_H,
            technicians=repair.technicians,
            vessel=repair.vessel,
            stops_turbine="never" if repair.stops_turbine == "never" else "during-work",
        )


class FailureMode(Task):
    """One way in which a component fails, and its repair."""

    rate_per_year: Annotated[
        Annotated[float, Field(ge=0, le=MAX_RATE_PER_YEAR)] | UncertainRate | None,
        Label("Failure rate", Topic.FAILURES),
    ] = None
    """Failures in 8,760 running hours, at a constant rate, or `{mean, sd}`. Give this or `weibull`."""
    weibull: Annotated[Weibull | None, Label("Weibull life")] = None
    """The running time from new, or from this mode's last repair, to its next failure."""
    output_loss: Share = 1
    """The share of output lost until the repair. 1 stops the turbine; less derates it."""
    renews: Annotated[bool, Label("Repair renews the component")] = False
    """Whether the repair makes the whole component new, which also clears its other faults."""
    rate_factor_from_year: Annotated[AgeFactors | None, Label("Failure rate factor by age")] = None
    """Multiplies its rate from a year of operation on, in place of the farm's factors: `{1: 2, 3: 1}`."""
    detection: Annotated[Detection | None, Label("Condition monitoring")] = None
    """Monitoring that warns of some of these failures."""

    @model_validator(mode="after")
    def _has_one_law(self) -> Self:
        if (self.rate_per_year is None) == (self.weibull is None):
            raise ValueError("give either rate_per_year or weibull")
        return self

    @property
    def mean_rate_per_year(self) -> float | None:
        rate = self.rate_per_year
        return rate.mean if isinstance(rate, UncertainRate) else rate


class Overdue(Input):
    """What follows when a service is late, until it is done."""

    after_days: Annotated[NonNegative, Label("Grace period")] = 0
    """The days past its date from which `rate_factor` holds."""
    rate_factor: Annotated[float, Field(ge=1, le=1000), Label("Failure rate factor")] = 1
    """Multiplies the failure rates of its turbine, substation or cable. A farm-wide service's acts on all
    turbines."""
    stop_after_days: Annotated[NonNegative | None, Label("Turbine stops after")] = None
    """The days past its date from which the turbine stands. By default it never does."""


class Service(Task):
    """Work that falls due by the calendar."""

    every_days: Annotated[Positive, Field(ge=1), Label("Service interval")]
    """The interval between due dates. A date is missed if the last service is still open."""
    season: Season | None = None
    """The part of the year in which the service falls due and may be started."""
    first_due_day: Annotated[NonNegative | None, Label("First due after", unit="days")] = None
    """Days from commissioning to the first due date. By default the season's first day, or else 0."""
    spread_days: Annotated[NonNegative | None, Label("Due dates spread over")] = None
    """The turbines' due dates are spread evenly over this. By default `every_days`, or 0 with a season."""
    overdue: Annotated[Overdue | None, Label("Overdue service")] = None
    """What being late costs. By default nothing."""
