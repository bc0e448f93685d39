from pathlib import Path
from typing import Annotated

from typer import BadParameter, Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result

Front = Annotated[
    Path | None,
    Option(metavar="DIR", help="Score the front stored here under SCENARIO, in place of a search."),
]
Evaluations = Annotated[
    int | None, Option(metavar="N", help="How many candidates to try. By default population × generations.")
]
WriteScenario = Annotated[
    Path | None, Option(metavar="FILE.yaml", help="Write a point of the front as a scenario.")
]
Point = Annotated[
    str | None,
    Option(
        metavar="NAME", help="The point of a front to write: its number, knee, least_loss or an objective."
    ),
]


@groups.spelled_out
def optimize(
    scenario: options.Scenario,
    *,
    front: Front = None,
    evaluations: Evaluations = None,
    write_scenario: WriteScenario = None,
    point: Point = None,
    study: groups.Study,
    as_json: options.Json = False,
) -> None:
    """Search for the best fleet, crew, charters and policy."""
    from windkeep.results.optimize import vacant_scenario_file
    from windkeep.terminal import say

    if write_scenario is not None:
        vacant_scenario_file(write_scenario)
    elif point is not None:
        raise BadParameter("needs --write-scenario FILE.yaml", param_hint="--point")
    result = windkeep.optimize(scenario, front=front, evaluations=evaluations, **study, progress=True)
    show_result(result, as_json, study.get("out"))
    if write_scenario is not None:
        say(f"Wrote {result.write_scenario(write_scenario, point)}")
