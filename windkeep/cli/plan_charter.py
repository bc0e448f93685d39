import windkeep
from windkeep.cli import options
from windkeep.cli.output import show_result


def charter(
    case: options.Case,
    variant: options.Variant = None,
    overrides: options.Set = None,
    plugins: options.Plugins = None,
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
    """Choose each month's planned visits and vessel charters."""
    result = windkeep.plan_charter(
        case,
        variant=variant,
        overrides=overrides,
        plugins=plugins or (),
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
