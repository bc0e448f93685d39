"""Each asset's next random number, from those that were prepared."""

from simcore.engines.twin.native import prefetch, step
from simcore.engines.twin.specs import NONE, SHORT_STREAM, OutOfLuck
from simcore.engines.twin.state import NO_DRAWS, Asset, Draws, Simulation


@step
def draws_of(sim: Simulation, stream: int) -> Draws:
    return NO_DRAWS if stream == NONE else sim.draws[stream]


@step
def open_streams(sim: Simulation) -> None:
    for stream in sim.run.lifetime.streams:
        draws = Draws(sim.arena)
        draws.sim, draws.number, draws.stream = sim, len(sim.draws), stream
        for _ in range(len(stream.values) // stream.turns):
            draws.used.append(0)
        sim.draws.append(draws)


@step
def draw(draws: Draws, asset: Asset) -> float:
    draws.used[asset.spec.number] += 1
    return drawn_at(draws, asset, draws.used[asset.spec.number] - 1)


@step
def drawn_at(draws: Draws, asset: Asset, turn: int) -> float:
    if turn >= draws.stream.turns:
        draws.sim.run.report[SHORT_STREAM] = draws.number
        raise OutOfLuck
    place = asset.spec.number * draws.stream.turns + turn
    prefetch(draws.stream.values, place + 8)
    return draws.stream.values[place]
