"""The `sweep` block: which keys to vary, and at which points."""

import math
from dataclasses import dataclass
from itertools import product
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from scenarios.suggest import suggest
from simcore.accounts.metrics import METRICS
from simcore.calendar import Floats
from simcore.inputs.base import Input

MAX_POINTS = 20_000
MORRIS_LEVELS = 4
MORRIS_STEP = MORRIS_LEVELS / (2 * (MORRIS_LEVELS - 1))
"""The share of a range by which SALib moves a key."""
STUDY_METRICS = ("availability_time", "cost_per_year", "cost_and_lost_revenue_per_year")
"""What a comparison or a sweep shows unless it is told otherwise. It stores every metric."""


def known_metric(name: str) -> str:
    if name not in METRICS:
        raise ValueError(f"there is no metric {name}. {suggest(name, METRICS)}")
    return name


class Range(Input):
    """Evenly spread numbers. They are rounded if the key takes only whole numbers."""

    low: float
    """The least value."""
    high: float
    """The greatest value."""
    steps: Annotated[int, Field(ge=2, le=1000)] | None = None
    """How many values to try. By default 5 in a grid, and 2 one at a time."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.low >= self.high:
            raise ValueError("low must be below high")
        return self


class Sweep(Input):
    """What `windkeep sweep` tries. Every point meets the same random numbers."""

    method: Literal["grid", "one-at-a-time", "sobol", "morris"] = "grid"
    """Every combination; each key alone, from the scenario as it is; or global sensitivity indices."""
    parameters: Annotated[dict[str, Annotated[list[Any], Field(min_length=1)] | Range], Field(min_length=1)]
    """For each dotted key, a list of values or a range."""
    metrics: Annotated[list[Annotated[str, AfterValidator(known_metric)]], Field(min_length=1)] = list(
        STUDY_METRICS
    )
    """The metrics to show and analyse. All are stored."""
    samples: Annotated[int, Field(ge=2, le=MAX_POINTS)] | None = None
    """Sobol's base samples (a power of 2, by default 64), or Morris's trajectories (by default 10, and
    at least half as many as a key has listed values)."""

    @model_validator(mode="after")
    def _samples_fit_the_method(self) -> Self:
        if self.method == "sobol" and self.samples and self.samples.bit_count() != 1:
            raise ValueError(
                f"Sobol's samples must be a power of 2, such as {2 ** self.samples.bit_length()}"
            )
        return self


@dataclass(frozen=True)
class Axis:
    """One key and its values."""

    key: str
    stated: list[Any] | Range
    whole: bool

    def values(self, steps: int) -> list[Any]:
        if isinstance(self.stated, list):
            return self.stated
        spread = np.linspace(self.stated.low, self.stated.high, self.stated.steps or steps)
        return list(dict.fromkeys(round(value) if self.whole else float(f"{value:.12g}") for value in spread))

    def levels(self, most: int) -> list[Any] | None:
        """Its values, if they are listed, or are no more than `most` whole numbers."""
        if isinstance(self.stated, list) or self.stated.steps:
            return self.values(2)
        numbers = range(round(self.stated.low), round(self.stated.high) + 1)
        return list(numbers) if self.whole and numbers.stop - numbers.start <= most else None

    def at(self, share: float) -> Any:
        """The value at a share of the way from the first to the last. Each is equally likely."""
        if isinstance(self.stated, list) or self.stated.steps:
            values = self.values(2)
            return values[min(int(share * len(values)), len(values) - 1)]
        low, high = self.stated.low, self.stated.high
        if self.whole:
            return min(round(low) + int(share * (round(high) - round(low) + 1)), round(high))
        return float(low + share * (high - low))


class Design:
    """The points of a sweep, and for Sobol or Morris the analysis that belongs to them."""

    def __init__(self, sweep: Sweep, axes: list[Axis], seed: int) -> None:
        self.method, self.axes = sweep.method, axes
        self.samples = sweep.samples or (64 if sweep.method == "sobol" else 10)
        self._levels = {axis.key: levels for axis in axes if (levels := axis.levels(2 * self.samples))}
        if self.method == "morris":  # a trajectory visits two values of each key
            self.samples = max([self.samples, *(math.ceil(len(each) / 2) for each in self._levels.values())])
        self._seed = seed % (2**32 - 1) + 1  # SALib takes 0 for no seed
        self._problem = {
            "num_vars": len(axes),
            "names": [axis.key for axis in axes],
            "bounds": [[0, 1]] * len(axes),
        }

    @property
    def size(self) -> int:
        if self.method == "grid":
            return math.prod(len(axis.values(5)) for axis in self.axes)
        if self.method == "one-at-a-time":
            return 1 + sum(len(axis.values(2)) for axis in self.axes)
        return self.samples * (len(self.axes) + (2 if self.method == "sobol" else 1))

    def points(self) -> list[dict[str, Any]]:
        """New values by key. One at a time, the first point is the scenario as it is."""
        keys = [axis.key for axis in self.axes]
        if self.method == "grid":
            return [
                dict(zip(keys, row, strict=True)) for row in product(*(axis.values(5) for axis in self.axes))
            ]
        if self.method == "one-at-a-time":
            return [{}, *({axis.key: value} for axis in self.axes for value in axis.values(2))]
        columns = [self._column(index, shares) for index, shares in enumerate(self._shares().T)]
        return [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)]

    def _column(self, index: int, shares: Floats) -> list[Any]:
        """Morris steps over half of a key's own levels, and starts from each of the lower ones in turn."""
        axis = self.axes[index]
        if self.method != "morris" or not (levels := self._levels.get(axis.key)):
            return [axis.at(share) for share in shares]
        step, random = len(levels) // 2, np.random.default_rng([self._seed, index])
        lower = random.permutation(np.resize(random.permutation(len(levels) - step), self.samples))
        is_upper = shares.reshape(self.samples, -1) > 0.5
        return [levels[place] for place in (lower[:, None] + step * is_upper).ravel()]

    def _step(self, axis: Axis) -> float:
        """The share of its range by which Morris moves a key."""
        count = len(self._levels.get(axis.key, ()))
        return (count // 2) / (count - 1) if count > 1 else MORRIS_STEP

    def _shares(self) -> Floats:
        if self.method == "sobol":
            from SALib.sample import sobol

            return sobol.sample(self._problem, self.samples, calc_second_order=False, seed=self._seed)
        from SALib.sample import morris

        return morris.sample(self._problem, self.samples, num_levels=MORRIS_LEVELS, seed=self._seed)

    def indices(self, outputs: Floats) -> dict[str, Floats]:
        """Each index for each axis, from a metric's mean at each point. A `_ci95` is half an interval."""
        if self.method == "morris":
            from SALib.analyze import morris

            found = morris.analyze(
                self._problem, self._shares(), outputs, num_levels=MORRIS_LEVELS, seed=self._seed
            )
            names = {"mu_star": "mu_star", "mu_star_ci95": "mu_star_conf", "mu": "mu", "sigma": "sigma"}
            to_range = np.array([MORRIS_STEP / self._step(axis) for axis in self.axes])
            return {name: to_range * np.asarray(found[theirs], float) for name, theirs in names.items()}
        names = {"total": "ST", "total_ci95": "ST_conf", "first_order": "S1", "first_order_ci95": "S1_conf"}
        if np.ptp(outputs) <= 1e-12 * np.abs(outputs).max():  # no variance to share out
            return {name: np.zeros(len(self.axes)) for name in names}
        from SALib.analyze import sobol

        found = sobol.analyze(self._problem, outputs, calc_second_order=False, seed=self._seed)
        return {name: np.asarray(found[theirs], float) for name, theirs in names.items()}
