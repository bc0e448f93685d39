"""Plan monthly vessel charters under failure scenarios."""

import os
from collections.abc import Iterable

from optim.charter.planner import default_gap, plan_charters
from optim.charter.recourse import compile_kernels
from optim.milp import Solver, Status, check_export_path
from scenarios.charter.loading import LoadedCase
from scenarios.documents import Overrides, Source
from scenarios.plugins import Plugin
from simcore.compiling import compiling_notice
from windkeep.api.planning import open_case
from windkeep.api.replay import with_replay
from windkeep.results.charter import CharterResult
from windkeep.results.charter_tables import charter_result
from windkeep.results.replay import ReplayResult
from windkeep.store.folder import Folder
from windkeep.terminal import say

DEFAULT_TIME_LIMIT_S = 60.0
_SAME_MONEY = 0.001


def plan_charter(
    case: Source,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    seed: int | None = None,
    solver: str = "highs",
    gap: float | None = None,
    time_limit: float | None = None,
    write_model: str | os.PathLike[str] | None = None,
    write_case: Folder | None = None,
    replay: bool = False,
    replications: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: Folder | None = None,
    progress: bool = False,
) -> CharterResult | ReplayResult:
    """Choose each month's planned visits and vessel charters, at the least expected cost.

    Args:
        case: A case or a farm scenario: a file, the name of a bundled example, or a dict of the same keys.
        variant: One of the case's `variants`.
        overrides: New values by dotted key, as `--set` gives them. None removes a key.
        plugins: Files or classes with the policy of your own that a scenario names.
        seed: For sampled failures.
        solver: `highs`, or another solver that Pyomo can run.
        gap: Stop when the plan is within this share of the bound. By default a small case, of up to 100
            months x scenarios, stops only at proof, and a larger one at 0.01.
        time_limit: Seconds after which to stop, with the best plan so far. With no `gap`, by default 60.
        write_model: A new `.lp` or `.mps` file for the model.
        write_case: A new or empty folder for the case that is derived from a scenario.
        replay: Also follow the plan in the simulated farm, and return what it promised and achieved.
        replications, workers, scheduler: For the replay, as in `run`.
        out: A folder for the result and its report.
        progress: Say when the first run compiles.
    """
    opened = open_case(
        "charter",
        case,
        variant=variant,
        overrides=overrides,
        plugins=plugins,
        seed=seed,
        write_case=write_case,
    )
    opened = with_replay(opened, replay, replications, workers, scheduler, progress)
    loaded: LoadedCase = opened.loaded
    if write_model is not None:
        check_export_path(write_model)
    if gap is None:
        gap, time_limit = default_gap(loaded.case), DEFAULT_TIME_LIMIT_S if time_limit is None else time_limit
    file = loaded.file
    with opened.store(out, CharterResult, solver=solver, gap=gap, seed=file.seed) as store:
        with compiling_notice(say if progress else lambda _: None):
            compile_kernels()
        started = Solver.start(solver, gap, time_limit, _SAME_MONEY)
        study = plan_charters(loaded.case, started, file.fresh_scenarios, file.seed, write_model)
        result = charter_result(loaded.case, study, loaded.notes)
        return store.save(result, complete=study.status is not Status.TIME_LIMIT)
