from typing import Annotated

from typer import Argument, Option

import windkeep
from windkeep.cli import options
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


def compare(
    scenarios: Scenarios,
    variants: Variants = None,
    metrics: Metrics = None,
    overrides: options.Set = None,
    plugins: options.Plugins = None,
    replications: options.Replications = None,
    seed: options.Seed = None,
    engine: options.Engine = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    time_limit: options.TimeLimit = None,
    evaluations: Evaluations = None,
    out: options.Out = None,
    resume: options.Resume = False,
    as_json: options.Json = False,
) -> None:
    """Compare a scenario or case with its variants, or other files."""
    from scenarios.studies.sweeps import STUDY_METRICS

    result = windkeep.compare(
        *scenarios,
        variants=variants,
        metrics=metrics or STUDY_METRICS,
        overrides=overrides,
        plugins=plugins or (),
        replications=replications,
        seed=seed,
        engine=engine,
        workers=workers,
        scheduler=scheduler,
        time_limit=time_limit,
        evaluations=evaluations,
        out=out,
        resume=resume,
        progress=True,
    )
    show_result(result, as_json, out)
