"""Several scenarios on the same random numbers, a few replications at a time."""

from itertools import islice

from simcore.accounts.metrics import join_metrics, lifetime_metrics, require_metrics
from simcore.accounts.tally import Tally
from simcore.calendar import Floats
from simcore.engines.engine import Engine
from simcore.errors import OutOfTimeError
from simcore.running.memory import room_for
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario


def run_in_rounds(
    runner: Runner, cases: dict[str, Scenario], engine: Engine, shown: list[str]
) -> tuple[dict[str, dict[str, Floats]], dict[str, Tally]]:
    """Every case runs a few replications before any runs more, so a time limit leaves them all paired."""
    replications = range(next(iter(cases.values())).replications)
    size = min(engine.batch_size(case, False) for case in cases.values())
    tallies = runner.tallies(
        Batch(name, case, replications[start : start + size], engine)
        for start in replications[::size]
        for name, case in cases.items()
    )
    rounds, room = [], None
    pooled: dict[str, list[Tally]] = {name: [] for name in cases}
    try:
        while each := list(islice(tallies, len(cases))):
            metrics = [lifetime_metrics(tally) for tally in each]
            require_metrics(shown, metrics[0], "--metric")
            rounds.append(metrics)
            for name, tally in zip(cases, each, strict=True):
                pooled[name] = [Tally.stack([*pooled[name], tally]).pooled()]
            bytes_each = sum(values.itemsize for case in metrics for values in case.values())
            room = room or room_for(len(replications), bytes_each, runner.deadline is not None)
            if len(rounds) * size >= room:
                break
    except OutOfTimeError:
        if not rounds:
            raise
    values = dict(zip(cases, map(join_metrics, zip(*rounds, strict=True)), strict=True))
    return values, {name: tally for name, (tally,) in pooled.items()}
