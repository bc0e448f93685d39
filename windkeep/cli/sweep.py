from typing import Annotated, Any

from typer import BadParameter, Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result

Vary = Annotated[
    list[str] | None,
    Option(
        metavar="KEY=A,B,C",
        help="A key and its values, or KEY=LOW..HIGH, in place of the file's. Repeatable.",
    ),
]
Method = Annotated[str | None, Option(metavar="NAME", help="grid, one-at-a-time, sobol or morris.")]


@groups.spelled_out
def sweep(
    scenario: options.Scenario,
    *,
    vary: Vary = None,
    method: Method = None,
    study: groups.Study,
    as_json: options.Json = False,
) -> None:
    """Run a grid of values, or find which keys matter."""
    parameters = dict(map(_values, vary or ()))
    if len(parameters) < len(vary or ()):
        raise BadParameter("a key is given twice", param_hint="--vary")
    result = windkeep.sweep(scenario, parameters=parameters, method=method, **study, progress=True)
    show_result(result, as_json, study.get("out"))


def _values(stated: str) -> tuple[str, Any]:
    from scenarios.documents.parsing import read_scalar

    key, _, text = stated.partition("=")
    values = [value.strip() for value in text.removeprefix("[").removesuffix("]").split(",")]
    if not (key and all(values)):
        raise BadParameter(f"{stated!r} is not KEY=A,B,C or KEY=LOW..HIGH", param_hint="--vary")
    ends = [read_scalar(end) for end in text.split("..")]
    if len(ends) == 2 and all(isinstance(end, int | float) for end in ends):
        return key, {"low": ends[0], "high": ends[1]}
    return key, [read_scalar(value) for value in values]
