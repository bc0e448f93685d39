from typing import Annotated

from typer import Argument, Option

import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result

Scenarios = Annotated[
    list[str],
    Argument(metavar="SCENARIO...", help="One scenario with variants, or several. The first is the base."),
]
Variants = Annotated[
    list[str] | None, Option("--variant", metavar="NAME", help="Only this variant. Repeatable.")
]
Metrics = Annotated[
    list[str] | None, Option("--metric", metavar="NAME", help="A metric to show. Repeatable.")
]
Evaluations = Annotated[
    int | None, Option(metavar="N", help="For schedule cases: stop each search after this many moves.")
]


@groups.spelled_out
def compare(
    scenarios: Scenarios,
    *,
    variants: Variants = None,
    metrics: Metrics = None,
    edits: groups.Edits,
    lifetimes: groups.Lifetimes,
    evaluations: Evaluations = None,
    keeping: groups.Keeping,
    as_json: options.Json = False,
) -> None:
    """Compare a scenario or case with its variants, or other files."""
    from scenarios.studies.sweeps import STUDY_METRICS

    result = windkeep.compare(
        *scenarios,
        variants=variants,
        metrics=metrics or STUDY_METRICS,
        **edits,
        **lifetimes,
        evaluations=evaluations,
        **keeping,
        progress=True,
    )
    show_result(result, as_json, keeping.get("out"))
