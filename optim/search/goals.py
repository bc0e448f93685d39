"""What a search aims for, and what it must keep to."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from simcore.accounts.metrics import METRICS, require_metrics
from simcore.accounts.statistics import NOTHING_UNSEEN, Unseen, percentile_interval
from simcore.calendar import Floats

Sample = dict[str, Floats]
"""Each metric's value in each replication."""

LOSS_OF_PROFIT = "cost_and_lost_revenue_per_year"
_ROUNDING = 1e-12
_RESAMPLES = 100


class Change(NamedTuple):
    """A difference between two samples of the same lifetimes."""

    mean: float
    error: float
    """The standard error, or NaN from too few lifetimes."""
    lifetimes: int

    def margin(self, sure: float = 0.975) -> float:
        """How far off it may be on one side. By default half a 95 % interval."""
        from scipy.special import stdtrit

        return float(stdtrit(self.lifetimes - 1, sure)) * self.error

    @property
    def within_noise(self) -> bool:
        return not abs(self.mean) > self.margin()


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

    @property
    def fewest(self) -> int:
        """The lifetimes from which it says something. A percentile needs two beyond it."""
        tail = 100 if self.percentile is None else min(self.percentile, 100 - self.percentile)
        return max(3, math.ceil(200 / tail))

    def change(self, sample: Sample, base: Sample) -> Change:
        """Over the lifetimes that both have. A percentile's error comes from resampling them in pairs."""
        if self.metric not in sample or self.metric not in base:
            return Change(math.nan, math.nan, 0)
        count = min(len(sample[self.metric]), len(base[self.metric]))
        values, others = sample[self.metric][:count], base[self.metric][:count]
        values = np.where(np.abs(values - others) <= _ROUNDING * np.abs(others), others, values)
        if self.percentile is None:
            gaps = values - others
            error = gaps.std(ddof=1) / math.sqrt(count) if count > 1 else math.nan
            return Change(float(gaps.mean()), float(error), count)
        rows = np.vstack(
            [np.arange(count), np.random.default_rng(0).integers(count, size=(_RESAMPLES, count))]
        )
        gaps = np.subtract(*np.percentile([values[rows], others[rows]], self.percentile, axis=2))
        return Change(float(gaps[0]), float(gaps[1:].std()) if count >= self.fewest else math.nan, count)

    def interval(self, sample: Sample, unseen: Unseen = NOTHING_UNSEEN) -> tuple[float, float]:
        """At 95 %. A percentile's lies between two order statistics, and is NaN if there are too few."""
        values = sample[self.metric]
        if self.percentile is None:
            return METRICS[self.metric].estimate(values, unseen)[1:3]
        return percentile_interval(values, self.percentile)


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
        """The room that is left, relative to the two sides, from -1 to 1. Below 0 it is broken.

        It does not bind a candidate that lacks one of its keys.
        """
        if any(name not in values for term in self.less + self.more for name in term.times + term.over):
            return 1.0
        less, more = (sum(term.of(values) for term in side) for side in (self.less, self.more))
        if not math.isfinite(less + more):
            return -1.0
        gap = (more - less) / (abs(more) + abs(less)) if more != less else 0.0
        return gap + (-_ROUNDING if self.strict else _ROUNDING)


@dataclass(frozen=True)
class Goals:
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...] = ()
    numbers: Callable[[Mapping[str, Any]], Mapping[str, float]] = dict
    """The values that a point gives to the keys that constraints name."""
    money: str = LOSS_OF_PROFIT
    """The metric that holds all that the one who decides bears."""

    @property
    def merit(self) -> Objective:
        """What makes a point the best: the only objective, or among several all the money."""
        return self.objectives[0] if len(self.objectives) == 1 else Objective(Statistic(self.money))

    @property
    def statistics(self) -> list[Statistic]:
        limited = [statistic for constraint in self.constraints for statistic in constraint.statistics]
        return list(dict.fromkeys([objective.statistic for objective in self.objectives] + limited))

    def require(self, sample: Sample) -> None:
        require_metrics((statistic.metric for statistic in self.statistics), sample, "optimize")

    def measure(self, sample: Sample) -> dict[str, float]:
        """The statistics that the goals name, and every metric's mean."""
        self.require(sample)
        return {each.name: each.of(sample) for each in (*self.statistics, *map(Statistic, sample))}

    def costs(self, values: Mapping[str, float]) -> tuple[float, ...]:
        return tuple(objective.cost(values) for objective in self.objectives)

    def key_violation(self, point: Mapping[str, Any]) -> float:
        numbers = self.numbers(point)
        return sum(max(0, -each.slack(numbers)) for each in self.constraints if not each.statistics)

    def metric_slack(self, values: Mapping[str, float]) -> float:
        """That of the tightest constraint on metrics."""
        return min((each.slack(values) for each in self.constraints if each.statistics), default=1.0)

    def broken(self, values: Mapping[str, float]) -> list[Constraint]:
        return [each for each in self.constraints if each.slack(values) < 0]
