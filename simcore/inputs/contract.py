"""An availability guarantee, and what is paid when it is missed or beaten."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from simcore.inputs.base import Input, Money
from simcore.inputs.labels import PERCENT, Label, Topic

CauseName = Literal[
    "weather", "vessel", "technicians", "off-shift", "travel", "work", "policy", "parts", "berth", "delay"
]


class Contract(Input):
    """It is settled at the end of each year of the run. Its payments are no part of the O&M cost."""

    guarantee: Annotated[float, Field(gt=0, le=1), Label("Availability guarantee", Topic.MONEY, unit=PERCENT)]
    """The availability promised for each year: 97 % is 0.97."""
    role: Literal["operator", "contractor", "owner"] = "operator"
    """Whose money choices are judged by. An `operator` bears the O&M cost, lost revenue and damages, and
    earns the bonus. A `contractor` is the same without the lost revenue. An `owner` bears the O&M cost, lost
    revenue and the bonus, and receives the damages."""
    basis: Annotated[Literal["time", "energy"], Label("Basis of availability")] = "time"
    """Whether availability counts turbine-hours or energy."""
    excluded_tasks: tuple[str, ...] = ()
    """Tasks, or whole components, whose downtime counts as available."""
    excluded_causes: tuple[CauseName, ...] = ()
    """Causes of downtime that count as available."""
    damages_per_point: Annotated[Money | None, Label("Liquidated damages", Topic.MONEY)] = None
    """Owed for each percentage point below the guarantee, and in proportion for a part of one."""
    damages_revenue_share: Annotated[
        Annotated[float, Field(ge=0, le=10)] | None,
        Label("Damages, as a share of lost revenue", Topic.MONEY, unit=PERCENT),
    ] = None
    """In place of that, this share of the revenue lost below the guarantee is owed: 1 for all of it."""
    cap_per_year: Annotated[Money | None, Label("Cap on damages")] = None
    """The most that is owed for one year."""
    bonus_per_point: Money | None = None
    """Earned for each percentage point above `bonus_above`."""
    bonus_above: Annotated[
        Annotated[float, Field(gt=0, le=1)] | None, Label("Availability that earns a bonus", unit=PERCENT)
    ] = None
    """The availability from which a bonus is earned. By default the guarantee."""
    bonus_cap_per_year: Money | None = None
    """The most that is earned in one year."""

    @model_validator(mode="after")
    def _terms_agree(self) -> Self:
        if self.damages_per_point is not None and self.damages_revenue_share is not None:
            raise ValueError("give either damages_per_point or damages_revenue_share")
        if self.cap_per_year and self.damages_per_point is None and self.damages_revenue_share is None:
            raise ValueError("a cap needs damages_per_point or damages_revenue_share")
        if self.bonus_per_point is None and (self.bonus_above or self.bonus_cap_per_year is not None):
            raise ValueError("a bonus needs bonus_per_point")
        if (self.bonus_above or 1) < self.guarantee:
            raise ValueError("bonus_above must not be below the guarantee")
        return self

    @property
    def needs_energy_by_cause(self) -> bool:
        return self.basis == "energy" and bool(self.excluded_causes)

    def excludes(self, task: str, cause: str = "") -> bool:
        return cause in self.excluded_causes or any(covers(name, task) for name in self.excluded_tasks)


def covers(name: str, task: str) -> bool:
    """Whether a name is a task's own, or that of the component or failure mode to which it belongs."""
    return f"{task}.".startswith(f"{name}.")
