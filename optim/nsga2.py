"""Platypus's NSGA-II, for any kind of genome, with a whole generation scored at once."""

import random
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from platypus import NSGAII, AttributeDominance, Problem, TournamentSelector

from optim.pareto import crowding, non_dominated, ranks

Genome = TypeVar("Genome", bound=Hashable)


class Score(NamedTuple):
    objectives: Sequence[float]
    """All are minimised. They are not looked at if there is a violation."""
    violation: float = 0.0
    """How far from feasible. Any feasible genome beats any other."""


@dataclass(slots=True)
class Member(Generic[Genome]):
    """Stands in for Platypus's Solution. A genome never changes, so nothing need be copied."""

    genome: Genome
    score: Score
    standing: tuple[float, int, float] = (0.0, 0, 0.0)
    """Violation, rank and minus the crowding distance: less is better."""


class Evolution(NSGAII, Generic[Genome]):
    """Tournaments go by rank and crowding, as in Deb et al. (2002), and a population holds no genome twice.

    `create` and `breed` draw from the module `random`, as Platypus's operators do. While they run it has
    this search's own state, so neither the caller nor `evaluate` disturbs the search or is disturbed by it.
    `hints` gives some of a generation's children, and the rest are bred. With `rescore` the parents are
    evaluated again beside their children, for scores that sharpen as the search goes on.
    """

    def __init__(
        self,
        create: Callable[[], Genome],
        breed: Callable[[Genome, Genome], Iterable[Genome]],
        evaluate: Callable[[list[Genome]], Iterable[Score]],
        *,
        population_size: int,
        seed: int,
        starts: Iterable[Genome] = (),
        hints: Callable[[], Iterable[Genome]] = tuple,
        rescore: bool = False,
    ) -> None:
        tournament = TournamentSelector(2, AttributeDominance(_standing, larger_preferred=False))
        super().__init__(Problem(1, 1), population_size, selector=tournament)
        self.population: list[Member[Genome]] = []
        self.nfe: int = 0
        self._create, self._breed, self._evaluate = create, breed, evaluate
        self._starts, self._hints, self._rescore = list(starts), hints, rescore
        self._state = random.Random(seed).getstate()
        self._budget: int | None = None

    def search(
        self,
        evaluations: int | None = None,
        deadline: float | None = None,
        after_generation: Callable[[], Any] = lambda: None,
    ) -> bool:
        """Go on until `nfe` is `evaluations`, or past `deadline` by `time.monotonic`: then it gives False.

        The first generation is always scored. A later call goes on from where this one stopped.
        """
        self._budget = evaluations

        def is_spent() -> bool:
            return evaluations is not None and self.nfe >= evaluations

        def is_late() -> bool:
            return deadline is not None and self.nfe > 0 and time.monotonic() >= deadline

        self.run(lambda _: is_spent() or is_late(), lambda _: after_generation())
        return is_spent()

    @property
    def front(self) -> list[Member[Genome]]:
        """The feasible members that no other beats, by rising first objective."""
        feasible = [member for member in self.population if not member.score.violation]
        return [feasible[row] for row in non_dominated([member.score.objectives for member in feasible])]

    def initialize(self) -> None:
        with self._own_random():
            genomes = self._starts + [self._create() for _ in range(self.population_size - len(self._starts))]
        self._admit(genomes)

    def iterate(self) -> None:
        with self._own_random():
            children = list(self._hints())
            while len(children) < self.population_size:
                mother, father = self.selector.select(2, self.population)
                children.extend(self._breed(mother.genome, father.genome))
        self._admit(children[: self.population_size])

    def _admit(self, genomes: list[Genome]) -> None:
        if self._budget is not None:
            genomes = genomes[: self._budget - self.nfe]
        members = {member.genome: member for member in self.population}
        new = [genome for genome in dict.fromkeys(genomes) if genome not in members]
        if self._rescore:
            members, new = {}, [*members, *new]
        scores = self._evaluate(new) if new else ()
        contenders = [*members.values(), *(Member(*pair) for pair in zip(new, scores, strict=True))]
        self.nfe += len(genomes)
        _rank(contenders)
        self.population = sorted(contenders, key=_standing)[: self.population_size]

    @contextmanager
    def _own_random(self) -> Iterator[None]:
        callers = random.getstate()
        random.setstate(self._state)
        try:
            yield
        finally:
            self._state = random.getstate()
            random.setstate(callers)


def _standing(member: Member[Any]) -> tuple[float, int, float]:
    return member.standing


def _rank(members: list[Member[Any]]) -> None:
    for member in members:
        member.standing = (member.score.violation, 0, 0.0)
    feasible = [member for member in members if not member.score.violation]
    if not feasible:
        return
    points = np.array([member.score.objectives for member in feasible], float)
    rank, room = ranks(points), np.zeros(len(feasible))
    for level in np.flatnonzero(np.bincount(rank) > 1):
        room[rank == level] = crowding(points[rank == level])
    for member, level, distance in zip(feasible, rank.tolist(), room.tolist(), strict=True):
        member.standing = (0.0, level, -distance)
