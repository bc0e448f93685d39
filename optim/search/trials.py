"""The search itself: NSGA-II over candidates that all meet the same random numbers."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from optim.nsga2 import Evolution, Score
from optim.search.goals import Goals, Sample
from optim.search.space import Genome, Point, Space
from simcore.accounts.metrics import lifetime_metrics, require_metrics
from simcore.accounts.services import ENOUGH_SHARE, SHARE_DONE
from simcore.engines.engine import Engine
from simcore.errors import InfeasibleError, InputError, OutOfTimeError
from simcore.running.checkpoints import Checkpoints
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario

# A metric's violation is at most 1. Candidates that cannot be simulated rank below all that can.
_REFUSED, _BREAKS_KEYS = 2.0, 3.0


@dataclass(frozen=True)
class Bench:
    """Where scenarios are simulated. It keeps nothing: whole tallies of a long search would fill a disk."""

    runner: Runner
    engine: Engine

    def samples(self, scenarios: Iterable[Scenario], replications: range) -> Iterator[Sample]:
        batches = (Batch("", scenario, replications, self.engine) for scenario in scenarios)
        for tally in self.runner.tallies(batches):
            yield lifetime_metrics(tally)


@dataclass(frozen=True, eq=False)
class Trial:
    """A candidate that was simulated."""

    point: Point
    values: dict[str, float]
    """Its keys and statistics, by name."""
    costs: tuple[float, ...]
    slack: float
    generation: int


@dataclass
class Search:
    """The same seed breeds the same candidates, so a search resumes by replaying its checkpoints."""

    space: Space
    goals: Goals
    build: Callable[[Point], Scenario]
    """Raises InputError for a point that makes no valid scenario."""
    bench: Bench
    replications: int
    checkpoints: Checkpoints = field(default_factory=Checkpoints)
    trials: list[Trial] = field(default_factory=list, init=False)
    refusals: list[tuple[Point, InputError]] = field(default_factory=list, init=False)
    spent: list[int] = field(default_factory=list, init=False)
    """The evaluations used by the end of each generation."""
    _scores: dict[Genome, Score] = field(default_factory=dict, init=False)

    def run(self, seed: int, evaluations: int, after_generation: Callable[[], None]) -> bool:
        """False if the runner's deadline ended it. What was simulated until then counts."""
        space = self.space
        evolution = Evolution(
            space.create, space.breed, self._evaluate, population_size=space.genetics.population, seed=seed
        )

        def record() -> None:
            self.spent.append(evolution.nfe)
            after_generation()

        try:
            return evolution.search(evaluations, self.bench.runner.deadline, record)
        except OutOfTimeError:
            if unfinished := sum(trial.generation > len(self.spent) for trial in self.trials):
                self.spent.append(evolution.nfe + unfinished)
            return False

    def _evaluate(self, genomes: list[Genome]) -> list[Score]:
        waiting: dict[Genome, Scenario] = {}
        for genome in (genome for genome in genomes if genome not in self._scores):
            point = self.space.point(genome)
            if violation := self.goals.key_violation(point):
                self._scores[genome] = Score((), _BREAKS_KEYS + violation)
            elif kept := self.checkpoints.load(f"candidate {genome}"):
                self.bench.runner.advance(self.replications)
                self._record(genome, kept)
            else:
                try:
                    waiting[genome] = self.build(point)
                except InputError as error:
                    self.refusals.append((point, error))
                    self._scores[genome] = Score((), _REFUSED)
        samples = self.bench.samples(waiting.values(), range(self.replications))
        for genome, sample in zip(waiting, samples, strict=True):
            measured = measure(self.goals, sample)
            self.checkpoints.save(f"candidate {genome}", measured)
            self._record(genome, measured)
        return [self._scores[genome] for genome in genomes]

    def _record(self, genome: Genome, measured: dict[str, float]) -> None:
        point = self.space.point(genome)
        values = point | measured
        costs, slack = self.goals.costs(values), self.goals.metric_slack(values)
        self.trials.append(Trial(point, values, costs, slack, len(self.spent) + 1))
        self._scores[genome] = Score((*costs, values.get(SHARE_DONE, 1) < ENOUGH_SHARE), max(0.0, -slack))


def measure(goals: Goals, sample: Sample) -> dict[str, float]:
    require_metrics((statistic.metric for statistic in goals.statistics), sample, "optimize")
    return goals.measure(sample)


def describe(point: Point) -> str:
    return ", ".join(f"{key}={value:.12g}" for key, value in point.items())


def nothing_feasible(opening: str, goals: Goals, point: Point, values: dict[str, float]) -> InfeasibleError:
    """Names the constraints that the nearest candidate breaks, and what it reached."""
    broken = goals.broken(values)
    texts = "; ".join(dict.fromkeys(constraint.text for constraint in broken))
    names = dict.fromkeys(statistic.name for constraint in broken for statistic in constraint.statistics)
    reached = " and ".join(f"{name} is {values[name]:.6g}" for name in names)
    return InfeasibleError(
        f"{opening}. The nearest ({describe(point)}) breaks {texts}: its {reached}. "
        "Loosen the constraint, widen the bounds, or search for longer"
    )
