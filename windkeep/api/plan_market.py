"""Schedule maintenance against a power market."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace

from optim.market import nine_cases as nine
from optim.market import planner
from optim.milp import Solver, check_export_path
from scenarios.documents import Overrides, Source
from scenarios.market.loading import LoadedCase
from scenarios.plugins import Plugin
from simcore.errors import InputError
from windkeep.api.holding import Holding
from windkeep.api.making_plans import make_plan
from windkeep.api.planning import open_case
from windkeep.api.running import Effort
from windkeep.results.base import Result
from windkeep.results.market import MarketResult
from windkeep.results.market_cases import MarketCasesResult, market_cases_result
from windkeep.results.market_tables import market_result
from windkeep.results.replay import ReplayResult
from windkeep.store.folder import Folder
from windkeep.terminal import progress_bar


def plan_market(
    case: Source,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    method: str = "price-curve",
    nine_cases: bool = False,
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
) -> MarketResult | MarketCasesResult | ReplayResult:
    """Choose the hour and vessel of each turbine's job, and each generator's outage, against a market.

    Args:
        case: A case or a farm scenario: a file, the name of a bundled example, or a dict of the same keys.
        variant: One of the case's `variants`.
        overrides: New values by dotted key, as `--set` gives them. None removes a key.
        plugins: Files or classes with the policy of your own that a scenario names.
        method: `price-curve`, or the single-level model of Mazidi et al. 2017, `kkt`.
        nine_cases: Derive and plan that paper's nine cases, in place of the case itself.
        seed: For sampled forced outages, and a scenario's weather.
        solver: `highs`, or another solver that Pyomo can run.
        gap: Stop when the plan is within this share of the bound. By default only at proof.
        time_limit: Seconds after which to stop, with the best plan so far.
        write_model: A new `.lp` or `.mps` file for the model.
        write_case: A new or empty folder for the case that is derived from a scenario.
        replay: Also follow the plan in the simulated farm, and return what it promised and achieved.
        replications: Of the replay.
        workers, scheduler: For whatever is simulated, as in `run`.
        out: A folder for the result and its report.
        progress: Show a progress bar over the nine cases.
    """
    if nine_cases and replay:
        raise InputError("--nine-cases has no one plan for --replay")
    opened = open_case(
        "market",
        case,
        variant=variant,
        overrides=overrides,
        plugins=plugins,
        seed=seed,
        write_case=write_case,
        replay=replay,
        replications=replications,
    )
    solving = _Solving(
        method, nine_cases, solver, gap or 0.0, time_limit, write_model, opened.is_derived_anew, progress
    )
    solving.check(opened.loaded)
    return make_plan(
        opened,
        MarketCasesResult if nine_cases else MarketResult,
        solving.solve,
        holding=None if nine_cases else Holding,
        replay=replay,
        effort=Effort(workers, scheduler, time_limit, progress),
        out=out,
        options={"method": method, "solver": solver, "gap": solving.gap},
        finish=solving.finish,
    )


@dataclass(frozen=True)
class _Solving:
    method: str
    nine_cases: bool
    solver: str
    gap: float
    time_limit: float | None
    model_file: str | os.PathLike[str] | None
    writes_last: bool
    progress: bool

    def check(self, loaded: LoadedCase) -> None:
        """So that a bad choice is refused at once."""
        planner.check_method(loaded.case, self.method)
        if self.model_file is not None:
            check_export_path(self.model_file)
        if self.nine_cases and (self.model_file is not None or loaded.case.grid is None):
            raise InputError("--nine-cases needs a case with a grid, and has no one model for --write-model")
        Solver.start(self.solver, self.gap, self.time_limit)

    def solve(self, loaded: LoadedCase, seconds: float | None) -> Result:
        started = Solver.start(self.solver, self.gap, seconds)
        if self.nine_cases:
            return _plan_nine(loaded, started, self.method, self.progress)
        path = None if self.writes_last else self.model_file
        plan = planner.plan_market(loaded.case, started, self.method, path)
        return market_result(loaded.case, plan, self.method, loaded.notes)

    def finish(self, loaded: LoadedCase) -> None:
        if self.model_file is not None:
            replace(self, writes_last=False).solve(loaded, self.time_limit)


def _plan_nine(loaded: LoadedCase, solver: Solver, method: str, progress: bool) -> MarketCasesResult:
    planned = []
    with progress_bar("Cases", len(nine.studies(loaded.case)), progress) as advance:
        for study in nine.plan_nine_cases(loaded.case, solver, method, loaded.file.seed):
            planned.append(study)
            advance(1)
    failures = [study.plan for study in planned if not isinstance(study.plan, planner.Plan)]
    if len(failures) == len(planned):
        raise failures[0]
    return market_cases_result(loaded.case, planned, loaded.notes)
