"""A search, from its first generation to its front."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from optim.search.space import Point
from optim.search.trials import Bench, Search, describe, nothing_feasible
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, in_context
from scenarios.studies.search_design import SearchDesign, candidate, design_search
from simcore.engines.engine import Engine
from simcore.errors import InfeasibleError, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.deadlines import out_of_time
from simcore.running.replications import Runner
from simcore.scenario import Scenario
from windkeep.api.finals import Findings, finals_for, front_findings, require_finalists
from windkeep.report.numbers import count
from windkeep.results.optimize_tables import search_tables
from windkeep.terminal import say

SEARCH_SHARE = 0.8
"""Of a time limit. The rest is kept for running the front again."""
LOG_EVERY_S = 5


@dataclass(frozen=True)
class Searching:
    loaded: LoadedScenario
    design: SearchDesign
    engine: Engine
    evaluations: int
    replications: int

    @classmethod
    def of(
        cls, loaded: LoadedScenario, engine: str | None, evaluations: int | None, replications: int | None
    ) -> "Searching":
        design = design_search(loaded)
        return cls(
            loaded,
            design,
            choose_engine(loaded.scenario, *design.probes, name=engine),
            evaluations or design.block.population * design.block.generations,
            replications or design.block.replications or loaded.scenario.replications,
        )

    @property
    def options(self) -> dict[str, Any]:
        return {"evaluations": self.evaluations, "replications": self.replications}

    def run(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> Findings:
        block, goals = self.design.block, self.design.goals
        search, finished = self._search(runner, checkpoints, progress)
        _require_a_feasible_trial(search, finished)
        final_replications = block.final_replications or 4 * self.replications
        done = len(search.trials) * self.replications
        finals = finals_for(
            self.loaded, goals, Bench(runner, self.engine), final_replications, checkpoints, done
        )
        finalists = require_finalists(finals.confirm(search.trials, block.front_size or block.population))
        found = [each for each in finalists if each.point]
        if all(goals.broken(each.values) for each in found):
            best = max(found, key=lambda each: goals.metric_slack(each.values))
            opening = (
                "no feasible answer: the best candidates kept the constraints only on the search's seeds"
            )
            raise nothing_feasible(opening, goals, best.point, best.values)
        facts, tables = front_findings(self.loaded, block, finals, finalists, keep_all=False)
        facts |= {"evaluations": search.spent[-1], "search_replications": self.replications}
        facts["search_years"] = block.years or self.loaded.scenario.years
        facts["notes"][:0] = self._notes(search, finished)
        if not finished:
            facts["status"] = "time_limit"
        return facts, tables | search_tables(search)

    def _notes(self, search: Search, finished: bool) -> Iterator[str]:
        if not finished:
            spent = f"{search.spent[-1]:,} of {self.evaluations:,}"
            yield f"The time limit ended the search after {spent} evaluations."
        for point, error in search.refusals[:1]:
            yield (
                f"{count(len(search.refusals), 'candidate')} could not be run, such as {describe(point)}: "
                f"{error.faults[0].cause.rstrip('.')}. A constraint would keep the search away from them."
            )

    def _search(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> tuple[Search, bool]:
        block, loaded = self.design.block, self.loaded
        if runner.deadline is not None:
            left = runner.deadline - time.monotonic()
            runner = replace(runner, deadline=runner.deadline - (1 - SEARCH_SHARE) * left)
        build = partial(
            _runnable,
            loaded.override({"years": block.years, "months": None} if block.years else {}),
            self.engine,
        )
        bench = Bench(runner, self.engine)
        search = Search(self.design.space, self.design.goals, build, bench, self.replications, checkpoints)
        log = _log_now_and_then(progress)

        def show_progress() -> None:
            spent = search.spent[-1] if search.spent else 0
            runner.advance(0, (len(search.trials) + self.evaluations - spent) * self.replications)
            log(f"Searching: {spent:,} of {self.evaluations:,} evaluations.")

        show_progress()
        return search, search.run(loaded.scenario.seed, self.evaluations, show_progress)


def _runnable(loaded: LoadedScenario, engine: Engine, point: Point) -> Scenario:
    scenario = candidate(loaded, point)
    if reason := engine.refusal(scenario):
        raise InputError(f"the {engine.name} engine cannot run it: {reason}")
    return scenario


def _require_a_feasible_trial(search: Search, finished: bool) -> None:
    if any(trial.slack >= 0 for trial in search.trials):
        return
    if not finished:
        raise out_of_time()
    if search.trials:
        best = max(search.trials, key=lambda trial: trial.slack)
        opening = f"no feasible answer among {count(len(search.trials), 'candidate')}"
        raise nothing_feasible(opening, search.goals, best.point, best.values)
    if search.refusals:
        point, error = search.refusals[0]
        raise InputError(*(in_context(fault, f"at {describe(point)}") for fault in error.faults))
    texts = dict.fromkeys(each.text for each in search.goals.constraints if not each.statistics)
    raise InfeasibleError(
        f"no feasible answer: no values were found within the bounds that keep {'; '.join(texts)}"
    )


def _log_now_and_then(enabled: bool) -> Callable[[str], None]:
    """A log file gets no progress bar, so it gets a line every few seconds."""
    last = -float("inf")

    def log(line: str) -> None:
        nonlocal last
        if enabled and not sys.stderr.isatty() and time.monotonic() - last >= LOG_EVERY_S:
            last = time.monotonic()
            say(line)

    return log
