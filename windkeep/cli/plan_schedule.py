from pathlib import Path
from typing import Annotated

from typer import BadParameter, Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import say_each, show_result

Method = Annotated[
    str, Option(metavar="annealing|nsga2|milp", help="annealing finds the best front; milp also bounds it.")
]
Evaluations = Annotated[
    int | None,
    Option(metavar="N", help="Stop after this many moves, children or solves. It repeats exactly."),
]
Score = Annotated[
    Path | None, Option(metavar="FILE", help="Judge this table of turbine and start, in place of a search.")
]
Csv = Annotated[
    str | None,
    Option(metavar="SCHEDULE", help="Print one schedule as CSV: its number, or a mark such as compromise."),
]


@groups.spelled_out
def schedule(
    case: options.Case,
    *,
    changes: groups.Changes,
    method: Method = "annealing",
    evaluations: Evaluations = None,
    score: Score = None,
    solving: groups.Solving,
    outcome: groups.Outcome,
    csv: Csv = None,
    as_json: options.Json = False,
) -> None:
    """Plan weekly schedules that trade cost against reliability."""
    from windkeep.results.schedule import ScheduleResult, mark_or_number
    from windkeep.store.export import to_csv
    from windkeep.terminal import plain

    if csv is not None and (as_json or outcome["replay"]):
        raise BadParameter(f"choose it or {'--json' if as_json else '--replay'}", param_hint="--csv")
    which = None if csv is None else mark_or_number(csv)
    result = windkeep.plan_schedule(
        case,
        **changes,
        method=method,
        evaluations=evaluations,
        score=score,
        **solving,
        **outcome,
        progress=True,
    )
    if which is None:
        show_result(result, as_json, outcome.get("out"))
        return
    assert isinstance(result, ScheduleResult)
    say_each("Warning", result.warnings)
    say_each("Note", result.notes)
    print(*map(plain, to_csv(result.schedule(which)).splitlines()), sep="\n")
