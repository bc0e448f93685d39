"""Running a front on fresh seeds, which ends both a search and a rescoring."""

from functools import partial
from typing import Any

import pandas as pd

from optim.search.finals import Finalist, Finals, fresh_seed
from optim.search.goals import Goals
from optim.search.trials import Bench
from scenarios.loading import LoadedScenario
from scenarios.studies.search_design import candidate, number_at
from scenarios.studies.searches import Aims
from simcore.running.checkpoints import Checkpoints
from simcore.running.deadlines import out_of_time
from windkeep.report.numbers import count
from windkeep.results.optimize_tables import front_tables

Findings = tuple[dict[str, Any], dict[str, pd.DataFrame]]
"""The facts and tables of a result."""


def finals_for(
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


def front_findings(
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
        "status": "time_limit" if finals.cut_short else "complete",
        "parameters": keys,
        "aims": {name: getattr(aims, name) for name in Aims.model_fields},
        "replications": replications,
        "fresh_seed": fresh_seed(loaded.scenario.seed),
        "notes": notes,
    }
    return facts, tables


def require_finalists(finalists: list[Finalist]) -> list[Finalist]:
    if not finalists:
        raise out_of_time()
    return finalists
