"""The keys of a schedule case."""

from typing import Annotated, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from optim.schedule.case import Family, Objective
from optim.schedule.corrective import Corrective
from optim.schedule.genetic import GeneticSettings
from scenarios.files.paths import FilePath
from scenarios.tables import TableSource
from simcore.inputs.base import Input, NonNegative, Positive, Share

Grid = float | TableSource
"""A value for each turbine and period: one number, or a table by turbine, by period or by both."""
Part = Literal["crew", "equipment", "infrastructure", "monitoring", "transport", "adjustment", "customers"]


class TriangleGrids(Input):
    low: Grid
    """The least possible value."""
    likely: Grid
    """The most credible value."""
    high: Grid
    """The greatest possible value."""


def _shape(value: object) -> str:
    """Three inline tables would also pass for the columns of one."""
    has_corner = isinstance(value, dict) and not value.keys().isdisjoint(TriangleGrids.model_fields)
    return "<fuzzy>" if has_corner or isinstance(value, TriangleGrids) else "<crisp>"


FuzzyGrid = Annotated[
    Annotated[Grid, Tag("<crisp>")] | Annotated[TriangleGrids, Tag("<fuzzy>")], Discriminator(_shape)
]


class PowerCurve(Input):
    rated_mw: Positive
    """Of one turbine."""
    cut_in_m_s: NonNegative
    """The wind speed at which it starts."""
    rated_m_s: Positive
    """The wind speed at which it reaches rated power."""
    cut_out_m_s: Positive
    """A period whose mean wind is above this gives nothing."""
    clip: bool = True
    """Hold power between zero and rated. With `false`, eq. 5 of Zhong et al. 2019 is taken as printed."""

    @model_validator(mode="after")
    def _speeds_rise(self) -> Self:
        if not self.cut_in_m_s < self.rated_m_s <= self.cut_out_m_s:
            raise ValueError("the speeds must rise from cut_in_m_s through rated_m_s to cut_out_m_s")
        return self


class CostParts(Input):
    """Each is for one period of work, except the two fixed costs."""

    crew_vessel: Grid = 0
    """For each person on a vessel."""
    crew_helicopter: Grid = 0
    """For each person in a helicopter."""
    crew_onshore: Grid = 0
    """For each person on shore."""
    vessel_fixed: Grid = 0
    """For each vessel, once a job."""
    helicopter_fixed: Grid = 0
    """For each helicopter, once a job."""
    vessel_running: Grid = 0
    """For each vessel."""
    helicopter_running: Grid = 0
    """For each helicopter."""
    equipment: Grid = 0
    """Spare parts and materials."""
    infrastructure: Grid = 0
    """Ports and helipads."""
    monitoring: Grid = 0
    """Watching the weather and the environment."""
    adjustment: Grid = 0
    """Changing the plan."""
    customers: Grid = 0
    """Keeping customers through a shortage."""


class EmissionRates(Input):
    vessel_per_km: NonNegative
    """Kilograms of gas for each kilogram that a vessel carries a kilometre."""
    helicopter_per_km: NonNegative
    """The same for a helicopter."""
    person_kg: NonNegative
    """A person's weight."""


class Replan(Input):
    from_period: Annotated[int, Field(ge=1)]
    """The first period that can still be planned."""
    schedule: TableSource | None = None
    """What was done, as `turbine` and `start`. Work that started before `from_period` stays, and a job under
    way pauses for closed periods."""


class ScheduleFile(Input):
    """A case for `windkeep plan schedule`."""

    name: str = "Maintenance schedule"
    """The title of the report."""
    currency: str = "EUR"
    """Of every cost."""
    seed: Annotated[int, Field(ge=0)] = 1
    """The same seed gives the same front, unless the clock ends the search."""
    turbines: TableSource
    """A row a job: its turbine, how long it takes and what it needs."""
    periods: TableSource
    """A row a period: the demand and the limits."""
    power: FuzzyGrid | None = None
    """What each turbine gives in each period, in the unit of the demand."""
    wind_speed_m_s: FuzzyGrid | None = None
    """In place of `power`, with `power_curve`. The demand is then in MWh a period."""
    power_curve: PowerCurve | None = None
    """Turns `wind_speed_m_s` into energy."""
    period_h: Positive = 168
    """The length of a period."""
    confidence: Share = 0.9
    """The credibility with which fuzzy power must cover demand, where `periods` states none."""
    cost: Grid | None = None
    """The cost of one period of work. It may be negative, as lost revenue is at a negative price."""
    cost_parts: CostParts | None = None
    """In place of `cost`."""
    cost_exponents: dict[Literal["all", Part], FuzzyGrid] = Field(default_factory=dict)
    """Each part's cost is multiplied by the expected value of e to this power. `all` is for the rest."""
    exponents: TableSource | None = None
    """A row a period and a column an attitude. By default those of Zhong et al. 2018."""
    attitude: str | None = None
    """A column of `exponents`, or else rational, optimistic, wait_and_see (the default) or pessimistic."""
    objective: Objective = "reliability"
    """What is traded against cost."""
    emissions: EmissionRates | None = None
    """Needed with a `ghg_kg` limit."""
    ignore: list[Family] = Field(default_factory=list)
    """The constraint families to switch off."""
    replan: Replan | None = None
    """Plan again part of the way through the horizon."""
    corrective: Corrective | None = None
    """Adds the cost of failures, the least total cost and the break-even point."""
    nsga2: GeneticSettings = GeneticSettings()
    """The settings of `--method nsga2`."""
    farm_file: FilePath | None = None
    """The scenario in which `--replay` follows the plan. `--write-case` writes it beside the case."""
