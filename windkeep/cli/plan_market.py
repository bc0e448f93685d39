from typing import Annotated

from typer import Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result

Method = Annotated[
    str, Option("--method", metavar="price-curve|kkt", help="kkt is the paper's model, for a few hours only.")
]
NineCases = Annotated[bool, Option("--nine-cases", help="Plan the nine cases of Mazidi et al. 2017.")]


@groups.spelled_out
def market(
    case: options.Case,
    *,
    changes: groups.Changes,
    method: Method = "price-curve",
    nine_cases: NineCases = False,
    solving: groups.Solving,
    write_model: options.WriteModel = None,
    outcome: groups.Outcome,
    as_json: options.Json = False,
) -> None:
    """Choose the hour and vessel of each job against a power market."""
    result = windkeep.plan_market(
        case,
        **changes,
        method=method,
        nine_cases=nine_cases,
        **solving,
        write_model=write_model,
        **outcome,
        progress=True,
    )
    show_result(result, as_json, outcome.get("out"))
