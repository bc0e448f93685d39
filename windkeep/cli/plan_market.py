from typing import Annotated

from typer import Option

import windkeep
from windkeep.cli import options
from windkeep.cli.output import show_result

Method = Annotated[
    str, Option("--method", metavar="price-curve|kkt", help="kkt is the paper's model, for a few hours only.")
]
NineCases = Annotated[bool, Option("--nine-cases", help="Plan the nine cases of Mazidi et al. 2017.")]


def market(
    case: options.Case,
    variant: options.Variant = None,
    overrides: options.Set = None,
    plugins: options.Plugins = None,
    method: Method = "price-curve",
    nine_cases: NineCases = False,
    seed: options.Seed = None,
    solver: options.Solver = "highs",
    gap: options.Gap = None,
    time_limit: options.TimeLimit = None,
    write_model: options.WriteModel = None,
    write_case: options.WriteCase = None,
    replay: options.Replay = False,
    replications: options.Replications = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    out: options.Out = None,
    as_json: options.Json = False,
) -> None:
    """Choose the hour and vessel of each job against a power market."""
    result = windkeep.plan_market(
        case,
        variant=variant,
        overrides=overrides,
        plugins=plugins or (),
        method=method,
        nine_cases=nine_cases,
        seed=seed,
        solver=solver,
        gap=gap,
        time_limit=time_limit,
        write_model=write_model,
        write_case=write_case,
        replay=replay,
        replications=replications,
        workers=workers,
        scheduler=scheduler,
        out=out,
        progress=True,
    )
    show_result(result, as_json, out)
