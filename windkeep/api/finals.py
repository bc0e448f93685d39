"""Running a front on fresh seeds, which ends both a search and a rescoring."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from optim.search.bench import Bench
from optim.search.finals import Finalist, Finals, fresh_seed
from optim.search.goals import Goals
from optim.search.space import Point
from scenarios.documents.tree import Place, adopt
from scenarios.loading import LoadedScenario
from scenarios.studies.search_design import Changes
from scenarios.studies.searches import Aims
from simcore.running.deadlines import out_of_time
from simcore.scenario import Scenario
from windkeep.report.numbers import count
from windkeep.results.optimize_best import tied_with, ties_table
from windkeep.results.optimize_tables import Cells, front_tables, number_the_front

Findings = tuple[dict[str, Any], dict[str, pd.DataFrame]]
"""The facts and tables of a result."""


@dataclass(frozen=True)
class Settings:
    """What the points of a front stand for."""

    changes: Changes
    cells: Cells
    bundled: Collection[str]
    """The parameters that name a bundle of changes, and so are no keys."""


def finals_for(goals: Goals, build: Callable[[Point], Scenario], bench: Bench, replications: int) -> Finals:
    def announce(more: int) -> None:
        bench.runner.advance(0, bench.lifetimes + more)

    return Finals(goals, build, bench, replications, announce)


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
    tables = front_tables(front, verdicts, base, goals, settings.cells, keep_all)
    tied: list[Finalist] = []
    if best := finals.best([each for each in front.values() if not verdicts[each]]):
        numbers = {each: number for number, each in front.items()} | ({base: 0} if base else {})
        tied = tied_with(best, [*finalists, *challengers], goals)
        tables["ties"] = ties_table(best, tied, numbers, goals, settings.cells)

    def overrides(finalist: Finalist) -> dict[str, Any]:
        """With each file named so that it is found from any folder."""
        return replace(loaded.document, data=adopt(settings.changes(finalist.point), Place())).resolved()[0]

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
        "aims": {name: getattr(aims, name) for name in Aims.model_fields},
        "replications": replications,
        "lifetimes": finals.bench.lifetimes,
        "fresh_seed": fresh_seed(loaded.scenario.seed),
        "notes": notes,
    }
    return facts, tables


def require_finalists(finalists: list[Finalist]) -> list[Finalist]:
    if not finalists:
        raise out_of_time()
    return finalists
