"""Run a scenario over a grid of values, or find which of them matter."""

import json
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from scenarios.documents import Overrides, Source, read_document
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from scenarios.plugins import Plugin
from scenarios.slips import SlipLog
from scenarios.studies.points import design_sweep, scenario_at
from scenarios.studies.sweeps import Design
from simcore.accounts.metrics import lifetime_metrics, require_metrics
from simcore.calendar import Floats
from simcore.engines.engine import Engine
from simcore.running.replications import Batch, Runner
from simcore.scenario import Scenario
from windkeep.api.mapping import map_facts
from windkeep.api.running import Effort, scenario_facts
from windkeep.report.numbers import setting
from windkeep.results.estimates import differences_table, estimates_table, stack
from windkeep.results.sweep import SweepResult
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs

Point = dict[str, Any]


def sweep(
    scenario: Source,
    *,
    parameters: Mapping[str, Any] | None = None,
    method: str | None = None,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    engine: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    out: Folder | None = None,
    resume: bool = False,
    progress: bool = False,
) -> SweepResult:
    """Run the points of the scenario's `sweep` block, all on the same random numbers.

    Args:
        parameters: In place of the block's: a list of values, or `low` and `high`, by dotted key.
        method: In place of the block's: `grid`, `one-at-a-time`, `sobol` or `morris`.
        time_limit: Seconds after which OutOfTimeError is raised. With `out`, what was finished is kept.

    The other arguments are those of `run`.
    """
    effort = Effort(workers, scheduler, time_limit, progress)
    document = read_document(scenario).variant(variant).override(overrides)
    if parameters:
        document = document.override({"sweep.parameters": parameters}, "--vary")
    if method:
        document = document.override({"sweep.method": method}, "--method")
    loaded = effort.limited(load_scenario)(document, plugins=plugins, replications=replications, seed=seed)
    design, points = effort.limited(design_sweep)(loaded)
    distinct = {_identity(point): point for point in points}
    scenarios = [scenario_at(loaded, point).scenario for point in distinct.values()]
    chosen = choose_engine(*scenarios, name=engine, lifetimes=loaded.scenario.replications)
    assert loaded.file.sweep is not None
    shown = loaded.file.sweep.metrics

    with open_store(out, SweepResult, Inputs.of_scenario(loaded, engine=chosen.family), resume) as store:
        if store.finished:
            return store.finished
        slips, total = SlipLog(), len(distinct) * loaded.scenario.replications
        with effort.runner(chosen, loaded.scenario, store.checkpoints, total) as runner:
            found = dict(
                zip(
                    distinct,
                    _evaluate(runner, scenarios, distinct.values(), chosen, shown, slips),
                    strict=True,
                )
            )
        tables = _tables(design, points, [found[_identity(point)] for point in points], shown)
        facts = scenario_facts(loaded.scenario, chosen, slips.warnings())
        facts |= {"variant": variant, "method": design.method}
        facts |= {"parameters": [axis.key for axis in design.axes], "shown": shown, "points": points}
        facts |= map_facts(loaded.scenario, chosen, effort, out)
        return store.save(SweepResult(facts, tables))


def _identity(point: Point) -> str:
    return json.dumps(point, default=repr)


def _evaluate(
    runner: Runner,
    scenarios: list[Scenario],
    points: Collection[Point],
    engine: Engine,
    shown: list[str],
    slips: SlipLog,
) -> Iterable[tuple[pd.DataFrame, pd.DataFrame]]:
    """Each point's estimates, and its differences from the first point."""
    replications = range(scenarios[0].replications)
    batches = (Batch(f"point {number}", each, replications, engine) for number, each in enumerate(scenarios))
    first: dict[str, Floats] = {}
    for tally, scenario, point in zip(runner.tallies(batches), scenarios, points, strict=True):
        where = ", ".join(f"{key}={setting(value)}" for key, value in point.items())
        slips.add(scenario, tally, where and f"at {where}")
        values = lifetime_metrics(tally)
        require_metrics(shown, values, "sweep.metrics")
        first = first or values
        yield estimates_table(values), differences_table({name: values[name] for name in shown}, first)


def _tables(
    design: Design, points: list[Point], found: list[tuple[pd.DataFrame, pd.DataFrame]], shown: list[str]
) -> dict[str, pd.DataFrame]:
    metrics = stack({number: estimates for number, (estimates, _) in enumerate(found, 1)}, "point")
    means = metrics.pivot(index="point", columns="metric", values="mean")[metrics["metric"].unique()]
    settings = pd.DataFrame({axis.key: _column(axis.key, points) for axis in design.axes}, index=means.index)
    tables = {"points": settings.join(means).reset_index(), "metrics": metrics}
    if design.method == "one-at-a-time":
        changes = [
            differences.assign(parameter=key, value=setting(value))[["parameter", "value", *differences]]
            for point, (_, differences) in zip(points, found, strict=True)
            for key, value in point.items()
        ]
        tables["differences"] = pd.concat(changes, ignore_index=True)
    elif design.method != "grid":
        indices = {
            metric: pd.DataFrame({"parameter": list(settings), **design.indices(means[metric].to_numpy())})
            for metric in shown
        }
        tables["indices"] = stack(indices, "metric")
    return tables


def _column(key: str, points: list[Point]) -> list[Any]:
    """Numbers if all the values are, and otherwise text. It is empty where a point leaves the key alone."""
    numeric = all(type(point[key]) in (int, float) for point in points if key in point)
    if numeric:
        return [point.get(key, np.nan) for point in points]
    return [setting(point[key]) if key in point else "" for point in points]
