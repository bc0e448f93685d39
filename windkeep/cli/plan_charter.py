import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result


@groups.spelled_out
def charter(
    case: options.Case,
    *,
    changes: groups.Changes,
    solving: groups.Solving,
    write_model: options.WriteModel = None,
    outcome: groups.Outcome,
    as_json: options.Json = False,
) -> None:
    """Choose each month's planned visits and vessel charters."""
    result = windkeep.plan_charter(
        case, **changes, **solving, write_model=write_model, **outcome, progress=True
    )
    show_result(result, as_json, outcome.get("out"))
