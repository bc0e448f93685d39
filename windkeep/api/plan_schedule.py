"""Plan weekly maintenance schedules, or score one."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from optim.schedule.planning import METHODS, Planner
from optim.schedule.scoring import Schedule
from scenarios.documents import Overrides, Source
from scenarios.files.frames import hold, is_frame
from scenarios.plugins import Plugin
from scenarios.schedule.loading import LoadedCase, read_spells
from scenarios.suggest import suggest
from scenarios.tables import read_table
from simcore.errors import Fault, InputError
from windkeep.api.holding import Holding, Round
from windkeep.api.making_plans import make_plan
from windkeep.api.planning import OpenCase, open_case
from windkeep.api.running import Effort
from windkeep.results.base import Result
from windkeep.results.promises import Promise
from windkeep.results.replay import ReplayResult
from windkeep.results.schedule import ScheduleResult
from windkeep.results.schedule_tables import front_result, scored_result, with_recommended
from windkeep.store.folder import Folder
from windkeep.terminal import progress_bar, say


def plan_schedule(
    case: Source,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    method: str = "annealing",
    evaluations: int | None = None,
    score: str | os.PathLike[str] | pd.DataFrame | None = None,
    seed: int | None = None,
    solver: str = "highs",
    gap: float | None = None,
    time_limit: float | None = None,
    write_case: Folder | None = None,
    replay: bool = False,
    replications: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: Folder | None = None,
    progress: bool = False,
) -> ScheduleResult | ReplayResult:
    """The schedules that trade cost against reliability best (Zhong et al. 2018 and 2019).

    Args:
        case: A case or a farm scenario: a file, the name of a bundled example, or a dict of the same keys.
        variant: One of the case's `variants`.
        overrides: New values by dotted key, as `--set` gives them. None removes a key.
        plugins: Files or classes with the policy of your own that a scenario names.
        method: `annealing`, `nsga2` or `milp`.
        evaluations: Stop after this many moves, children or solves. Under it a search repeats exactly.
        score: A table of `turbine` and `start`, to judge in place of a search.
        seed: For the search.
        solver: For `milp`: `highs`, or another solver that Pyomo can run.
        gap: For `milp`: stop when the front is within this share of the bound.
        time_limit: Seconds after which to stop, with the best front so far.
        write_case: A new or empty folder for the case that is derived from a scenario.
        replay: Also follow the plan in the simulated farm, and return what it promised and achieved.
        replications: Of the replay.
        workers, scheduler: For whatever is simulated, as in `run`.
        out: A folder for the result and its report.
        progress: Show a progress bar.
    """
    planner = Planner(
        method, evaluations, Effort(time_limit=time_limit).time_limit, solver=solver, gap=gap or 0.0
    )
    _check(planner, is_scoring=score is not None)
    opened = open_case(
        "schedule",
        case,
        variant=variant,
        overrides=overrides,
        plugins=plugins,
        seed=seed,
        write_case=write_case,
        replay=replay,
        replications=replications,
    )
    options: dict[str, Any] = {"method": method, "evaluations": evaluations, "time_limit": time_limit}
    options |= {"seed": opened.loaded.file.seed, "solver": solver, "gap": gap}
    files = [] if score is None else [_checked_table(opened.loaded, score)]
    return make_plan(
        opened,
        ScheduleResult,
        (lambda loaded, _: _score(loaded, files[0])) if files else partial(_search, planner, progress),
        holding=None if files else _Recommending,
        replay=replay,
        effort=Effort(workers, scheduler, time_limit, progress),
        out=out,
        options=options,
        files=files,
    )


class _Recommending(Holding):
    """The cheapest schedule is the one that is made to hold. Dearer ones are then tried against it."""

    may_ease = False

    def on_trial(self, opened: OpenCase, plan: Result) -> Promise:
        return opened.promise(plan, which=1)

    def result(self, chosen: Round) -> Result:
        return with_recommended(chosen.plan, chosen.opened.loaded.case, chosen.choice)

    def choose(self, chosen: Round) -> Round:
        marks = chosen.plan.facts["marks"]
        rivals = {(1 + marks["compromise"]) // 2, marks["compromise"], marks["reliability_priority"]} - {1}
        half = -(-len(self.replications) // 2)
        for number in sorted(rivals):
            promise = chosen.opened.promise(chosen.plan, which=number)
            try_on = partial(self.bench.trial, chosen.opened.derived, promise)
            assert chosen.trial
            trial = try_on(self.replications[:half])
            if trial.beats(chosen.trial, self.confidence) and self.replications[half:]:
                trial = trial.joined(try_on(self.replications[half:]))
            if trial.beats(chosen.trial, self.confidence):
                chosen = chosen._replace(trial=trial, choice=number)
        return chosen


def _check(planner: Planner, is_scoring: bool) -> None:
    faults = []
    if planner.method not in METHODS:
        faults.append(
            Fault(
                f"there is no method {planner.method}",
                "--method",
                suggestion=suggest(planner.method, METHODS),
            )
        )
    if planner.evaluations is not None and not (
        isinstance(planner.evaluations, int) and planner.evaluations > 0
    ):
        faults.append(Fault(f"must be a whole number above 0, not {planner.evaluations}", "--evaluations"))
    if planner.method != "milp" and (planner.gap or planner.solver != "highs"):
        faults.append(Fault("needs --method milp", "--gap" if planner.gap else "--solver"))
    if is_scoring and (planner.method != "annealing" or planner.evaluations):
        faults.append(Fault("makes no search, so it takes no method and no evaluations", "--score"))
    if faults:
        raise InputError(*faults)


def _search(planner: Planner, progress: bool, loaded: LoadedCase, seconds: float | None) -> ScheduleResult:
    planner = replace(planner, seed=loaded.file.seed, genetic=loaded.file.nsga2, time_limit=seconds)
    with progress_bar("Search (%)", 100, progress) as advance:
        front = replace(planner, say=say, report=_in_percent(advance)).plan(loaded.case)
    return front_result(loaded, front, planner.method)


def _checked_table(loaded: LoadedCase, score: Any) -> str:
    """The path of the schedule to score. A faulty one is refused at once."""
    path = hold(score, "score") if is_frame(score) else os.path.abspath(os.path.expanduser(score))
    _score(loaded, path)
    return path


def _score(loaded: LoadedCase, path: str) -> ScheduleResult:
    case, table = loaded.case, read_table(path)
    schedule = Schedule(case, read_spells(table, case.turbines, case.duration, case.periods))
    notes = [*loaded.notes, *(f"{table.file}: {note}" for note in table.notes)]
    return scored_result(loaded._replace(notes=notes), schedule)


def _in_percent(advance: Callable[[int], None]) -> Callable[[float], None]:
    shown = 0

    def report(share: float) -> None:
        nonlocal shown
        if (percent := int(100 * share)) > shown:
            advance(percent - shown)
            shown = percent

    return report
