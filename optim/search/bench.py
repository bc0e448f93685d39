"""Where a search's scenarios are simulated."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from optim.search.goals import Sample
from simcore.accounts.metrics import lifetime_metrics
from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.running.checkpoints import Checkpoints
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario


class Run(NamedTuple):
    name: str
    scenario: Scenario
    replications: range
    pooled: bool = False
    """Whether the bench also keeps the sum of its tallies."""

    @property
    def checkpoint(self) -> str:
        return f"{self.name} {self.replications}"


@dataclass
class Bench:
    """As a rule it keeps metrics only: whole tallies of a long search would fill a disk."""

    runner: Runner
    engine: Engine
    checkpoints: Checkpoints = field(default_factory=Checkpoints)
    lifetimes: int = 0
    """How many it has given, simulated now or before a resume."""
    pooled: dict[str, Tally] = field(default_factory=dict)
    """By the name of a run that asks for it."""

    def samples(self, runs: Sequence[Run], digest: Callable[[Sample], Any] = dict) -> Iterator[Any]:
        """What `digest` keeps of each run's sample, in order. All runs go to the workers together."""
        kept = [self.checkpoints.load(run.checkpoint) for run in runs]
        computed = self._simulate([run for run, sample in zip(runs, kept, strict=True) if not sample])
        for run, sample in zip(runs, kept, strict=True):
            if sample:
                self.runner.advance(len(run.replications))
                tally = self.checkpoints.load(f"{run.checkpoint} pooled") if run.pooled else None
            else:
                tally = next(computed)
                sample = digest(lifetime_metrics(tally))
                if run.pooled:
                    self.checkpoints.save(f"{run.checkpoint} pooled", tally := tally.pooled())
                self.checkpoints.save(run.checkpoint, sample)
            if run.pooled and tally:
                self.pooled[run.name] = Tally.stack(
                    [*filter(None, [self.pooled.get(run.name)]), tally]
                ).pooled()
            self.lifetimes += len(run.replications)
            yield sample
        next(computed, None)  # lets the pool see that nothing is left

    def _simulate(self, runs: Sequence[Run]) -> Iterator[Tally]:
        batches = (Batch("", run.scenario, run.replications, self.engine) for run in runs)
        return self.runner.tallies(batches)
