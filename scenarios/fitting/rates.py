"""Constant failure rates."""

from typing import NamedTuple

from scipy.special import gammaincinv

TAILS = (0.025, 0.975)


def exact_interval(events: int, years: float) -> tuple[float, float]:
    """Garwood's 95 % interval for a Poisson rate. It holds for few events, and for none."""
    low = gammaincinv(events, TAILS[0]) if events else 0.0
    return float(low / years), float(gammaincinv(events + 1, TAILS[1]) / years)


class Belief(NamedTuple):
    """A gamma distribution of a rate, as the evidence that it amounts to."""

    events: float
    years: float

    @classmethod
    def of(cls, mean: float, sd: float) -> "Belief":
        return cls((mean / sd) ** 2, mean / sd**2)

    def updated(self, events: int, years: float) -> "Belief":
        return Belief(self.events + events, self.years + years)

    @property
    def mean(self) -> float:
        return self.events / self.years

    @property
    def sd(self) -> float:
        return self.events**0.5 / self.years

    @property
    def interval(self) -> tuple[float, float]:
        low, high = gammaincinv(self.events, TAILS) / self.years
        return float(low), float(high)
