"""The candidates of a search, and how new ones are bred.

Every key moves on a lattice, so a genome is whole numbers: real and whole keys share one set of operators,
and a repeated candidate is recognised exactly.
"""

import json
import random
from collections.abc import Callable, Collection, Container, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from simcore.inputs.base import Input, Share

Genome = tuple[int, ...]
Point = dict[str, Any]
"""A value for each parameter that is of use."""

UNUSED = -1
"""The gene of a parameter that the others make irrelevant, so that it tells no two candidates apart."""
STRIDES = 12
"""A neighbour lies one step away, or on a long axis this part of the way."""
GAUSSIAN_SPREAD = 0.1
"""The standard deviation of a Gaussian mutation, as a share of the key's range."""
TRIES = 50
"""How often to draw again for a candidate that is new, and keeps the constraints between keys."""


class Genetics(Input):
    """The settings of NSGA-II."""

    population: Annotated[int, Field(ge=2, le=10_000)] = 20
    """Candidates in a generation."""
    generations: Annotated[int, Field(ge=1, le=100_000)] = 15
    """How many generations, with the first: the scenario as it is, and random candidates."""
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
    ordered = True

    def value(self, index: int) -> float:
        value = self.low + index * self.step
        if isinstance(value, int):
            return value
        return 0.0 if abs(value) < 1e-9 * self.step else float(f"{value:.15g}")


@dataclass(frozen=True)
class Options:
    """The choices of one parameter. Numbers are `ordered`; of other choices, none is nearer than another."""

    key: str
    values: Sequence[Any]
    ordered: bool = False

    @property
    def size(self) -> int:
        return len(self.values)

    def value(self, index: int) -> Any:
        return self.values[index]


Dimension = Axis | Options


def nearby(axis: Dimension, index: int) -> list[int]:
    if not axis.ordered:
        return [other for other in range(axis.size) if other != index]
    stride = max(1, axis.size // STRIDES)
    return sorted({max(index - stride, 0), min(index + stride, axis.size - 1)} - {index})


def describe(point: Point) -> str:
    """As `--set` would take the values."""

    def text(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:.12g}"
        return value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)

    return ", ".join(f"{key}={text(value)}" for key, value in point.items())


class Space:
    """Draws and breeds genomes.

    `allows` says whether a point keeps the constraints between keys. `unused` takes a value for every axis,
    and gives the numbers of the axes that are then irrelevant.
    """

    def __init__(
        self,
        axes: Sequence[Dimension],
        genetics: Genetics,
        allows: Callable[[Point], bool],
        unused: Callable[[Sequence[Any]], Collection[int]] = lambda values: (),
    ) -> None:
        from platypus import PM, SBX

        self.axes, self.genetics, self.allows, self._unused = axes, genetics, allows, unused
        self._sbx, self._polynomial = SBX().sbx_crossover, PM().pm_mutation
        stated = genetics.mutation_probability
        self._mutation_probability = min(0.5, 1 / len(axes)) if stated is None else stated

    def point(self, genome: Genome) -> Point:
        pairs = zip(self.axes, genome, strict=True)
        return {axis.key: axis.value(index) for axis, index in pairs if index != UNUSED}

    def settle(self, genes: Sequence[int]) -> Genome:
        """From a gene for every axis."""
        unused = self._unused([axis.value(index) for axis, index in zip(self.axes, genes, strict=True)])
        return tuple(UNUSED if number in unused else index for number, index in enumerate(genes))

    def create(self, draw: Callable[[int], int] = random.randrange, tried: Container[Genome] = ()) -> Genome:
        return self._allowed(lambda: [draw(axis.size) for axis in self.axes], tried)

    def breed(self, mother: Genome, father: Genome, tried: Container[Genome] = ()) -> list[Genome]:
        return [self._allowed(lambda: self._child(mother, father), tried)]

    def filled(self, *genomes: Genome) -> list[int]:
        """A gene for every axis: that of the first genome that uses it, or else the middle one."""
        return [
            next((genome[number] for genome in genomes if genome[number] != UNUSED), axis.size // 2)
            for number, axis in enumerate(self.axes)
        ]

    def moved(self, genes: Sequence[int], number: int, index: int) -> Genome:
        return self.settle([*genes[:number], index, *genes[number + 1 :]])

    def neighbours(self, genes: Sequence[int]) -> Iterator[Genome]:
        """The allowed genomes that differ in one parameter, by a little."""
        for number, index in enumerate(self.settle(genes)):
            for other in nearby(self.axes[number], index) if index != UNUSED else ():
                if self.allows(self.point(genome := self.moved(genes, number, other))):
                    yield genome

    def _allowed(self, make: Callable[[], Sequence[int]], tried: Container[Genome]) -> Genome:
        repeat = None
        for _ in range(TRIES):
            if (genome := self.settle(make())) in tried:
                repeat = genome
            elif self.allows(self.point(genome)):
                return genome
        return repeat or genome

    def _child(self, mother: Genome, father: Genome) -> list[int]:
        crossed, genes = random.random() < self.genetics.crossover_probability, []
        for axis, *parents in zip(self.axes, mother, father, strict=True):
            used = [index for index in parents if index != UNUSED] or [random.randrange(axis.size)]
            genes.append(self._mutate(axis, self._cross(axis, used[0], used[-1]) if crossed else used[0]))
        return genes

    def _cross(self, axis: Dimension, mother: int, father: int) -> int:
        if not axis.ordered:
            return random.choice((mother, father))
        if self.genetics.crossover == "intermediate":
            return _nearest(axis, random.uniform(mother, father))
        if random.random() < 0.5:
            return mother
        # Platypus crosses only if the first parent is the lower. It gives the children in random order.
        return _nearest(axis, self._sbx(*sorted((mother, father)), *_edges(axis))[0])

    def _mutate(self, axis: Dimension, index: int) -> int:
        if random.random() >= self._mutation_probability:
            return index
        if not axis.ordered:
            return random.choice(nearby(axis, index) or [index])
        if self.genetics.mutation == "gaussian":
            move = random.gauss(0, GAUSSIAN_SPREAD * axis.size)
        else:
            move = self._polynomial(index, *_edges(axis)) - index
        # At least one step, or a key with few values would hardly ever move.
        return _nearest(axis, index + (max(move, 1) if move > 0 else min(move, -1)))


def _edges(axis: Dimension) -> tuple[float, float]:
    """Half a step beyond each end, so that rounding gives the ends their fair share."""
    return -0.5, axis.size - 0.5


def _nearest(axis: Dimension, position: float) -> int:
    return min(max(round(position), 0), axis.size - 1)
