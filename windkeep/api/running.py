"""What runs, comparisons, sweeps and searches set up in the same way."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar

from scenarios.plugins import name_of
from scenarios.slips import warnings_of
from simcore.engines.engine import Engine
from simcore.errors import Fault, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.deadlines import within
from simcore.running.parallel import Pool
from simcore.running.replications import Runner
from simcore.scenario import Scenario
from windkeep.judge import Judgement
from windkeep.report.numbers import count
from windkeep.terminal import progress_bar, say

MAX_TIME_LIMIT_S = 1e8
LEAST_START_S = 10.0

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Effort:
    """Where and for how long to work. Unless the clock ends the work, none of it changes the answer."""

    workers: int | None = None
    scheduler: str | None = None
    time_limit: float | None = None
    progress: bool = False

    def __post_init__(self) -> None:
        if self.time_limit is not None and not 0 < self.time_limit <= MAX_TIME_LIMIT_S:
            raise InputError(
                Fault(f"must be a number of seconds above 0, not {self.time_limit}", "--time-limit")
            )

    def limited(self, step: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
        """A step outside the clock, such as reading. It may take the time limit, or a few seconds."""

        def run(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
            deadline = self.time_limit and time.monotonic() + max(self.time_limit, LEAST_START_S)
            return within(deadline, lambda: step(*arguments, **keywords))

        return run

    def pool(self) -> Pool:
        pool = Pool(self.workers, self.scheduler)
        if pool.is_empty:
            say(f"The scheduler at {self.scheduler} has no workers yet. Waiting for one.")
        return pool

    @contextmanager
    def runner(
        self, engine: Engine, scenario: Scenario, checkpoints: Checkpoints, total: int | None
    ) -> Iterator[Runner]:
        """A pool with a progress bar over `total` replications. The clock starts after any compiling."""
        with self.pool() as pool:
            engine.prepare(scenario, say)
            with progress_bar("Replications", total, self.progress) as advance:
                deadline = None if self.time_limit is None else time.monotonic() + self.time_limit
                try:
                    yield Runner(pool, checkpoints, advance, deadline)
                finally:
                    engine.release()


def scenario_facts(scenario: Scenario, engine: Engine, warnings: list[str] | None = None) -> dict[str, Any]:
    """By default the warnings are those that need no run."""
    return {
        "name": scenario.name,
        "currency": scenario.currency,
        "turbines": scenario.farm.turbines,
        "years": scenario.years,
        **{key: value for key in ("start", "months") if (value := getattr(scenario, key))},
        "policy": name_of(type(scenario.policy)),
        "engine": engine.option,
        "engine_name": engine.name,
        "seed": scenario.seed,
        "replications": scenario.replications,
        "notes": [*scenario.site.notes, *engine.notes],
        "warnings": warnings_of(scenario) if warnings is None else warnings,
    }


def judged_facts(judgement: Judgement, warnings: list[str], work: str) -> dict[str, Any]:
    """Those of the stated run and of the verdicts. `work` names what a limit may have cut short."""
    stated = judgement.period.base
    facts = scenario_facts(stated.scenario, judgement.engine, warnings) | judgement.facts
    facts["replications"] = stated.replications
    facts["notes"] += judgement.notes
    if limit := judgement.cut_short_by:
        facts["notes"].append(
            f"The {limit} ended the {work} after {count(stated.replications, 'replication')}."
        )
    return facts
