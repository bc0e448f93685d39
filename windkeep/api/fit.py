"""Fit a farm's failure model to its own records."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from scenarios.documents import Overrides, Source, read_document
from scenarios.engines import choose_engine
from scenarios.files.frames import hold, is_frame
from scenarios.files.paths import input_paths
from scenarios.fitting import fitted_scenario
from scenarios.fitting.event_logs import LogFit, read_stops
from scenarios.fitting.life_tables import read_lives
from scenarios.fitting.model import fit_model
from scenarios.fitting.modes import FOR_LIFE_TABLES
from scenarios.fitting.trial import Simulator
from scenarios.loading import LoadedScenario, load_scenario
from scenarios.logs.guesses import read_without_bad_guesses
from scenarios.logs.options import FitOptions
from scenarios.logs.sources import column_notes, read_logs
from scenarios.logs.stated import check_stated
from scenarios.plugins import Plugin
from simcore.accounts.events import Event
from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.errors import Fault, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.deadlines import within
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario
from simcore.words import some
from windkeep.api.running import Effort
from windkeep.results import fit_tables, fit_variability
from windkeep.results.fit import FitResult
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs
from windkeep.terminal import say

Log: TypeAlias = str | os.PathLike[str] | pd.DataFrame

_USUAL_ROUNDS = 5
"""Matching work times simulates the farm about so many times."""


def fit(
    logs: Log | Iterable[Log],
    *,
    overrides: Overrides | None = None,
    scenario: Source | None = None,
    variant: str | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    out: Folder | None = None,
    progress: bool = False,
) -> FitResult:
    """Estimate failure rates, lives and work times from event logs or life tables.

    Args:
        logs: A file or a DataFrame, or several.
        overrides: Facts about the log, and what counts as a failure, as `--set` gives them.
        scenario: The farm. Its rates are priors, and its fleet turns logged downtime into work time.
        variant: One of the scenario's `variants`.
        replications: Of each simulation, for work times and the back-test. By default as many as each needs.
        time_limit: Seconds after which to give up on those simulations.
        out: A folder for the result, its report, `failures.csv`, and the fitted farm as `scenario.yaml`.
    """
    effort = Effort(workers, scheduler, time_limit, progress)
    options = read_document({}).override(overrides).validate(FitOptions)
    settings = {
        key: value for key, value in (("replications", replications), ("seed", seed)) if value is not None
    }
    if variant and scenario is None:
        raise InputError(Fault("needs --scenario", "--variant"))
    farm = None
    if scenario is not None:
        farm = load_scenario(scenario, variant=variant, plugins=plugins, replications=replications, seed=seed)
    stated: Any = [logs] if is_frame(logs) or isinstance(logs, str | os.PathLike) else logs
    files = [hold(log, "log") if is_frame(log) else os.path.expanduser(log) for log in stated]
    tables, notes = read_logs(files, options)
    warnings = check_stated(tables, options)
    with (
        open_store(out, FitResult, _inputs(files, options, farm, settings)) as store,
        _simulator(effort) as simulator,
    ):
        age_years, of_trend = None, []
        if tables[0].is_life_table:
            account, lives = read_without_bad_guesses(
                tables, lambda rows, said, _: read_lives(rows, options, said), notes, warnings
            )
            model = fit_model(lives, farm.scenario if farm else None, FOR_LIFE_TABLES)
            facts, made = fit_tables.of_lives(model)
        else:
            account, stops = read_without_bad_guesses(
                tables,
                lambda rows, said, warned: read_stops(rows, options, farm, said, warned),
                notes,
                warnings,
            )
            fitting = LogFit(stops, options, farm, simulator, settings)
            model = fitting.model()
            facts, made = fit_tables.of_log(model, fitting)
            of_trend = fit_variability.trend_warnings(facts, made)
            age_years = fitting.age_on(farm.scenario.start if farm else None)
            if options.backtest_from or options.backtest_each_year:
                made["backtest"], facts["backtest"] = fitting.backtest(notes)
            if store.folder and not farm and fitted_scenario.can_run(model):
                age_years = fitting.age_years(fitting.stops.exposure.span_s[1])
                facts["scenario_files"] = fitted_scenario.standing_alone(
                    model, facts["turbines"], facts["end"][:10], age_years
                )
        if store.folder and farm and fitted_scenario.can_run(model):
            file = farm.document.file if isinstance(scenario, str | os.PathLike) and not variant else None
            facts["scenario_files"] = fitted_scenario.extending(
                farm, file, store.folder, model, age_years, warnings
            )
        if "scenario_files" in facts:
            facts["scenario_files"] = fitted_scenario.with_remarks(facts["scenario_files"], of_trend)
        elif store.folder:
            notes.append(
                "No scenario is written, as that needs a farm and a work time for each failure mode."
            )
        made |= {"rows": account.table(), "columns": account.columns()}
        facts |= {
            "name": farm.scenario.name if farm else some([Path(log.table.file).name for log in tables]),
            "currency": farm.scenario.currency if farm else "",
            "notes": list(dict.fromkeys([*column_notes(account), *notes, *model.notes])),
            "warnings": [*warnings, *model.warnings, *of_trend],
        }
        return store.save(FitResult(facts, made))


def _inputs(
    files: Sequence[str], options: FitOptions, farm: LoadedScenario | None, settings: dict[str, int]
) -> Inputs:
    resolved = options.model_dump(mode="json", exclude_defaults=True, warnings=False)
    read = [
        *(file if hasattr(file, "data") else os.path.abspath(file) for file in files),
        *input_paths(options),
    ]
    if farm:
        inputs = Inputs.of_scenario(farm)
        resolved["scenario"], read = inputs.resolved, [*read, *inputs.files]
    return Inputs(resolved, read, settings, farm.scenario if farm else None)


@contextmanager
def _simulator(effort: Effort) -> Iterator[Simulator]:
    """Most fits simulate nothing, so the workers start only when they are first needed."""
    runners: list[Runner] = []
    with ExitStack() as stack:

        def started(scenario: Scenario, needs_log: bool = False) -> Engine:
            lifetimes = _USUAL_ROUNDS * scenario.replications
            engine = choose_engine(scenario, lifetimes=lifetimes, needs_log=needs_log)
            if runners:
                engine.prepare(scenario, say)
            else:
                runners.append(stack.enter_context(effort.runner(engine, scenario, Checkpoints(), None)))
            return engine

        def simulate(scenario: Scenario) -> Tally:
            batch = Batch("fit", scenario, range(scenario.replications), started(scenario))
            (tally,) = runners[0].tallies([batch])
            return tally.lifetime()

        def events(scenario: Scenario, replication: int) -> list[Event]:
            engine = started(scenario, needs_log=True)
            return within(runners[0].deadline, lambda: engine.events(scenario, replication)) or []

        yield Simulator(simulate, events)
