from typing import Annotated

from typer import BadParameter, Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result

Precision = Annotated[
    list[str] | None,
    Option(
        metavar="[METRIC=]SHARE",
        help="Go on until the 95 % interval is within this share of the mean, as 0.01 or 1%. "
        "By default for time availability and cost. Repeatable.",
    ),
]
Events = Annotated[bool, Option("--events", help="Store the first replication's event log in --out.")]
Monthly = Annotated[bool, Option("--monthly", help="Give years and months under ideal logistics too.")]


@groups.spelled_out
def run(
    scenario: options.Scenario,
    *,
    changes: groups.Changes,
    luck: groups.Luck,
    precision: Precision = None,
    engine: options.Engine = None,
    events: Events = False,
    monthly: Monthly = False,
    effort: groups.Effort,
    keeping: groups.Keeping,
    as_json: options.Json = False,
) -> None:
    """Simulate a farm's lifetime."""
    if events and "out" not in keeping:
        raise BadParameter("it needs --out, the folder for the log", param_hint="--events")
    result = windkeep.run(
        scenario,
        **changes,
        **luck,
        precision=_shares(precision) if precision else None,
        engine=engine,
        events=events,
        monthly=monthly,
        **effort,
        **keeping,
        progress=True,
    )
    show_result(result, as_json, keeping.get("out"))


def _shares(stated: list[str]) -> dict[str, float]:
    from windkeep.api.run import PRECISION_METRICS

    shares: dict[str, float] = {}
    for text in stated:
        metric, _, number = text.rpartition("=")
        try:
            share = float(number.removesuffix("%")) / (100 if number.endswith("%") else 1)
        except ValueError:
            raise BadParameter(
                f"{number!r} is not a share such as 0.01 or 1%", param_hint="--precision"
            ) from None
        shares |= dict.fromkeys([metric] if metric else PRECISION_METRICS, share)
    return shares
