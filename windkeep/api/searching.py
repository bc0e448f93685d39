"""The two jobs of `optimize`: a search, and scoring a front again."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd

from optim.search.finals import Finalist, Finals, fresh_seed
from optim.search.goals import Goals
from optim.search.space import Point
from optim.search.trials import Bench, Search, describe, nothing_feasible
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, in_context
from scenarios.search_design import SearchDesign, candidate, design_search, number_at, read_goals
from scenarios.searches import Aims
from simcore.checkpoints import Checkpoints
from simcore.errors import Fault, InfeasibleError, InputError
from simcore.inputs.scenario import Scenario
from simcore.parallel.pool import seconds_left
from simcore.replications import Engine, Runner
from windkeep.report.numbers import count
from windkeep.results.optimize import OptimizeResult
from windkeep.results.optimize_tables import front_tables, search_tables
from windkeep.store.folder import Folder, load
from windkeep.terminal import say

Findings = tuple[dict[str, Any], dict[str, pd.DataFrame]]
"""The facts and tables of a result."""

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
        finals = _finals(
            self.loaded, goals, Bench(runner, self.engine), final_replications, checkpoints, done
        )
        finalists = _some(finals.confirm(search.trials, block.front_size or block.population))
        found = [each for each in finalists if each.point]
        if all(goals.broken(each.values) for each in found):
            best = max(found, key=lambda each: goals.metric_slack(each.values))
            opening = (
                "no feasible answer: the best candidates kept the constraints only on the search's seeds"
            )
            raise nothing_feasible(opening, goals, best.point, best.values)
        facts, tables = _front(self.loaded, block, finals, finalists, keep_all=False)
        facts |= {"evaluations": search.spent[-1], "search_replications": self.replications}
        facts["search_years"] = block.years or self.loaded.scenario.years
        facts["notes"][:0] = self._notes(search, finished)
        if not finished:
            facts["status"] = "time limit"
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
            _runnable, loaded.override({"years": block.years} if block.years else {}), self.engine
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


@dataclass(frozen=True)
class Rescoring:
    loaded: LoadedScenario
    earlier: OptimizeResult
    engine: Engine

    @classmethod
    def of(cls, loaded: LoadedScenario, engine: str | None, front: OptimizeResult | Folder) -> "Rescoring":
        earlier = front if isinstance(front, OptimizeResult) else load(front)
        if not isinstance(earlier, OptimizeResult):
            cause = f"holds the result of {earlier.kind}, not of a search"
            raise InputError(Fault(cause, str(front), suggestion="Give the --out of windkeep optimize"))
        scenarios = []
        for number, point in enumerate(earlier.points, 1):
            try:
                scenarios.append(loaded.override(point, "--front").scenario)
            except InputError as error:
                raise InputError(*(in_context(each, f"at point {number}") for each in error.faults)) from None
        return cls(loaded, earlier, choose_engine(loaded.scenario, *scenarios, name=engine))

    @property
    def options(self) -> dict[str, Any]:
        return {"front": [self.earlier.points, self.earlier.facts["aims"]]}

    def run(self, runner: Runner, checkpoints: Checkpoints, progress: bool) -> Findings:
        earlier, loaded = self.earlier, self.loaded
        aims = Aims(**earlier.facts["aims"])
        goals = read_goals(loaded, aims, earlier.facts["parameters"])
        finals = _finals(loaded, goals, Bench(runner, self.engine), loaded.scenario.replications, checkpoints)
        facts, tables = _front(loaded, aims, finals, _some(finals.run([*earlier.points, {}])), keep_all=True)
        variant = earlier.facts["variant"]
        facts["earlier"] = {"name": earlier.name + (f", {variant}" if variant else "")}
        facts["earlier"]["currency"] = earlier.currency
        return facts, tables | {"earlier": earlier.front}


def _runnable(loaded: LoadedScenario, engine: Engine, point: Point) -> Scenario:
    scenario = candidate(loaded, point)
    if reason := engine.refusal(scenario):
        raise InputError(f"the {engine.name} engine cannot run it: {reason}")
    return scenario


def _finals(
    loaded: LoadedScenario,
    goals: Goals,
    bench: Bench,
    replications: int,
    checkpoints: Checkpoints,
    done: int = 0,
) -> Finals:
    def announce(more: int) -> None:
        nonlocal done
        done += more
        bench.runner.advance(0, done)

    fresh = loaded.override({"seed": fresh_seed(loaded.scenario.seed)})
    return Finals(goals, partial(candidate, fresh), bench, replications, checkpoints, announce)


def _front(
    loaded: LoadedScenario, aims: Aims, finals: Finals, finalists: list[Finalist], keep_all: bool
) -> Findings:
    keys = list(finalists[0].point)
    tables = front_tables(finalists, finals.goals, {key: number_at(loaded, key) for key in keys}, keep_all)
    replications, notes = finalists[0].replications, []
    if finals.cut_short:
        points = count(sum(bool(each.point) for each in finalists), "point")
        notes.append(
            f"The time limit cut the fresh seeds short: {points} "
            f"had {replications:,} of {count(finals.replications, 'replication')}."
        )
    facts = {
        "status": "time limit" if finals.cut_short else "complete",
        "parameters": keys,
        "aims": {name: getattr(aims, name) for name in Aims.model_fields},
        "replications": replications,
        "fresh_seed": fresh_seed(loaded.scenario.seed),
        "notes": notes,
    }
    return facts, tables


def _some(finalists: list[Finalist]) -> list[Finalist]:
    if not finalists:
        seconds_left(0)
    return finalists


def _require_a_feasible_trial(search: Search, finished: bool) -> None:
    if any(trial.slack >= 0 for trial in search.trials):
        return
    if not finished:
        seconds_left(0)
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
