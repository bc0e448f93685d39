"""How the objectives move as each setting moves from the best point, on the fresh seeds."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from optim.search.bench import Run
from optim.search.finals import Finalist, Finals
from optim.search.goals import Goals, Sample
from optim.search.racing import ladder, unseen
from optim.search.space import UNUSED, Point, Space, describe, nearby
from simcore.accounts.metrics import join_metrics
from simcore.errors import InputError, OutOfTimeError
from simcore.scenario import Scenario

KNOWN_TO = 0.5
"""A move gets no more lifetimes once its 95 % margin is this share of its effect,"""
FLAT = 1e-3
"""or this share of the best point's value."""


@dataclass(eq=False)
class Move:
    """One parameter at another value."""

    key: str
    value: Any
    nearest: bool
    point: Point
    scenario: Scenario
    parts: list[Sample] = field(default_factory=list)


def moves_around(
    space: Space, genes: Sequence[int], finals: Finals, finalists: Sequence[Finalist], best: Finalist
) -> list[tuple[Move, Finalist]]:
    """Each parameter's neighbours and ends, or its other choices. None if time runs out."""
    if finals.cut_short:
        return []
    moves, going = list(_moves(space, genes, finals)), []
    for move in moves:
        move.parts = [each.sample for each in finalists if each.point == move.point]
        going += [move] * (not move.parts)
    start = 0
    try:
        for stop in ladder(finals.replications, finals.goals):
            finals.announce(len(going) * (stop - start))
            runs = [Run(f"move {describe(move.point)}", move.scenario, range(start, stop)) for move in going]
            for move, sample in zip(going, finals.bench.samples(runs), strict=True):
                move.parts.append(sample)
            start, going = stop, [move for move in going if not _is_known(move, best, finals.goals)]
    except OutOfTimeError:
        finals.cut_short = True
        return []
    return [(move, finals.finalist(move.point, move.parts)) for move in moves]


def _moves(space: Space, genes: Sequence[int], finals: Finals) -> Iterator[Move]:
    for number, (axis, index) in enumerate(zip(space.axes, space.settle(genes), strict=True)):
        if index == UNUSED:
            continue
        near = nearby(axis, index)
        for other in sorted({0, *near, axis.size - 1} - {index}):
            if space.allows(point := space.point(space.moved(genes, number, other))):
                with suppress(InputError):
                    yield Move(axis.key, axis.value(other), other in near, point, finals.build(point))


def _is_known(move: Move, best: Finalist, goals: Goals) -> bool:
    """One that seems to gain is never left early: that would be news, and must be sure."""
    merit = goals.merit
    change = merit.statistic.change(join_metrics(move.parts), best.sample)
    loss, flat = merit.sign * change.mean, FLAT * abs(merit.cost(best.values))
    doubt = change.margin() + unseen(best.sample[merit.statistic.metric], change.lifetimes)
    return doubt <= KNOWN_TO * loss or abs(loss) + doubt <= flat
