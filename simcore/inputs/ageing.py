"""Components that age: their shocks, their maintenance, and what is uncertain about them."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from simcore.inputs.base import Input, Share
from simcore.inputs.limits import Limits
from simcore.inputs.lives import Days, Law, Life, LifeForm
from simcore.inputs.tasks import Task

Increase = Annotated[float, Field(ge=0, le=100)]
Exponent = Annotated[float, Field(ge=0, le=10)]


class Shocks(Input):
    """Impacts on each component of a type. By day t, (t ÷ `scale_days`) ^ `shape` are expected."""

    scale_days: Days
    """The time from commissioning by which one shock is expected."""
    shape: Annotated[float, Field(ge=0.1, le=10)] = 1
    """1 for a steady rate, and above 1 for a rate that grows."""
    critical_share: Share = 0
    """The share of shocks that fail the component."""
    influential_share: Share = 0
    """The share that add to its age. The rest are minor, and do nothing."""
    age_increase: (
        Increase
        | Annotated[tuple[Increase, ...], Field(min_length=1)]
        | Annotated[dict[Share, Increase], Field(min_length=1)]
    ) = 0
    """The share of its age that an influential shock adds. A list gives one for each maintenance level, from
    replacement down to basic care. A mapping gives it from each share of life on: `{0: 0.06, 0.9: 0.15}`."""

    @model_validator(mode="after")
    def _shares_fit(self) -> Self:
        if self.harmful_share > 1 + 1e-12:
            raise ValueError("critical_share and influential_share add up to more than 1")
        if isinstance(self.age_increase, dict) and 0 not in self.age_increase:
            raise ValueError("age_increase must also give the increase from 0, for a new component")
        return self

    @property
    def harmful_share(self) -> float:
        return self.critical_share + self.influential_share


class RepairCrew(Input):
    """Who does an imperfect repair. Its hours and parts follow from those of a preventive replacement."""

    technicians: Annotated[int, Field(ge=0, le=1000)] = 0
    """The team, taken from the pool."""
    vessel: str | Annotated[tuple[str, ...], Field(min_length=1)] | None = None
    """The vessel type that the job needs, or a list of them. Without one it is done from shore."""


class Ageing(Input):
    """How a component ages towards a hidden life, and the work that a policy may order for it."""

    life: Life
    """The age at which it fails. Age follows the calendar."""
    shocks: Shocks | None = None
    """Impacts that fail it or add to its age."""
    failure_replacement: Task
    """The replacement of a failed component."""
    preventive_replacement: Task | None = None
    """The replacement of one that still works. By default the same work as after a failure."""
    repair: RepairCrew | None = None
    """Who does an imperfect repair. By default those who do a preventive replacement."""
    basic_care: Task | None = None
    """A check that leaves the age as it is. By default there is none."""

    @property
    def replacement(self) -> Task:
        return self.preventive_replacement or self.failure_replacement

    def repair_task(self, parts_share: float = 1, time_share: float = 1) -> Task:
        full = self.replacement
        crew = dict(self.repair or RepairCrew(technicians=full.technicians, vessel=full.vessel))
        if not self.repair:
            crew |= {limit: getattr(full, limit) for limit in Limits.model_fields}
        work_h, parts_cost = full.expected_work_h * time_share, full.parts_cost * parts_share
        return Task(work_h=work_h, parts_cost=parts_cost, **crew, stops_turbine=full.stops_turbine)

    def tasks(self) -> dict[str, Task]:
        tasks = {name: task for name, task in self if isinstance(task, Task)}
        return tasks | ({"repair": self.repair_task()} if self.repair else {})


class PredictionError(Input):
    """The error in the predicted share of life that is left. It is normal, and shrinks as failure nears."""

    mean: Share = 0
    """The mean size of the error at the point of failure."""
    mean_slope: Share = 0
    """What the mean gains for a whole life left."""
    sd: Share = 0
    """The error's standard deviation at the point of failure."""
    sd_slope: Share = 0
    """What the standard deviation gains for a whole life left."""
    optimistic_share: Share = 0.5
    """The chance that the error is added to the life left, and not taken from it."""
    persistent: bool = False
    """Whether a component keeps its luck for life. By default each inspection draws afresh."""


class UncertainRepair(Input):
    """How imperfect repairs differ from one to the next."""

    age_factor_sd: Annotated[float, Field(ge=0, lt=0.5)] = 0
    """The standard deviation of the age factor, which follows a beta distribution."""
    cost_exponent_sd: Annotated[float, Field(ge=0, le=2)] = 0
    """The standard deviation of the cost exponent, which is normal."""
    time_exponent_sd: Annotated[float, Field(ge=0, le=2)] = 0
    """The standard deviation of the time exponent, which is normal."""

    def beta_shapes(self, mean: float) -> tuple[float, float]:
        size = mean * (1 - mean) / max(self.age_factor_sd, 1e-6) ** 2 - 1
        return mean * size, (1 - mean) * size


class AgeingSettings(Input):
    """What holds for all the ageing components of a farm."""

    inspections_per_year: Annotated[int, Field(ge=1, le=8760)] = 6
    """Evenly spaced decision points, at which each life is predicted. The last is at the lifetime's end."""
    repair_age_factors: Annotated[
        tuple[Annotated[float, Field(ge=0.01, le=0.99)], ...], Field(min_length=1, max_length=50)
    ] = (0.5, 0.7)
    """What a repair of each level multiplies the age by. The first level is for the oldest components."""
    repair_cost_exponent: Exponent = 2
    """A repair's parts are those of a preventive replacement, times (1 − age factor) to this power."""
    repair_time_exponent: Exponent = 2
    """The same for its hours."""
    uncertain_life: LifeForm | None = None
    """Gives every life this distribution in place of its own, and keeps its mean."""
    prediction_error: PredictionError | None = None
    """Without this, predictions are exact."""
    uncertain_repair: UncertainRepair | None = None
    """Without this, all the repairs of a level are alike."""

    @model_validator(mode="after")
    def _age_factors_can_spread(self) -> Self:
        for factor in self.repair_age_factors:
            if self.uncertain_repair and min(self.uncertain_repair.beta_shapes(factor)) <= 0:
                limit = (factor * (1 - factor)) ** 0.5
                raise ValueError(f"around an age factor of {factor}, age_factor_sd must be below {limit:.3g}")
        return self

    def law(self, life: Life) -> Law:
        return self.uncertain_life.with_mean(life.law.mean_h) if self.uncertain_life else life.law
