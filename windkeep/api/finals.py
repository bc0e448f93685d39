"""Running a front on fresh seeds, which ends both a search and a rescoring."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

import pandas as pd

from optim.search.bench import Bench
from optim.search.finals import Finalist, Finals, fresh_seed
from optim.search.goals import Goals
from optim.search.ranking import LEAST_LOSS, marks
from optim.search.space import Point
from scenarios.documents.tree import Place, adopt
from scenarios.loading import LoadedScenario
from scenarios.studies.commitments import commitments_as_keys
from scenarios.studies.searches import Aims
from simcore.errors import OutOfTimeError
from simcore.running.deadlines import out_of_time
from simcore.scenario import Scenario
from windkeep.judge import Judge
from windkeep.judge.changes import Changes
from windkeep.judge.evidence import Evidence, Shortfall
from windkeep.judge.horizon import horizon_facts, is_budget_period, to_the_end
from windkeep.judge.tables import verdicts_table
from windkeep.report.numbers import count
from windkeep.results.estimates import UnseenIn
from windkeep.results.optimize_best import tie_in_loss, tied_with, ties_table
from windkeep.results.optimize_tables import Cells, front_tables, number_the_front

Findings = tuple[dict[str, Any], dict[str, pd.DataFrame]]
"""The facts and tables of a result."""


@dataclass(frozen=True)
class Settings:
    """What the points of a front stand for."""

    changes: Callable[[Point], Mapping[str, Any]]
    cells: Cells
    bundled: Collection[str]
    """The parameters that name a bundle of changes, and so are no keys."""


def finals_for(goals: Goals, build: Callable[[Point], Scenario], bench: Bench, replications: int) -> Finals:
    def announce(more: int) -> None:
        bench.runner.advance(0, bench.lifetimes + more)

    return Finals(goals, build, bench, replications, announce)


def over_judged_years(
    build: Callable[[Point], Scenario], searched: Collection[str]
) -> Callable[[Point], Scenario]:
    """A search of the run's own length leaves that alone."""
    base = build({})
    if {"years", "months"} & set(searched) or not (is_budget_period(base) or "farm.life_years" in searched):
        return build
    return lambda point: to_the_end(build(point), base)


def verdict_findings(
    finals: Finals,
    finalists: Sequence[Finalist],
    build: Callable[[Point], Scenario],
    most: int | None,
) -> Findings:
    """The judge's word on the best point, from the fresh seeds. `build` gives scenarios over the stated run.

    `most` is the most replications, if the user has stated any.
    """
    base = next((each for each in finalists if not each.point), None)
    front, verdicts = number_the_front(finalists, finals.goals, keep_all=False)
    sound = [each for each in front.values() if not verdicts[each]]
    best = sound[marks(finals.goals, [each.values for each in sound])[LEAST_LOSS]] if sound else None
    judged = finals.build({})
    facts = horizon_facts(judged, is_over_life=judged.calendar.months != build({}).calendar.months)
    if not (base and best and base.replications == best.replications):
        return facts, {}
    is_stated_run = not facts["judged_to_end_of_life"]
    most = most and (best.replications if is_stated_run else max(most, best.replications))
    judge = Judge(build({}), {LEAST_LOSS: build(best.point)}, most)
    judge.take(_evidence(finals, base), {LEAST_LOSS: _evidence(finals, best)})
    try:
        judgement = judge.judge(
            replace(finals.bench.runner, checkpoints=finals.bench.checkpoints), finals.bench.engine
        )
    except OutOfTimeError:
        return facts | {"status": "time_limit"}, {}
    cut_short = {"status": "time_limit"} if judgement.cut_short_by else {}
    return judgement.facts | cut_short, {"verdicts": verdicts_table(judgement.verdicts, "point")}


def front_findings(
    loaded: LoadedScenario,
    aims: Aims,
    settings: Settings,
    finals: Finals,
    finalists: Sequence[Finalist],
    challengers: Sequence[Finalist] = (),
    keep_all: bool = False,
) -> Findings:
    """`challengers` lost to the best, and are shown only if they tie with it."""
    goals, base = finals.goals, next((each for each in finalists if not each.point), None)
    front, verdicts = number_the_front(finalists, goals, keep_all)
    tables = front_tables(
        front,
        verdicts,
        base,
        goals,
        settings.cells,
        keep_all,
        partial(_unseen, cache(partial(_evidence, finals))),
    )
    tied: list[Finalist] = []
    if best := finals.best([each for each in front.values() if not verdicts[each]]):
        numbers = {each: number for number, each in front.items()} | ({base: 0} if base else {})
        tied = tied_with(best, [*finalists, *challengers], goals)
        tables["ties"] = ties_table(best, tied, numbers, goals, settings.cells)

    def overrides(finalist: Finalist) -> dict[str, Any]:
        """With each file named so that it is found from any folder."""
        return replace(loaded.document, data=adopt(settings.changes(finalist.point), Place())).resolved()[0]

    def stated(finalist: Finalist) -> Scenario:
        has_state = loaded.scenario.state is not None
        return loaded.override(settings.changes(finalist.point)).scenario if has_state else loaded.scenario

    replications, notes = finalists[0].replications, []
    if finals.cut_short:
        points = count(sum(bool(each.point) for each in finalists), "point")
        had = f"{points} had {replications:,} of {count(finals.replications, 'replication')}"
        lacks = "" if keep_all else ", and the settings were not moved from the best"
        notes.append(f"The time limit cut the fresh seeds short: {had}{lacks}.")
    facts = {
        "status": "time_limit" if finals.cut_short else "complete",
        "parameters": list(settings.cells({})),
        "bundled": list(settings.bundled),
        "changes": {"front": list(map(overrides, front.values())), "ties": list(map(overrides, tied))},
        "ties_loss": [tie_in_loss(each, best) for each in tied if best],
        "aims": {name: getattr(aims, name) for name in Aims.model_fields},
        "ranked_by": goals.money,
        "commitments": [commitments_as_keys(stated(each), loaded.scenario) for each in front.values()],
        "replications": replications,
        "lifetimes": finals.bench.lifetimes,
        "fresh_seed": fresh_seed(loaded.scenario.seed),
        "notes": notes,
    }
    return facts, tables


def _evidence(finals: Finals, finalist: Finalist) -> Evidence:
    pooled = finals.tally(finalist.point)
    assert pooled
    return Evidence.of(finals.build(finalist.point), finalist.sample, pooled)


def _unseen(evidence: Callable[[Finalist], Evidence], finalist: Finalist, base: Finalist | None) -> UnseenIn:
    """What rare events may add to its means, or to their differences from a base's."""
    if base is None:
        return Shortfall(evidence(finalist)).unseen
    own, usual = evidence(finalist), evidence(base)
    return Shortfall(own, usual, Changes.between(usual.scenario, own.scenario)).unseen


def require_finalists(finalists: list[Finalist]) -> list[Finalist]:
    if not finalists:
        raise out_of_time()
    return finalists
