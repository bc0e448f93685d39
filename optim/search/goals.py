"""What a search aims for, and what it must keep to."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simcore.accounts.metrics import METRICS
from simcore.calendar import Floats

Sample = dict[str, Floats]
"""Each metric's value in each replication."""

LOSS_OF_PROFIT = "cost_and_lost_revenue_per_year"
_ROUNDING = 1e-12


class Statistic(NamedTuple):
    """A metric's mean over the replications, or one of its percentiles."""

    metric: str
    percentile: float | None = None

    @property
    def name(self) -> str:
        return self.metric if self.percentile is None else f"{self.metric}.p{self.percentile:g}"

    def of(self, sample: Sample) -> float:
        values = sample[self.metric]
        return float(values.mean() if self.percentile is None else np.percentile(values, self.percentile))

    def interval(self, sample: Sample) -> tuple[float, float]:
        """At 95 %. A percentile's lies between two order statistics, and is NaN if there are too few."""
        values = sample[self.metric]
        if self.percentile is None:
            return METRICS[self.metric].estimate(values)[1:3]
        from scipy.stats import binom

        below, above = map(int, binom.ppf([0.025, 0.975], len(values), self.percentile / 100))
        if below < 1 or above >= len(values):
            return math.nan, math.nan
        ordered = np.sort(values)
        return float(ordered[below - 1]), float(ordered[above])


class Objective(NamedTuple):
    statistic: Statistic
    maximise: bool = False

    @property
    def sign(self) -> int:
        return -1 if self.maximise else 1

    def cost(self, values: Mapping[str, float]) -> float:
        """Its value, turned so that less is better."""
        return self.sign * values[self.statistic.name]


class Term(NamedTuple):
    """A number times some named values, and divided by others."""

    factor: float
    times: tuple[str, ...] = ()
    over: tuple[str, ...] = ()

    def of(self, values: Mapping[str, float]) -> float:
        divisor = math.prod(values[name] for name in self.over)
        product = self.factor * math.prod(values[name] for name in self.times)
        return product / divisor if divisor else math.nan


@dataclass(frozen=True)
class Constraint:
    """The sum of the terms `less` is at most the sum of the terms `more`, or below it if `strict`."""

    text: str
    less: tuple[Term, ...]
    more: tuple[Term, ...]
    strict: bool = False
    statistics: tuple[Statistic, ...] = ()
    """Those among its names. Without any, it can be judged before anything is simulated."""

    def slack(self, values: Mapping[str, float]) -> float:
        """The room that is left, relative to the two sides, from -1 to 1. Below 0 it is broken."""
        less, more = (sum(term.of(values) for term in side) for side in (self.less, self.more))
        if not math.isfinite(less + more):
            return -1.0
        gap = (more - less) / (abs(more) + abs(less)) if more != less else 0.0
        return gap + (-_ROUNDING if self.strict else _ROUNDING)


@dataclass(frozen=True)
class Goals:
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...] = ()

    @property
    def merit(self) -> Objective:
        """What makes a point the best: the only objective, or among several the loss of profit."""
        return self.objectives[0] if len(self.objectives) == 1 else Objective(Statistic(LOSS_OF_PROFIT))

    @property
    def statistics(self) -> list[Statistic]:
        limited = [statistic for constraint in self.constraints for statistic in constraint.statistics]
        return list(dict.fromkeys([objective.statistic for objective in self.objectives] + limited))

    def measure(self, sample: Sample) -> dict[str, float]:
        """The statistics that the goals name, and every metric's mean."""
        return {each.name: each.of(sample) for each in (*self.statistics, *map(Statistic, sample))}

    def costs(self, values: Mapping[str, float]) -> tuple[float, ...]:
        return tuple(objective.cost(values) for objective in self.objectives)

    def key_violation(self, point: Mapping[str, float]) -> float:
        return sum(max(0, -each.slack(point)) for each in self.constraints if not each.statistics)

    def metric_slack(self, values: Mapping[str, float]) -> float:
        """That of the tightest constraint on metrics."""
        return min((each.slack(values) for each in self.constraints if each.statistics), default=1.0)

    def broken(self, values: Mapping[str, float]) -> list[Constraint]:
        return [each for each in self.constraints if each.slack(values) < 0]
