"""Work times: a fixed number of hours, or a distribution."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from simcore.calendar import Floats
from simcore.inputs.base import Input, NonNegative, Positive
from simcore.inputs.labels import Label

MAX_SPREAD = 1_000_000
_PARAMETERS = {
    "exponential": {"mean"},
    "lognormal": {"mean", "sd"},
    "uniform": {"low", "high"},
    "triangular": {"low", "mode", "high"},
}


class RandomHours(Input):
    """A random work time. Every parameter is in hours."""

    distribution: Literal["exponential", "lognormal", "uniform", "triangular"]
    """The kind of distribution."""
    mean: Annotated[Positive | None, Label(unit="h")] = None
    """The mean of an exponential or lognormal time."""
    sd: Annotated[NonNegative | None, Label(unit="h")] = None
    """The standard deviation of a lognormal time."""
    low: Annotated[NonNegative | None, Label("Least", unit="h")] = None
    """The least uniform or triangular time."""
    mode: Annotated[NonNegative | None, Label("Likeliest", unit="h")] = None
    """The likeliest triangular time."""
    high: Annotated[Positive | None, Label("Greatest", unit="h")] = None
    """The greatest uniform or triangular time."""

    @model_validator(mode="after")
    def _has_its_parameters(self) -> Self:
        needed = _PARAMETERS[self.distribution]
        if set(self._given) != needed:
            raise ValueError(f"a {self.distribution} time takes exactly: {', '.join(sorted(needed))}")
        bounds = [self._given[name] for name in ("low", "mode", "high") if name in needed]
        if bounds and (bounds != sorted(bounds) or bounds[0] == bounds[-1]):
            raise ValueError("low must be below high, with any mode between them")
        if self.sd and self.mean and self.sd > MAX_SPREAD * self.mean:
            raise ValueError(f"sd may be at most {MAX_SPREAD:,} times the mean")
        return self

    @property
    def _given(self) -> dict[str, float]:
        return self.model_dump(exclude={"distribution"}, exclude_none=True)

    @property
    def expected_h(self) -> float:
        given = self._given
        return given.get("mean", sum(given.values()) / len(given))

    def draw(self, random: np.random.Generator, size: tuple[int, int]) -> Floats:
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
