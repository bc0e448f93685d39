import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result

Files = Annotated[list[Path], Argument(metavar="FILE...", help="Event logs, work orders or life tables.")]
Set = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help="State a fact about the log, as in turbines=6. Repeatable."),
]
Farm = Annotated[
    str | None,
    Option(
        "--scenario",
        metavar="FARM",
        help="The farm. Its rates are priors, and its fleet turns logged downtime into work time.",
    ),
]


@groups.spelled_out
def fit(
    files: Files,
    *,
    overrides: Set = None,
    scenario: Farm = None,
    variant: options.Variant = None,
    plugins: options.Plugins = None,
    luck: groups.Luck,
    effort: groups.Effort,
    out: options.Out = None,
    as_json: options.Json = False,
) -> None:
    """Fit failure rates, lives and work times to a farm's own logs."""
    from scenarios.fitting.fitted_scenario import SCENARIO_FILE, TABLE_FILE
    from windkeep.terminal import say

    result = windkeep.fit(
        files,
        overrides=overrides,
        scenario=scenario,
        variant=variant,
        plugins=plugins or (),
        **luck,
        **effort,
        out=out,
        progress=True,
    )
    show_result(result, as_json, out)
    if out is not None:
        if SCENARIO_FILE in result.facts.get("scenario_files", ()):
            say(f"To run the fitted farm: windkeep run {shlex.quote(str(out / SCENARIO_FILE))}")
        alone = " alone, without good and bad years," * ("year_to_year_cv" in result.facts)
        say(f"To use the failure modes{alone} in a scenario, set farm.components to {out / TABLE_FILE}")
