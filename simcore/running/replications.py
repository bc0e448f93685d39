"""Many replications of many scenarios: cut into batches, run on a pool, and kept as they finish."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from heapq import merge
from itertools import groupby, islice, repeat
from typing import NamedTuple

import numpy as np

from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.engines.simpy.engine import SIMPY
from simcore.policy.blame import blaming_the_policy
from simcore.running.checkpoints import Checkpoints
from simcore.running.deadlines import within
from simcore.running.memory import room_for
from simcore.running.parallel.pool import Pool
from simcore.running.parallel.threads import map_on_threads
from simcore.scenario import Scenario

YEARS_KEPT, MOST_TAKING_TURNS = 1300, 64
"""The years of lifetimes that an engine is counted on to keep, and how many batches take turns on more."""


class Batch(NamedTuple):
    name: str
    """Tells this scenario's checkpoints from those of the others in a study."""
    scenario: Scenario
    replications: range
    engine: Engine = SIMPY
    monthly: bool = False

    def split(self) -> Iterator["Batch"]:
        size = self.engine.batch_size(self.scenario, self.monthly)
        for start in range(0, len(self.replications), size):
            yield self._replace(replications=self.replications[start : start + size])

    @property
    def checkpoint(self) -> str:
        return f"{self.name}/{self.replications.start}-{self.replications.stop}"


def _sharing_lifetimes(batches: Iterable[Batch]) -> Iterator[list[Batch]]:
    """Batches whose lifetimes are too many to keep take turns on them, so that each is prepared only once."""

    def shared(batch: Batch) -> range | None:
        is_long = len(batch.replications) * batch.scenario.years > YEARS_KEPT
        return batch.replications if is_long and batch.engine.shares_lifetimes else None

    for replications, alike in groupby(batches, shared):
        while group := list(islice(alike, MOST_TAKING_TURNS if replications else 1)):
            yield group


def _run(batch: Batch, threads: int = 1) -> Tally:
    with blaming_the_policy():
        return batch.engine.run(batch.scenario, batch.replications, batch.monthly, threads)


@dataclass
class Runner:
    pool: Pool = field(default_factory=lambda: Pool(1))
    checkpoints: Checkpoints = field(default_factory=Checkpoints)
    advance: Callable[..., None] = lambda replications, total=None: None
    """Told of the replications as they finish, and of a new total if that changes."""
    deadline: float | None = None
    """By `time.monotonic`. After it, work that is not in a checkpoint raises OutOfTimeError."""

    def each(self, batches: Iterable[Batch]) -> Iterator[tuple[Batch, Tally]]:
        """Each batch with its tally, in order. The batches are run as they are given: `split` them first."""
        remaining = iter(batches)
        for batch in remaining:  # work finishes in order, so the checkpoints are the first batches
            if (tally := self.checkpoints.load(batch.checkpoint)) is None:
                yield from self._compute(batch, remaining)
                return
            self.advance(len(batch.replications))
            yield batch, tally

    def tallies(self, batches: Iterable[Batch]) -> Iterator[Tally]:
        """One whole tally for each batch, in order. Their parts are spread over the workers together."""
        owners: deque[tuple[Batch, list[Tally]]] = deque()

        def parts() -> Iterator[Batch]:
            for group in _sharing_lifetimes(batches):
                splits = [zip(batch.split(), repeat((batch, list[Tally]()))) for batch in group]
                for part, owner in merge(*splits, key=lambda pair: pair[0].replications.stop):
                    owners.append(owner)
                    yield part

        for part, tally in self.each(parts()):
            batch, finished = owners.popleft()
            is_last = part.replications.stop == batch.replications.stop
            if not (finished or is_last):
                size = sum(values.nbytes for values in tally.series.values()) / tally.replications
                room_for(len(batch.replications), size)
            finished.append(tally)
            if is_last:
                yield Tally.stack(finished)
                finished.clear()

    def _compute(self, first: Batch, others: Iterator[Batch]) -> Iterator[tuple[Batch, Tally]]:
        started: deque[Batch] = deque()

        def start() -> Iterator[Batch]:
            batch: Batch | None = first
            while batch:
                site = batch.scenario.site
                self.pool.share(site.weather, type(batch.scenario.policy))
                if isinstance(site.price_per_mwh, np.ndarray):
                    self.pool.share(site.price_per_mwh)
                started.append(batch)
                yield batch
                batch = next(others, None)

        if first.engine.uses_all_cores and not self.pool.scheduler:
            tallies: Iterator[Tally] = map(self._run_here, start())
        elif first.engine.runs_in_threads and self.pool.workers > 1 and not self.pool.scheduler:
            tallies = map_on_threads(_run, start(), self.pool.workers, self.deadline)
        else:
            tallies = self.pool.map(_run, start(), self.deadline)
        for tally in tallies:
            batch = started.popleft()
            self.checkpoints.save(batch.checkpoint, tally)
            self.advance(len(batch.replications))
            yield batch, tally

    def _run_here(self, batch: Batch) -> Tally:
        return within(self.deadline, lambda: _run(batch, self.pool.workers))
