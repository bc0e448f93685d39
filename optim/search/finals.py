"""The front of a search, run again on random numbers that took no part in choosing it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from optim.search import ranking
from optim.search.bench import Bench, Run
from optim.search.goals import LOSS_OF_PROFIT, Goals, Sample
from optim.search.racing import Trial
from optim.search.space import Point, describe
from simcore.accounts.metrics import join_metrics
from simcore.accounts.tally import Tally
from simcore.errors import OutOfTimeError
from simcore.scenario import Scenario

ROUNDS = 4
"""How often to fall back on candidates with more room, while fresh seeds break a constraint."""


def fresh_seed(seed: int) -> int:
    return (seed + 1) % 2**63


@dataclass(frozen=True, eq=False)
class Finalist:
    point: Point
    sample: Sample
    values: dict[str, float]
    """Its keys and statistics, by name."""

    @property
    def replications(self) -> int:
        return len(self.sample[LOSS_OF_PROFIT])


@dataclass
class Finals:
    goals: Goals
    build: Callable[[Point], Scenario]
    """Gives scenarios on the fresh seed. The empty point is the scenario as it is."""
    bench: Bench
    replications: int
    announce: Callable[[int], None] = lambda replications: None
    """Told how many replications are about to be run."""
    cut_short: bool = field(default=False, init=False)

    def confirm(self, trials: Sequence[Trial], size: int) -> list[Finalist]:
        """The search's front and the scenario as it is, and stand-ins for points that break a constraint.

        A search presses against its constraints, so its best points are the likeliest to owe them to luck.
        Stand-ins had at least as much room in the search as the broken points have just lost.
        """
        finalists: list[Finalist] = []
        margin = 0.0
        for _ in range(ROUNDS):
            done = [finalist.point for finalist in finalists]
            roomy = [trial for trial in trials if trial.slack >= margin]
            rows = ranking.shortlist(self.goals, [trial.values for trial in roomy], size)
            chosen = [roomy[row] for row in rows]
            slacks = {describe(trial.point): trial.slack for trial in chosen}
            new = self.run([point for point in [*(trial.point for trial in chosen), {}] if point not in done])
            if self.cut_short and finalists:
                break
            finalists += new
            lost = [
                slacks[describe(each.point)] - slack
                for each in new
                if each.point and (slack := self.goals.metric_slack(each.values)) < 0
            ]
            if self.cut_short or not lost:
                break
            margin = min(max(lost), max(trial.slack for trial in trials))
        return finalists

    def challenge(self, finalists: list[Finalist], points: Sequence[Point]) -> list[Finalist]:
        """Those of the points that are no finalists yet, on the same lifetimes. None if time runs out."""
        done = [finalist.point for finalist in finalists]
        challengers = [] if self.cut_short else self.run([point for point in points if point not in done])
        return [] if self.cut_short else challengers

    def best(self, finalists: Sequence[Finalist]) -> Finalist | None:
        feasible = [each for each in finalists if each.point and not self.goals.broken(each.values)]
        return feasible[ranking.best(self.goals, [each.values for each in feasible])] if feasible else None

    def run(self, points: Sequence[Point]) -> list[Finalist]:
        """Under a deadline in growing stages, so that it leaves all points with the same replications.

        If it passes in the first stage, only the first points are left.
        """
        self.announce(len(points) * self.replications)
        scenarios = [(describe(point), self.build(point)) for point in points]
        stages: list[list[Sample]] = []
        has_deadline = self.bench.runner.deadline is not None
        for replications in _stages(self.replications) if has_deadline else [range(self.replications)]:
            stage: list[Sample] = []
            try:
                runs = [Run(f"final {name}", each, replications, pooled=True) for name, each in scenarios]
                for sample in self.bench.samples(runs):
                    stage.append(sample)
            except OutOfTimeError:
                self.cut_short, stages = True, stages or [stage]
                break
            stages.append(stage)
        return list(map(self.finalist, points, zip(*stages, strict=True)))

    def tally(self, point: Point) -> Tally | None:
        """The sum of a point's lifetimes, if it was run."""
        return self.bench.pooled.get(f"final {describe(point)}")

    def finalist(self, point: Point, parts: Sequence[Sample]) -> Finalist:
        sample = join_metrics(parts)
        return Finalist(point, sample, {**self.goals.numbers(point), **self.goals.measure(sample)})


def _stages(replications: int) -> Iterator[range]:
    start = 0
    while start < replications:
        stop = min(replications, start + max(2, start // 2))
        yield range(start, stop)
        start = stop
