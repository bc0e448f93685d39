"""The candidates of a search, and how new ones are bred.

Every key moves on a lattice, so a genome is whole numbers: real and whole keys share one set of operators,
and a repeated candidate is recognised exactly.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from simcore.inputs.base import Input, Share

Genome = tuple[int, ...]
Point = dict[str, float]
"""A value for each searched key."""

GAUSSIAN_SPREAD = 0.1
"""The standard deviation of a Gaussian mutation, as a share of the key's range."""
TRIES = 50
"""How often to draw again for a candidate that keeps the constraints between keys."""


class Genetics(Input):
    """The settings of NSGA-II."""

    population: Annotated[int, Field(ge=2, le=10_000)] = 20
    """Candidates in a generation."""
    generations: Annotated[int, Field(ge=1, le=100_000)] = 15
    """How many generations, with the first, which is random."""
    crossover: Literal["simulated-binary", "intermediate"] = "simulated-binary"
    """Children lie near their parents, or anywhere between them."""
    crossover_probability: Share = 0.9
    """The chance that two parents are crossed, not copied."""
    mutation: Literal["polynomial", "gaussian"] = "polynomial"
    """Mostly small moves, or normal ones with a standard deviation of a tenth of the range."""
    mutation_probability: Share | None = None
    """The chance that each key of a child mutates. By default 1 ÷ the number of keys, and at most 0.5."""


@dataclass(frozen=True)
class Axis:
    """The values `low`, `low + step`, … of one key. They are whole if `low` and `step` are."""

    key: str
    low: float
    step: float
    size: int

    def value(self, index: int) -> float:
        value = self.low + index * self.step
        if isinstance(value, int):
            return value
        return 0.0 if abs(value) < 1e-9 * self.step else float(f"{value:.15g}")

    @property
    def edges(self) -> tuple[float, float]:
        """Half a step beyond each end, so that rounding gives the ends their fair share."""
        return -0.5, self.size - 0.5

    def nearest(self, position: float) -> int:
        return min(max(round(position), 0), self.size - 1)


class Space:
    """Draws and breeds genomes. `allows` says whether a point keeps the constraints between keys."""

    def __init__(self, axes: Sequence[Axis], genetics: Genetics, allows: Callable[[Point], bool]) -> None:
        from platypus import PM, SBX

        self.axes, self.genetics, self._allows = axes, genetics, allows
        self._sbx, self._polynomial = SBX().sbx_crossover, PM().pm_mutation
        stated = genetics.mutation_probability
        self._mutation_probability = min(0.5, 1 / len(axes)) if stated is None else stated

    def point(self, genome: Genome) -> Point:
        return {axis.key: axis.value(index) for axis, index in zip(self.axes, genome, strict=True)}

    def create(self, draw: Callable[[int], int] = random.randrange) -> Genome:
        return self._allowed(lambda: tuple(draw(axis.size) for axis in self.axes))

    def breed(self, mother: Genome, father: Genome) -> list[Genome]:
        return [self._allowed(lambda: self._child(mother, father))]

    def _allowed(self, make: Callable[[], Genome]) -> Genome:
        for _ in range(TRIES):
            if self._allows(self.point(genome := make())):
                break
        return genome

    def _child(self, mother: Genome, father: Genome) -> Genome:
        if random.random() < self.genetics.crossover_probability:
            mother = tuple(map(self._cross, self.axes, mother, father))
        return tuple(map(self._mutate, self.axes, mother))

    def _cross(self, axis: Axis, mother: int, father: int) -> int:
        if self.genetics.crossover == "intermediate":
            return axis.nearest(random.uniform(mother, father))
        if random.random() < 0.5:
            return mother
        # Platypus crosses only if the first parent is the lower. It gives the children in random order.
        return axis.nearest(self._sbx(*sorted((mother, father)), *axis.edges)[0])

    def _mutate(self, axis: Axis, index: int) -> int:
        if random.random() >= self._mutation_probability:
            return index
        if self.genetics.mutation == "gaussian":
            move = random.gauss(0, GAUSSIAN_SPREAD * axis.size)
        else:
            move = self._polynomial(index, *axis.edges) - index
        # At least one step, or a key with few values would hardly ever move.
        return axis.nearest(index + (max(move, 1) if move > 0 else min(move, -1)))
