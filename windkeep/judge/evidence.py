"""What the simulations of one scenario have shown so far, and what they have yet to meet."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from simcore.accounts.metrics import LEVELISED_TOTAL_COST, TOTAL_COST, join_metrics, lifetime_metrics
from simcore.accounts.statistics import Z_95, Unseen
from simcore.accounts.tally import Key, Tally
from simcore.calendar import Floats
from simcore.scenario import Scenario
from windkeep.judge.changes import Changes
from windkeep.judge.rare_events import MISSED_GUARANTEE, RareEvent, entries_of, rare_events

ENOUGH_EVENTS, MANY_EVENTS = 10, 30
"""A verdict that hangs on an event needs the first number of them. From the second on, the sample speaks
for itself."""
_HIDDEN_EVENTS = 4
"""At most about so many more events are expected than were met: with more, meeting so few has odds of 2 %."""
_UNKNOWN_SHARE = 0.2
"""How much of an event's size a change to its vessel, team or policy is taken to alter."""
_SIZE_ERROR = 2
"""The factor by which an event's rough size may be too small."""
_UNNAMED_SIZE = 0.3
"""The size of an event that the scenario does not name, as a share of the spread between lifetimes."""


@dataclass(frozen=True, eq=False)
class Evidence:
    scenario: Scenario
    events: Mapping[str, RareEvent]
    parts: tuple[Mapping[str, Floats], ...] = ()
    """The metrics of each batch."""
    revenues: tuple[Floats, ...] = ()
    """What each lifetime of a batch could have earned, at its present value if there is a discount rate."""
    pooled: Tally | None = None
    replications: int = 0

    @classmethod
    def none_yet(cls, scenario: Scenario) -> "Evidence":
        return cls(scenario, rare_events(scenario))

    @classmethod
    def of(cls, scenario: Scenario, values: Mapping[str, Floats], pooled: Tally) -> "Evidence":
        """From simulations that were run elsewhere."""
        count = len(values[TOTAL_COST])
        revenues = np.full(count, _potential_revenue(pooled).item() / count)
        return cls(scenario, rare_events(scenario), (values,), (revenues,), pooled, count)

    def with_more(self, tally: Tally) -> "Evidence":
        return replace(
            self,
            parts=(*self.parts, lifetime_metrics(tally)),
            revenues=(*self.revenues, _potential_revenue(tally)),
            pooled=Tally.stack([*filter(None, [self.pooled]), tally]).pooled(),
            replications=self.replications + tally.replications,
        )

    @cached_property
    def values(self) -> dict[str, Floats]:
        """Each metric in each replication."""
        return join_metrics(self.parts)

    @cached_property
    def mean_lifetime(self) -> Tally:
        assert self.pooled
        return Tally({key: values / self.replications for key, values in self.pooled.series.items()})

    @property
    def money(self) -> str:
        """The metric by which it is judged."""
        return LEVELISED_TOTAL_COST if LEVELISED_TOTAL_COST in self.parts[0] else TOTAL_COST

    def rate(self, name: str, replications: int) -> float:
        """Events in a lifetime, by the scenario, unless so many simulations show that to be too high."""
        if (event := self.events.get(name)) is None:
            return 0
        series = self.mean_lifetime.series
        met = sum(series[key].item() for key in event.counted_in if key in series)
        return min(event.per_lifetime, met + _HIDDEN_EVENTS * event.bunching / replications)

    def size(self, name: str, metric: str) -> float:
        """What one event adds to a metric of the lifetime in which it comes."""
        if name not in self.events or metric not in self._sizes:
            return 0
        return self._sizes[metric][list(self.events).index(name)]

    @cached_property
    def _sizes(self) -> dict[str, list[float]]:
        """A mean lifetime with each event is set against one without, so that every metric has its say."""
        mean = self.mean_lifetime
        rows = [{}, *(entries_of(event, self.scenario, mean) for event in self.events.values())]
        series = {key: np.repeat(values, len(rows), axis=0) for key, values in mean.series.items()}
        for key in {key for row in rows for key in row}:
            series[key] = series.get(key, 0) + np.array([[row.get(key, 0)] for row in rows], float)
        metrics = lifetime_metrics(Tally(series))
        return {metric: (values[1:] - values[0]).tolist() for metric, values in metrics.items()}


def _potential_revenue(tally: Tally) -> Floats:
    is_discounted = Key("present_potential_revenue") in tally.series
    return tally.total("present_potential_revenue" if is_discounted else "potential_revenue")[:, 0]


class Scarce(NamedTuple):
    """An event of which the simulations hold too few for their spread to be trusted."""

    name: str
    rates: tuple[float, float]
    """In a lifetime of the scenario, and of the base if there is one."""
    met: float
    """How many independent ones the simulations are expected to hold."""
    bunching: float
    unknown_share: float


class Shortfall:
    """What rare events may still add to a scenario's means, or to their differences from a base's."""

    def __init__(self, own: Evidence, base: Evidence | None = None, changes: Changes | None = None) -> None:
        self._own, self._base, self._changes = own, base, changes
        self._count = min(own.replications, base.replications) if base else own.replications
        self._scarce = list(self._find())

    def unseen(self, metric: str) -> Unseen:
        below = above = 0.0
        for event in self._scarce:
            known, unknown = self._margins(event, metric)
            fading = 1 - event.met / MANY_EVENTS
            below += fading * (min(known, 0) - unknown) ** 2
            above += fading * (max(known, 0) + unknown) ** 2
        least = 0.0
        if self._base and self._changes and not self._changes.is_certain and metric in self._base.values:
            least = _UNNAMED_SIZE * float(self._base.values[metric].std()) / self._count
        # Rounded, so that the order in which batches were summed cannot show.
        return Unseen(*(float(f"{each:.4g}") for each in (math.sqrt(below), math.sqrt(above), least)))

    def needed(self, metric: str, tolerance: float) -> tuple[int, str] | None:
        """The replications needed, and for which event, if too few events could hide more than this."""
        stakes = [
            (abs(known) + unknown, event)
            for event in self._scarce
            if event.met < ENOUGH_EVENTS - 1e-6
            for known, unknown in [self._stakes(event, metric)]
        ]
        hidden = sum(stake for stake, _ in stakes)
        if hidden <= tolerance:
            return None
        stakes.sort(key=lambda pair: pair[1].met)
        waived = np.cumsum([stake for stake, _ in stakes]) <= tolerance  # the rarest, while they hide little
        event = stakes[min(int(waived.sum()), len(stakes) - 1)][1]
        return math.ceil(self._count * ENOUGH_EVENTS / event.met - 1e-6), event.name

    def _find(self) -> Iterator[Scarce]:
        own, base, changes = self._own, self._base, self._changes
        for name, event in {**(base.events if base else {}), **own.events}.items():
            is_reached = bool(changes and changes.reach(*event.depends_on))
            if base and not is_reached and base.events.get(name) == own.events.get(name):
                continue  # it is the same in both, and cancels
            rates = own.rate(name, self._count), base.rate(name, self._count) if base else 0
            if (count := self._count * max(rates) / event.bunching) < MANY_EVENTS:
                yield Scarce(name, rates, count, event.bunching, is_reached * self._unknown_share(name))

    def _unknown_share(self, name: str) -> float:
        """A missed guarantee is sized at one point. A choice alters that as far as it moves availability."""
        if name != MISSED_GUARANTEE or not (self._base and self._changes):
            return _UNKNOWN_SHARE
        if self._changes.reach(("contract",)):
            return 1
        own, base = (each.values["availability_contract"][: self._count] for each in (self._own, self._base))
        return min(100 * float(np.abs(own - base).mean()), 1)

    def _sizes(self, event: Scarce, metric: str) -> tuple[float, float]:
        return self._own.size(event.name, metric), self._base.size(event.name, metric) if self._base else 0

    def _stakes(self, event: Scarce, metric: str) -> tuple[float, float]:
        """What the event is expected to add to the mean, and how much more it may add or take away."""
        (rate, base_rate), (size, base_size) = event.rates, self._sizes(event, metric)
        unknown = min(event.rates) * event.unknown_share * max(abs(size), abs(base_size))
        return rate * size - base_rate * base_size, unknown

    def _margins(self, event: Scarce, metric: str) -> tuple[float, float]:
        """The same two, as half a Poisson count's 95 % interval. No more can be missing than is expected."""
        (known, unknown), (size, base_size) = self._stakes(event, metric), self._sizes(event, metric)
        shared, extra = min(event.rates), event.rates[0] - event.rates[1]
        variance = shared * (size - base_size) ** 2 + abs(extra) * (size if extra > 0 else base_size) ** 2
        scale = Z_95 * math.sqrt(event.bunching / self._count)
        return (
            math.copysign(min(scale * math.sqrt(variance), _SIZE_ERROR * abs(known)), known),
            unknown * min(scale / math.sqrt(shared), _SIZE_ERROR) if shared else 0,
        )
