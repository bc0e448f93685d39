"""NSGA-II on the start periods, with the paper's operators or with ones made for schedules."""

import random
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import Field

from optim.schedule.case import Integers
from simcore.inputs.base import Input, NonNegative, Share

if TYPE_CHECKING:
    from optim.nsga2 import Evolution, Score
    from optim.schedule.explorer import Explorer

Genome = tuple[float, ...]
"""For each turbine, its start's place among its allowed starts. Any fraction is dropped."""


class GeneticSettings(Input):
    operators: Literal["discrete", "paper"] = "discrete"
    """Uniform crossover, reset, shift and swap; or simulated binary crossover and polynomial mutation."""
    population: Annotated[int, Field(ge=4, le=10_000)] = 100
    """The schedules in a generation."""
    generations: Annotated[int, Field(ge=1)] = 5000
    """How long to search, unless a time limit or a budget of evaluations is given."""
    crossover_probability: Share = 0.54
    """For each pair of parents."""
    mutation_probability: Share | None = None
    """For each turbine. By default 0.06 with the paper's operators, and otherwise one turbine a child."""
    crossover_index: NonNegative = 20
    """The distribution index of the paper's crossover."""
    mutation_index: NonNegative = 20
    """The distribution index of the paper's mutation."""


def evolution(explorer: "Explorer", settings: GeneticSettings, seed: int) -> "Evolution[Genome]":
    """A search that offers every schedule it scores to the explorer's archive."""
    from optim.nsga2 import Evolution, Score

    land = explorer.land
    counts, turbines = land.option_count.tolist(), np.arange(len(land.duration))

    def create() -> Genome:
        return tuple(random.randrange(count) for count in counts)

    def evaluate(genomes: list[Genome]) -> Iterator["Score"]:
        places = np.minimum(np.array(genomes).astype(int), land.option_count - 1)
        scores = explorer.assess(land.options[turbines, places]).tolist()
        return (Score((cost, loss), excess) for cost, loss, excess in scores)

    breed = (
        _PaperOperators(counts, settings)
        if settings.operators == "paper"
        else _DiscreteOperators(explorer, settings)
    )
    known = [tuple(places) for places in _places(explorer)[turbines, explorer.schedules(slice(1))].tolist()]
    return Evolution(create, breed, evaluate, population_size=settings.population, seed=seed, starts=known)


def _places(explorer: "Explorer") -> Integers:
    """By turbine and start: the place of the latest allowed start that is not after it."""
    return np.maximum(explorer.land.allowed.cumsum(axis=1) - 1, 0)


class _PaperOperators:
    """Table B.11 of Zhong et al. 2018, by Platypus's own operators."""

    def __init__(self, counts: list[int], settings: GeneticSettings) -> None:
        from platypus import PM, SBX

        self._counts, self._crossover_probability = counts, settings.crossover_probability
        self._mutation_probability = (
            0.06 if settings.mutation_probability is None else settings.mutation_probability
        )
        self._cross = SBX(distribution_index=settings.crossover_index).sbx_crossover
        self._mutate = PM(distribution_index=settings.mutation_index).pm_mutation

    def __call__(self, mother: Genome, father: Genome) -> Iterator[Genome]:
        children = list(mother), list(father)
        if random.random() < self._crossover_probability:
            for turbine, count in enumerate(self._counts):
                if random.random() < 0.5:
                    # Platypus crosses only a rising pair.
                    low, high = sorted((mother[turbine], father[turbine]))
                    if low < high:
                        children[0][turbine], children[1][turbine] = self._cross(low, high, 0, count)
        for child in children:
            for turbine, count in enumerate(self._counts):
                if random.random() < self._mutation_probability:
                    child[turbine] = self._mutate(child[turbine], 0, count)
            yield tuple(child)


class _DiscreteOperators:
    def __init__(self, explorer: "Explorer", settings: GeneticSettings) -> None:
        self._options, self._places = explorer.land.options.tolist(), _places(explorer).tolist()
        self._counts, self._crossover_probability = (
            explorer.land.option_count.tolist(),
            settings.crossover_probability,
        )
        stated = settings.mutation_probability
        self._mutation_probability = 1 / len(self._counts) if stated is None else stated

    def __call__(self, mother: Genome, father: Genome) -> Iterator[Genome]:
        children = list(map(int, mother)), list(map(int, father))
        if random.random() < self._crossover_probability:
            for turbine, (one, other) in enumerate(zip(*children, strict=True)):
                if one != other and random.random() < 0.5:
                    children[0][turbine], children[1][turbine] = other, one
        for child in children:
            for turbine in range(len(child)):
                if random.random() < self._mutation_probability:
                    self._mutate(child, turbine)
            yield tuple(child)

    def _mutate(self, child: list[int], turbine: int) -> None:
        kind, count = random.random(), self._counts[turbine]
        if kind < 0.55:
            child[turbine] = random.randrange(count)
        elif kind < 0.7:
            child[turbine] = (child[turbine] + random.choice((-1, 1))) % count
        else:
            other = random.randrange(len(child))
            own_start, other_start = (
                self._options[turbine][child[turbine]],
                self._options[other][child[other]],
            )
            child[turbine], child[other] = self._places[turbine][other_start], self._places[other][own_start]
