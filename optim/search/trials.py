"""The search itself: NSGA-II over candidates that race each other on the same random numbers."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from optim.nsga2 import Evolution, Score
from optim.search.bench import Bench, Run
from optim.search.goals import Goals, Sample
from optim.search.racing import Race, Trial, skips_services
from optim.search.space import Genome, Point, Space, describe
from simcore.errors import InfeasibleError, InputError, OutOfTimeError
from simcore.scenario import Scenario

# A metric's violation is at most 1. Candidates that cannot be simulated rank below all that can.
_REFUSED, _BREAKS_KEYS = 2.0, 3.0
ELITE = 5
"""So many of the best stay in the race, even if the population has no room for them."""
BEST_PART, FRONT_PART = 2, 8
"""Most leaders and points of the front are soon overtaken. So until the last race, they get only a half and
an eighth of the lifetimes."""
NEAR_THE_BEST = 0.5
"""The share of each generation that is sought around them. NSGA-II alone spreads over the whole front."""
BEST_PART, FRONT_PART = 2, 8
"""Until the last race, the best and the points of the front get only such a part of the lifetimes."""


@dataclass
class Search:
    """The same seed breeds the same candidates, so a search resumes by replaying its checkpoints."""

    space: Space
    race: Race
    build: Callable[[Point], Scenario]
    """Raises InputError for a point that makes no valid scenario."""
    bench: Bench
    front_size: int
    refusals: list[tuple[Point, InputError]] = field(default_factory=list, init=False)
    spent: list[int] = field(default_factory=list, init=False)
    """The evaluations used by the end of each generation."""
    _trials: dict[Genome, Trial] = field(default_factory=dict, init=False)
    _violations: dict[Genome, float] = field(default_factory=dict, init=False)
    _tried: set[Genome] = field(default_factory=set, init=False)
    _elite: list[Trial] = field(default_factory=list, init=False)

    @property
    def goals(self) -> Goals:
        return self.race.goals

    @property
    def trials(self) -> list[Trial]:
        return [trial for trial in self._trials.values() if trial.replications]

    def run(
        self, seed: int, evaluations: int, starts: Sequence[Genome], after_generation: Callable[[], None]
    ) -> bool:
        """False if the runner's deadline ended it. What was simulated until then counts."""
        self._tried.update(starts)
        evolution = Evolution(
            lambda: self._noted(self.space.create(tried=self._tried)),
            self._breed,
            self._evaluate,
            population_size=self.space.genetics.population,
            seed=seed,
            starts=starts,
            hints=self._near_the_best,
            rescore=True,
        )

        def record() -> None:
            self.spent.append(evolution.nfe)
            after_generation()

        try:
            if finished := evolution.search(evaluations, self.bench.runner.deadline, record):
                self._run_race(self.trials, best=self.race.rungs[-1], front=self.race.rungs[-1])
        except OutOfTimeError:
            if unfinished := sum(trial.generation > len(self.spent) for trial in self.trials):
                self.spent.append(evolution.nfe + unfinished)
            finished = False
        self.race.estimate(self.trials)
        return finished

    def genes_of(self, point: Point) -> list[int]:
        """A trial's genes, and for each parameter that it does not use, that of the best trial that does."""
        ranked = self.race.ranked(self.trials)
        return self.space.filled(*(t.genome for t in ranked if t.point == point), *(t.genome for t in ranked))

    def _noted(self, genome: Genome) -> Genome:
        self._tried.add(genome)
        return genome

    def _breed(self, mother: Genome, father: Genome) -> list[Genome]:
        return [self._noted(child) for child in self.space.breed(mother, father, self._tried)]

    def _near_the_best(self) -> Iterator[Genome]:
        """By turns a neighbour of the leader that is still untried, and a child of the elite."""
        elite = [trial.genome for trial in self._elite]
        if not elite:
            return
        neighbours = list(self.space.neighbours(self.space.filled(*elite)))
        random.shuffle(neighbours)
        untried = (genome for genome in neighbours if genome not in self._tried)
        for turn in range(int(NEAR_THE_BEST * self.space.genetics.population)):
            if turn % 2 == 0 and (genome := next(untried, None)):
                yield self._noted(genome)
            else:
                yield from self._breed(*random.choices(elite, k=2))

    def _evaluate(self, genomes: list[Genome]) -> list[Score]:
        for genome in genomes:
            if genome not in self._trials and genome not in self._violations:
                self._enter(genome)
        entered = [self._trials[genome] for genome in genomes if genome in self._trials]
        runners = list(dict.fromkeys([*self._elite, *entered]))
        self._advance([trial for trial in runners if not trial.replications])
        most = self.race.rungs[-1]
        self._run_race(runners, best=most // BEST_PART, front=most // FRONT_PART)
        self._elite = self.race.ranked(runners)[:ELITE]
        return list(map(self._score, genomes))

    def _enter(self, genome: Genome) -> None:
        point = self.space.point(genome)
        if violation := self.goals.key_violation(point):
            self._violations[genome] = _BREAKS_KEYS + violation
            return
        try:
            scenario = self.build(point)
        except InputError as error:
            self.refusals.append((point, error))
            self._violations[genome] = _REFUSED
        else:
            generation = len(self.spent) + 1
            self._trials[genome] = Trial(genome, point, scenario, generation, self.goals.numbers(point))

    def _run_race(self, trials: Sequence[Trial], best: int, front: int) -> None:
        while trials and (undecided := self.race.undecided(trials, self.front_size, best, front)):
            self._advance(undecided)

    def _advance(self, trials: Sequence[Trial]) -> None:
        runs = [Run(f"candidate {t.genome}", t.scenario, self.race.next_lifetimes(t)) for t in trials]
        for trial, (sample, means) in zip(trials, self.bench.samples(runs, self._digest), strict=True):
            self.race.record(trial, sample, means)

    def _digest(self, sample: Sample) -> tuple[Sample, dict[str, float]]:
        self.goals.require(sample)
        raced = {each.metric: sample[each.metric] for each in self.race.statistics if each.metric in sample}
        return raced, {name: float(values.mean()) for name, values in sample.items()}

    def _score(self, genome: Genome) -> Score:
        if genome in self._violations:
            return Score((), self._violations[genome])
        trial = self._trials[genome]
        return Score((*self.goals.costs(trial.values), skips_services(trial.values)), max(0.0, -trial.slack))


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
