"""Work times and waits: a fixed number of hours, or a distribution."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from simcore.calendar import Floats
from simcore.inputs.base import Input, NonNegative, Positive, Share, Variation
from simcore.inputs.labels import Label

MAX_SPREAD = 1_000_000
_PARAMETERS = {
    "exponential": {"mean"},
    "lognormal": {"mean", "sd"},
    "uniform": {"low", "high"},
    "triangular": {"low", "mode", "high"},
    "pareto": {"low", "shape", "high"},
}
IN_HOURS = ("mean", "sd", "low", "mode", "high")


class RandomHours(Input):
    """A random time, in hours."""

    distribution: Literal["exponential", "lognormal", "uniform", "triangular", "pareto"]
    """The kind of distribution. `pareto` has a heavy tail: a few very long times make much of the total."""
    mean: Annotated[Positive | None, Label(unit="h")] = None
    """The mean of an exponential or lognormal time."""
    sd: Annotated[NonNegative | None, Label(unit="h")] = None
    """The standard deviation of a lognormal time."""
    low: Annotated[NonNegative | None, Label("Least", unit="h")] = None
    """The least uniform, triangular or Pareto time."""
    mode: Annotated[NonNegative | None, Label("Likeliest", unit="h")] = None
    """The likeliest triangular time."""
    high: Annotated[Positive | None, Label("Greatest", unit="h")] = None
    """The greatest uniform or triangular time, or the cap at which a longer Pareto time is cut off."""
    shape: Annotated[float, Field(ge=0.1, le=100)] | None = None
    """A Pareto time's tail index: the share that last over `h` is (`low` ÷ `h`) to this power.
    The long stops of real farms have about 1."""
    mean_cv: Annotated[Variation, Label("Error of the mean")] = 0
    """If the mean is an estimate, its standard error as a share of it. All the times of a lifetime are then
    multiplied by one gamma factor of mean 1. A Pareto time takes `shape_cv` instead."""
    shape_cv: Annotated[Variation, Label("Error of the shape")] = 0
    """If `shape` is an estimate, its standard error as a share of it. It is then drawn once a lifetime."""

    @model_validator(mode="after")
    def _has_its_parameters(self) -> Self:
        needed, is_pareto = _PARAMETERS[self.distribution], self.distribution == "pareto"
        if set(self._given) != needed:
            cap = ". high is the cap, without which it may have no mean" * (is_pareto and not self.high)
            raise ValueError(f"a {self.distribution} time takes exactly: {', '.join(sorted(needed))}{cap}")
        bounds = [self._given[name] for name in ("low", "mode", "high") if name in needed]
        if bounds and (bounds != sorted(bounds) or bounds[0] == bounds[-1]):
            raise ValueError("low must be below high, with any mode between them")
        if self.sd and self.mean and self.sd > MAX_SPREAD * self.mean:
            raise ValueError(f"sd may be at most {MAX_SPREAD:,} times the mean")
        if is_pareto and not self.low:
            raise ValueError("low must be above 0 for a pareto time")
        if self.mean_cv if is_pareto else self.shape_cv:
            raise ValueError(
                f"the error of a {self.distribution} time is {'shape' if is_pareto else 'mean'}_cv"
            )
        return self

    @property
    def _given(self) -> dict[str, float]:
        return {name: value for name in (*IN_HOURS, "shape") if (value := getattr(self, name)) is not None}

    @property
    def expected_h(self) -> float:
        given = self._given
        if self.shape:
            span = math.log(given["high"]) - math.log(given["low"])
            power = min((1 - self.shape) * span, 700)
            return given["low"] * (1 + span * (math.expm1(power) / power if power else 1))
        return given.get("mean", sum(given.values()) / len(given))

    @property
    def longest_h(self) -> float:
        return self.high if self.high and not self.mean_cv else math.inf

    def draw(self, random: np.random.Generator, size: tuple[int, ...]) -> Floats:
        given = self._given
        match self.distribution:
            case "exponential":
                return random.exponential(given["mean"], size)
            case "lognormal":
                variance = math.log1p((given["sd"] / given["mean"]) ** 2)
                return random.lognormal(math.log(given["mean"]) - variance / 2, math.sqrt(variance), size)
            case "uniform":
                return random.uniform(given["low"], given["high"], size)
            case "triangular":
                return random.triangular(given["low"], given["mode"], given["high"], size)
            case "pareto":
                logs = np.minimum(random.standard_exponential(size) / given["shape"], 600)
                return np.minimum(given["low"] * np.exp(logs), given["high"])


class RandomWait(RandomHours):
    """A random wait, in hours, which only some jobs may meet."""

    share: Share = 1
    """The share of jobs that wait. The others go ahead at once."""
    share_cv: Annotated[Variation, Label("Error of the share")] = 0
    """If `share` is an estimate, its standard error as a share of it. It is then drawn once a lifetime."""

    @property
    def expected_h(self) -> float:
        return self.share * super().expected_h

    def draw(self, random: np.random.Generator, size: tuple[int, ...]) -> Floats:
        return np.where(random.random(size) < self.share, super().draw(random, size), 0.0)
