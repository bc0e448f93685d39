"""The distribution of an ageing component's life."""

import math
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.base import Input, Share
from simcore.inputs.labels import Label, Topic

Days = Annotated[float, Field(ge=0.01, le=1e7)]
Shape = Annotated[float, Field(ge=0.1, le=100)]

_FORMS = {"weibull": {"shape"}, "exponential": set(), "uniform": {"spread_share"}, "normal": {"sd_days"}}
_OWN_PARAMETERS = {"weibull": {"scale_days", "shape"}, "uniform": {"low_days", "high_days"}}


class Law(NamedTuple):
    """A life distribution, in the one form that both engines draw from."""

    family: Literal["weibull", "uniform", "normal"]
    mean_h: float
    width_h: float = 0
    """A normal's standard deviation, half of a uniform's range, or a Weibull's scale if that is fixed."""
    shapes: tuple[float, float] = (1, 1)


class LifeForm(Input):
    """A life distribution, apart from its mean."""

    distribution: Literal["weibull", "exponential", "uniform", "normal"] = "weibull"
    """The kind of distribution. A normal life is cut off at zero."""
    shape: Shape | tuple[Shape, Shape] | None = None
    """A Weibull's shape. `[2, 3]` is an uncertain one, drawn evenly for each component type and lifetime."""
    sd_days: Days | None = None
    """A normal's standard deviation."""
    spread_share: Share | None = None
    """A uniform life lies within this share of its mean, on either side."""

    def _choices(self) -> list[set[str]]:
        return [_FORMS[self.distribution]]

    @model_validator(mode="after")
    def _has_its_parameters(self) -> Self:
        given = {name for name, value in self if value is not None} - {"distribution"}
        if given not in self._choices():
            choices = ", or ".join(" and ".join(sorted(keys)) or "no other key" for keys in self._choices())
            raise ValueError(f"the {self.distribution} distribution takes {choices}")
        if isinstance(self.shape, tuple) and self.shape[0] > self.shape[1]:
            raise ValueError("give the lower shape first")
        return self

    @property
    def shapes(self) -> tuple[float, float]:
        return self.shape if isinstance(self.shape, tuple) else (self.shape or 1, self.shape or 1)

    def with_mean(self, mean_h: float) -> Law:
        match self.distribution:
            case "uniform":
                return Law("uniform", mean_h, mean_h * (self.spread_share or 0))
            case "normal":
                return Law("normal", mean_h, HOURS_PER_DAY * (self.sd_days or 0))
            case _:
                return Law("weibull", mean_h, shapes=self.shapes)


class Life(LifeForm):
    """The age at which a component fails, given by its mean or by the distribution's own parameters."""

    mean_days: Annotated[Days | None, Label("Mean life", Topic.FAILURES)] = None
    """The mean life."""
    scale_days: Annotated[Days | None, Label("Characteristic life", Topic.FAILURES)] = None
    """A Weibull's scale: the age by which 63 % have failed."""
    low_days: Annotated[float, Field(ge=0, le=1e7)] | None = None
    """The shortest uniform life."""
    high_days: Days | None = None
    """The longest uniform life."""

    def _choices(self) -> list[set[str]]:
        own = _OWN_PARAMETERS.get(self.distribution)
        return [_FORMS[self.distribution] | {"mean_days"}, *([own] if own else [])]

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if self.high_days and (self.low_days or 0) > self.high_days:
            raise ValueError("low_days must not be above high_days")
        return self

    @property
    def law(self) -> Law:
        if self.mean_days:
            return self.with_mean(HOURS_PER_DAY * self.mean_days)
        if self.scale_days:
            scale_h = HOURS_PER_DAY * self.scale_days
            return Law("weibull", scale_h * math.gamma(1 + 2 / sum(self.shapes)), scale_h, self.shapes)
        low_h, high_h = (HOURS_PER_DAY * (days or 0) for days in (self.low_days, self.high_days))
        return Law("uniform", (low_h + high_h) / 2, (high_h - low_h) / 2)
