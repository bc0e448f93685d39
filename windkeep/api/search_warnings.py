"""What to know before acting on the best point of a search."""

from collections.abc import Callable, Iterator, Sequence

from optim.search.finals import Finalist
from optim.search.goals import Goals, Statistic
from optim.search.racing import skips_services
from optim.search.sensitivity import FLAT, Move
from optim.search.space import UNUSED, Point, Space
from scenarios.studies.axes import beyond
from simcore.accounts.services import ENOUGH_SHARE, SHARE_DONE
from simcore.errors import InputError
from simcore.scenario import Scenario
from windkeep.judge.verdicts import OFF_SHIFT, TELLING_PEOPLE
from windkeep.judge.words import unpaid_hours
from windkeep.report.numbers import setting


def on_bounds(
    space: Space, genes: Sequence[int], build: Callable[[Point], Scenario], scenario: Scenario
) -> Iterator[str]:
    """A bound that the scenario or a constraint sets too is no slip."""
    genome = space.settle(genes)
    for axis, index in zip(space.axes, genome, strict=True):
        if index == UNUSED or (value := beyond(axis, index, scenario)) is None:
            continue
        point = space.point(genome) | {axis.key: value}
        try:
            build(point)
        except InputError:
            continue
        if space.allows(point):
            yield (
                f"optimize.parameters.{axis.key}: the best point lies on the {'upper' if index else 'lower'} "
                f"bound, {setting(axis.value(index))}. A better one may lie beyond: widen it, if you can"
            )


def doubts(
    best: Finalist,
    finalists: Sequence[Finalist],
    moves: Sequence[tuple[Move, Finalist]],
    goals: Goals,
) -> Iterator[str]:
    merit = goals.merit

    def beats_it(other: Finalist) -> bool:
        change = merit.statistic.change(other.sample, best.sample)
        gains = -merit.sign * change.mean > FLAT * abs(merit.cost(best.values)) and not change.within_noise
        is_fit = not goals.broken(other.values) and skips_services(other.values) <= skips_services(
            best.values
        )
        return gains and is_fit

    if skips_services(best.values):
        yield (
            f"optimize.parameters: no point does {100 * ENOUGH_SHARE:g} % of its services, and the best does "
            f"{100 * best.values[SHARE_DONE]:.1f} %. Allow more vessels or technicians"
        )
    better = []
    for move, found in moves:
        key, value = f"optimize.parameters.{move.key}", setting(move.value)
        if beats_it(found):
            if words := _unpaid(found, best, goals):
                yield f"{key}: {value} gains on the best point, but {words}"
            else:
                better.append(f"{move.key}={value}")
        # Beside the gains of all the other settings, that of one can hide.
        elif move.nearest and (words := _unpaid(best, found, goals)):
            yield f"{key}: the best point gains on {value}, but {words}"
    if better:
        yield (
            f"optimize.generations: {' or '.join(better)} beats the best point on the fresh seeds. "
            "Search for longer, or with more replications"
        )
    for base in (each for each in finalists if not each.point):
        if beats_it(base):
            yield "optimize.parameters: the scenario as it is beats the best point. Widen the search"
        if words := _unpaid(best, base, goals):
            yield f"optimize.parameters: the best point gains on the scenario as it is, but {words}"


def _unpaid(winner: Finalist, loser: Finalist, goals: Goals) -> str:
    """If it gains, and needs more people outside the shift: both beyond noise."""
    money, people = (Statistic(name).change(winner.sample, loser.sample) for name in (goals.money, OFF_SHIFT))
    if money.within_noise or people.within_noise or money.mean > 0 or people.mean < TELLING_PEOPLE:
        return ""
    return unpaid_hours(people.mean)
