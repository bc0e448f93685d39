"""Lifetimes go where they decide something: a candidate's are doubled only while it could matter."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from optim.search import ranking
from optim.search.goals import Change, Goals, Sample, Statistic
from optim.search.space import Genome, Point
from simcore.accounts.services import ENOUGH_SHARE, SHARE_DONE
from simcore.calendar import Floats
from simcore.scenario import Scenario

RUNGS = 5
"""So a candidate starts with a sixteenth of the lifetimes."""
SURE = 0.9
"""How sure it must be that a candidate cannot beat the leader, for it to be left behind."""
UNSEEN = 0.3
"""The size of a rare event, as a share of the spread between lifetimes."""
SLIVER = 5e-4
"""A gain of less than this share is not worth more lifetimes."""


def ladder(most: int, goals: Goals, fewest: int = 1) -> list[int]:
    """The numbers of lifetimes after which a candidate is looked at. They double up to `most`."""
    fewest, rungs = max(fewest, *(statistic.fewest for statistic in goals.statistics)), [most]
    while len(rungs) < RUNGS and (half := math.ceil(rungs[0] / 2)) >= fewest:
        rungs.insert(0, half)
    return rungs


@dataclass(eq=False)
class Trial:
    """A candidate, and the first lifetimes of the search's seed."""

    genome: Genome
    point: Point
    scenario: Scenario
    generation: int
    numbers: Mapping[str, float]
    """Its keys that constraints name."""
    replications: int = 0
    sample: Sample = field(default_factory=dict)
    """Only the metrics that the race looks at."""
    means: dict[str, float] = field(default_factory=dict)
    """Of every metric, over its own lifetimes."""
    rungs: list[list[float]] = field(default_factory=list)
    """The race's statistics at each rung that it has reached."""
    values: dict[str, float] = field(default_factory=dict)
    """Its numbers, and its statistics as they are expected to be over all the lifetimes."""
    slack: float = 0


class Race:
    """Says who leads, and who needs more lifetimes. It runs nothing itself."""

    def __init__(self, goals: Goals, rungs: Sequence[int]) -> None:
        self.goals, self.rungs = goals, rungs
        watched = [*goals.statistics, Statistic(goals.money), Statistic(SHARE_DONE)]
        self.statistics = list(dict.fromkeys(watched))
        self._changes: dict[tuple[Statistic, Trial, Trial, int], Change] = {}

    def next_lifetimes(self, trial: Trial) -> range:
        return range(trial.replications, self.rungs[len(trial.rungs)])

    def record(self, trial: Trial, sample: Sample, means: Mapping[str, float]) -> None:
        """Add its next lifetimes."""
        before, after = trial.replications, self.next_lifetimes(trial).stop
        for name, values in sample.items():
            trial.sample[name] = np.concatenate([trial.sample.get(name, np.zeros(before)), values])
        for name in dict.fromkeys([*trial.means, *means]):
            new, old = means.get(name, 0), trial.means.get(name, 0)
            trial.means[name] = new + (old - new) * before / after
        trial.rungs.append(
            [each.of(trial.sample) if each.metric in sample else math.nan for each in self.statistics]
        )
        trial.replications = after

    def estimate(self, trials: Sequence[Trial]) -> None:
        """Early lifetimes may be lucky or unlucky for all. So one that stopped moves as the others did."""
        ahead = np.zeros((len(self.rungs), len(self.statistics)))
        for rung in range(1, len(self.rungs)):
            if moves := [
                np.subtract(t.rungs[rung], t.rungs[rung - 1]) for t in trials if len(t.rungs) > rung
            ]:
                ahead[:rung] += np.median(np.nan_to_num(moves), axis=0)
        names = [statistic.name for statistic in self.statistics]
        for trial in trials:
            expected = (ahead[len(trial.rungs) - 1] + trial.rungs[-1]).tolist()
            trial.values = {**trial.numbers, **dict(zip(names, expected, strict=True))}
            trial.slack = self.goals.metric_slack(trial.values)

    def ranked(self, trials: Iterable[Trial]) -> list[Trial]:
        """The leader first: by keeping the constraints, then by doing the services, then by merit."""
        merit = self.goals.merit
        return sorted(
            trials, key=lambda t: (max(0, -t.slack), skips_services(t.values), merit.cost(t.values))
        )

    def undecided(self, trials: Sequence[Trial], front_size: int, best: int, front: int) -> list[Trial]:
        """Those that could be the best, up to `best` lifetimes, and those on the front, up to `front`."""
        self.estimate(trials)
        leader, *others = self.ranked(trials)
        near = [leader, *(t for t in others if t.replications < best and self.could_beat(t, leader))]
        feasible = [trial for trial in trials if trial.slack >= 0]
        shown = ranking.shortlist(self.goals, [trial.values for trial in feasible], front_size)
        wanted = [trial for trial in near if trial.replications < best]
        wanted += [feasible[row] for row in shown if feasible[row].replications < front]
        return list(dict.fromkeys(wanted))

    def could_beat(self, trial: Trial, leader: Trial, sure: float = SURE, sliver: float = SLIVER) -> bool:
        merit = self.goals.merit
        change = self._change(merit.statistic, trial, leader)
        doubt = change.margin(sure) + unseen(leader.sample[merit.statistic.metric], change.lifetimes)
        if merit.sign * change.mean - doubt > -sliver * abs(merit.cost(leader.values)):
            return False
        if skips_services(trial.values) and not skips_services(leader.values):
            doubt = self._change(Statistic(SHARE_DONE), trial, leader).margin(sure)
            if not trial.values[SHARE_DONE] + doubt >= ENOUGH_SHARE:
                return False
        return all(
            any(constraint.slack(self._shifted(trial, leader, side, sure)) >= 0 for side in (1, -1))
            for constraint in self.goals.broken(trial.values)
        )

    def near_ties(self, trials: Sequence[Trial], most: int) -> list[Trial]:
        """Those that the search could not tell from its leader, and one that is sure to do its services.

        The leader may owe its last services to luck, since each one that is skipped saves money.
        """
        leader, *others = self.ranked(trial for trial in trials if trial.slack >= 0)
        tied = [trial for trial in others if self.could_beat(trial, leader, sure=0.975, sliver=0)]
        tied.sort(key=lambda trial: -trial.replications)
        return list(dict.fromkeys(tied[:most] + [t for t in [leader, *others] if _surely_services(t)][:1]))

    def _shifted(self, trial: Trial, leader: Trial, side: int, sure: float) -> dict[str, float]:
        return trial.values | {
            each.name: trial.values[each.name] + side * self._change(each, trial, leader).margin(sure)
            for each in self.goals.statistics
        }

    def _change(self, statistic: Statistic, trial: Trial, leader: Trial) -> Change:
        key = (statistic, trial, leader, min(trial.replications, leader.replications))
        if key not in self._changes:
            self._changes[key] = statistic.change(trial.sample, leader.sample)
        return self._changes[key]


def unseen(values: Floats, lifetimes: int) -> float:
    """What a rare event, such as running out of a part, may add to a mean that has not shown it yet."""
    return UNSEEN * float(values.std()) / lifetimes


def skips_services(values: Mapping[str, float]) -> bool:
    return values.get(SHARE_DONE, 1) < ENOUGH_SHARE


def _surely_services(trial: Trial) -> bool:
    shares = trial.sample.get(SHARE_DONE, np.ones(1))
    return not trial.values[SHARE_DONE] - 3 * shares.std() / math.sqrt(len(shares)) < ENOUGH_SHARE
