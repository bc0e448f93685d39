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


class Choices(Input):
    """The alternatives of which a candidate takes one."""

    choices: (
        Annotated[list[Any], Field(min_length=1)] | Annotated[dict[str, dict[str, Any]], Field(min_length=1)]
    )
    """A list of values for the key. Or bundles by name, each with new values by dotted key as in a variant:
    the parameter's own name is then free, and a value in a bundle may be searched in its turn."""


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
        if len(names) > 6 or (not names and getattr(self, "parameters", True)):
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

    parameters: dict[str, Bounds | Choices | Annotated[list[Any], Field(min_length=1)]] = {}
    """The bounds or choices of each dotted key. Without any, a search is proposed from the scenario."""
    replications: Replications | None = None
    """The most lifetimes for a candidate: a clear loser gets fewer. By default the scenario's. If the farm's
    remaining life is searched in place of a short run, fewer do: as many simulated years, and at least 20."""
    years: Annotated[int, Field(ge=1, le=MAX_YEARS)] | None = None
    """A shorter lifetime, to search faster. The front is run again over all the years that are judged."""
    final_replications: Replications | None = None
    """Fresh lifetimes for each point of the front. By default four times `replications`."""
    front_size: Annotated[int, Field(ge=1, le=10_000)] | None = None
    """A longer front is thinned to this many points before it is run again. By default `population`."""
