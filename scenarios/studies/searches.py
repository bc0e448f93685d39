"""The `optimize` block: which keys to search, for what, and for how long."""

import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from optim.search.goals import Objective, Statistic
from optim.search.space import Genetics
from scenarios.studies.sweeps import known_metric
from simcore.inputs.base import Input, Positive
from simcore.scenario import MAX_REPLICATIONS, MAX_YEARS

_STATISTIC = re.compile(r"(\w+)(?:\.p([0-9]+(?:\.[0-9]+)?))?")


def read_statistic(text: str) -> Statistic:
    """`cost_per_year` is the mean, and `cost_per_year.p95` the 95th percentile."""
    match = _STATISTIC.fullmatch(text.strip())
    if not match:
        raise ValueError(f"{text} is not a metric, as in cost_per_year, or a percentile: cost_per_year.p95")
    percentile = float(match[2]) if match[2] else None
    if percentile is not None and not 0 < percentile < 100:
        raise ValueError(f"the percentile of {text} must lie between 0 and 100")
    return Statistic(known_metric(match[1]), percentile)


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


_OneOrMore = BeforeValidator(_listed, json_schema_input_type=str | list[str])
Statistics = Annotated[
    list[Annotated[str, AfterValidator(lambda text: read_statistic(text).name)]], _OneOrMore
]
Replications = Annotated[int, Field(ge=1, le=MAX_REPLICATIONS)]


class Bounds(Input):
    """The values that a key may take, with both ends."""

    low: Annotated[float, Field(ge=-1e15)]
    """The least value."""
    high: Annotated[float, Field(le=1e15)]
    """The greatest value."""
    step: Positive | None = None
    """The key moves in these steps from `low`. By default 1 for a whole number, one component for
    `policy.aged_share`, and otherwise a power of ten that gives 1,000 to 10,000 steps."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.low > self.high:
            raise ValueError("low must not be above high")
        if self.step and self.low < self.high and not 1e-12 < self.step / (self.high - self.low) < 1 + 1e-9:
            raise ValueError("step must fit between low and high, and at most 10¹² times")
        return self


class Aims(Input):
    """The objectives and constraints of a search."""

    minimise: Statistics = []
    """Metrics to make small. `cost_per_year` is the mean, and `cost_per_year.p95` the 95th percentile."""
    maximise: Statistics = []
    """Metrics to make large."""
    constraints: Annotated[list[str], _OneOrMore] = []
    """Comparisons of keys, metrics and numbers, as in `technicians.count <= 12 * vessels.ctv.count`."""

    @model_validator(mode="after")
    def _has_objectives(self) -> Self:
        names = self.minimise + self.maximise
        if not 1 <= len(names) <= 6:
            raise ValueError("needs from 1 to 6 metrics under minimise or maximise")
        if len(set(names)) < len(names):
            raise ValueError(f"{max(names, key=names.count)} is an objective twice")
        return self

    @property
    def objectives(self) -> tuple[Objective, ...]:
        names = self.minimise + self.maximise
        return tuple(Objective(read_statistic(name), name in self.maximise) for name in names)


class Optimize(Genetics, Aims):
    """What `windkeep optimize` searches. Every candidate meets the same random numbers."""

    parameters: Annotated[dict[str, Bounds], Field(min_length=1)]
    """The bounds of each dotted key."""
    replications: Replications | None = None
    """Lifetimes for each candidate. By default the scenario's."""
    years: Annotated[int, Field(ge=1, le=MAX_YEARS)] | None = None
    """A shorter lifetime, to search faster. The front is run again over the scenario's own."""
    final_replications: Replications | None = None
    """Fresh lifetimes for each point of the front. By default four times a candidate's."""
    front_size: Annotated[int, Field(ge=1, le=10_000)] | None = None
    """A longer front is thinned to this many points before it is run again. By default `population`."""
