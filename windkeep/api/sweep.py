"""Run a scenario over a grid of values, or find which of them matter."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from scenarios.documents import Overrides, Source, read_document
from scenarios.engines import choose_engine
from scenarios.loading import LoadedScenario, load_scenario
from scenarios.plugins import Plugin
from scenarios.slips import SlipLog
from scenarios.studies.commitments import keeping_commitments
from scenarios.studies.points import design_sweep, scenario_at
from scenarios.studies.sweeps import Design
from simcore.accounts.metrics import lifetime_metrics, require_metrics
from simcore.calendar import Floats
from simcore.errors import InputError
from simcore.running.replications import Batch
from windkeep.api.mapping import map_facts
from windkeep.api.running import Effort, scenario_facts
from windkeep.judge import Verdict
from windkeep.judge.changes import sets_earnings
from windkeep.judge.horizon import looks_to_the_end, to_the_end
from windkeep.judge.many import ManyChoices
from windkeep.judge.tables import verdicts_table
from windkeep.report.numbers import setting
from windkeep.results.estimates import differences_table, estimates_table, nothing_unseen, stack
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
    scenarios = {name: scenario_at(loaded, point).scenario for name, point in distinct.items()}
    base, wanted = loaded.scenario, loaded.scenario.replications
    is_judged = design.method in ("grid", "one-at-a-time") and all(axis.key != "seed" for axis in design.axes)
    held, groups = _groups(loaded, design, distinct) if is_judged else ([], [(loaded, list(distinct))])
    lives = []
    for yardstick, names in groups if is_judged else ():
        usual = yardstick.scenario
        scenarios |= {name: keeping_commitments(scenarios[name], usual) for name in names}
        judged = [usual, *(scenarios[name] for name in names)]
        lives += [to_the_end(each, usual) for each in judged] if looks_to_the_end(usual, judged) else [usual]
    chosen = choose_engine(*scenarios.values(), *lives, name=engine, lifetimes=wanted)
    assert loaded.file.sweep is not None
    shown = loaded.file.sweep.metrics

    with open_store(out, SweepResult, Inputs.of_scenario(loaded, engine=chosen.family), resume) as store:
        if store.finished:
            return store.finished
        slips, found, first = SlipLog(), {}, dict[str, Floats]()
        verdicts: dict[str, Verdict] = {}
        with effort.runner(chosen, base, store.checkpoints, len(distinct) * wanted) as runner:
            for group, (yardstick, names) in enumerate(groups):
                farms, prefix = [scenarios[name] for name in names], f"group {group} " * bool(held)
                may_change = engine in (None, "auto")
                judge = (
                    ManyChoices(yardstick, farms, runner, chosen, may_change, prefix) if is_judged else None
                )
                batches = [
                    Batch(f"{prefix}point {n}", each, range(wanted), chosen) for n, each in enumerate(farms)
                ]
                for name, farm, tally in zip(names, farms, (judge or runner).tallies(batches), strict=True):
                    where = ", ".join(f"{key}={setting(value)}" for key, value in distinct[name].items())
                    slips.add(farm, tally, where and f"at {where}")
                    values = lifetime_metrics(tally)
                    require_metrics(shown, values, "sweep.metrics")
                    first = first or values
                    own, change = judge.add(name, farm, tally) if judge else (nothing_unseen, nothing_unseen)
                    changes = differences_table({metric: values[metric] for metric in shown}, first, change)
                    found[name] = estimates_table(values, own), changes
                verdicts |= judge.verdicts() if judge else {}
        tables = _tables(design, points, [found[_identity(point)] for point in points], shown)
        facts = scenario_facts(base, chosen, slips.warnings())
        if judge:
            by_number = {number: verdicts[_identity(point)] for number, point in enumerate(points, 1)}
            tables["verdicts"] = verdicts_table(by_number, "point")
            facts |= judge.facts | ({"judged_at_same": held} if held else {})
        facts |= {"variant": variant, "method": design.method}
        facts |= {"parameters": [axis.key for axis in design.axes], "shown": shown, "points": points}
        facts |= map_facts(base, chosen, effort, out)
        return store.save(SweepResult(facts, tables))


def _groups(
    loaded: LoadedScenario, design: Design, points: Mapping[str, Point]
) -> tuple[list[str], list[tuple[LoadedScenario, list[str]]]]:
    """The keys that are held while points are judged, and each base with the names of its points.

    A lower price loses less revenue, so a grid's other keys can be judged only at one price at a time.
    """
    held = [axis.key for axis in design.axes if sets_earnings(axis.key)]
    if design.method == "grid" and 0 < len(held) < len(design.axes):
        groups: dict[str, tuple[LoadedScenario, list[str]]] = {}
        with suppress(InputError):  # those keys cannot be set without the others
            for name, point in points.items():
                shared = {key: point[key] for key in held}
                if _identity(shared) not in groups:
                    groups[_identity(shared)] = scenario_at(loaded, shared), []
                groups[_identity(shared)][1].append(name)
            return held, list(groups.values())
    return [], [(loaded, list(points))]


def _identity(point: Point) -> str:
    return json.dumps(point, default=repr)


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
