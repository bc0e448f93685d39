"""Plan monthly vessel charters under failure scenarios."""

import math
import os
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace

from optim.charter import search
from optim.charter.model import build_model
from optim.charter.planner import default_gap, plan_charters
from optim.charter.recourse import compile_kernels
from optim.milp import Solver, check_export_path, export_model
from scenarios.charter.loading import LoadedCase
from scenarios.derive.caution import Caution
from scenarios.derive.rules import in_words
from scenarios.documents import Overrides, Source
from scenarios.plugins import Plugin
from simcore.compiling import compiling_notice
from simcore.errors import OutOfTimeError
from windkeep.api.holding import Holding
from windkeep.api.making_plans import make_plan
from windkeep.api.planning import OpenCase, open_case
from windkeep.api.running import Effort
from windkeep.api.simple_rules import calling_rules
from windkeep.results.base import Result
from windkeep.results.charter import CharterResult
from windkeep.results.charter_tables import charter_result
from windkeep.results.promises import Promise, calendar_of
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
        replications: Of the replay.
        workers, scheduler: For whatever is simulated, as in `run`.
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
        replay=replay,
        replications=replications,
    )
    solving = _Solving.prepared(opened, solver, gap, time_limit, write_model, progress)
    return make_plan(
        opened,
        CharterResult,
        solving.solve,
        holding=_Booking,
        replay=replay,
        effort=Effort(workers, scheduler, time_limit, progress),
        out=out,
        options={"solver": solver, "gap": solving.gap, "seed": opened.loaded.file.seed},
        finish=solving.finish,
    )


@dataclass(frozen=True)
class _Solving:
    solver: str
    gap: float
    own_limit_s: float | None
    model_file: str | os.PathLike[str] | None
    writes_last: bool

    @classmethod
    def prepared(
        cls,
        opened: OpenCase,
        solver: str,
        gap: float | None,
        time_limit: float | None,
        model_file: str | os.PathLike[str] | None,
        progress: bool,
    ) -> "_Solving":
        """Bad choices are refused, and the kernels compiled, before the clock starts."""
        if model_file is not None:
            check_export_path(model_file)
        own_limit_s = DEFAULT_TIME_LIMIT_S if gap is None else None
        gap = default_gap(opened.loaded.case) if gap is None else gap
        Solver.start(solver, gap, time_limit)
        with compiling_notice(say if progress else lambda _: None):
            compile_kernels()
        return cls(solver, gap, own_limit_s, model_file, opened.is_derived_anew)

    def solve(self, loaded: LoadedCase, seconds: float | None) -> CharterResult:
        started = Solver.start(self.solver, self.gap, seconds or self.own_limit_s, _SAME_MONEY)
        path = None if self.writes_last else self.model_file
        study = plan_charters(loaded.case, started, loaded.file.fresh_scenarios, loaded.file.seed, path)
        return charter_result(loaded.case, study, loaded.notes)

    def finish(self, loaded: LoadedCase) -> None:
        if self.model_file is not None:
            export_model(build_model(loaded.case), self.model_file)


class _Booking(Holding):
    """A vessel type is booked ahead only if its calendar beats the best rule for calling it."""

    def first_look(self) -> Caution:
        farm, derived, case = self.opened.farm, self.opened.derived, self.opened.loaded.case
        names = [each.name for each in case.vessels if each.booked_ahead]
        free = [name for name in names if not (case.planned and name == derived.vessel)]
        if farm.plan.charter.booked_ahead is not None or not free:
            return derived.caution
        runner, end_h = self.bench.runner, float(derived.edges_h[-1])
        deadline = runner.deadline and (time.monotonic() + runner.deadline) / 2
        bench = replace(self.bench, runner=replace(runner, deadline=deadline))
        try:
            calls = calling_rules(bench, farm, names, end_h, case.end_penalty)
            quick = search.solve(
                replace(case, planned=None), Solver(deadline=deadline or math.inf), finish=False
            )
            counts = (quick.plan.charters[0] + case.signed).T.tolist()
            vessels = zip(case.vessels, counts, strict=True)
            calendar = {
                each.name: calendar_of(derived, each, row) for each, row in vessels if each.name in free
            }
            on_call = calls.better_on_call(bench, calendar)
        except OutOfTimeError:
            farm.notes.append(
                "time ran out before the calendar was weighed against rules for calling the vessels"
            )
            return replace(derived.caution)
        for name in sorted(on_call):
            farm.notes.append(
                f"{name} is left on call, since {in_words(calls.best[name])} beats its calendar"
            )
        return replace(derived.caution, on_call=on_call)

    def on_trial(self, opened: OpenCase, plan: Result) -> Promise:
        """The first year stands for the rest."""
        return opened.promise(plan).until(opened.farm.scenario.calendar.month_start_h(12))
