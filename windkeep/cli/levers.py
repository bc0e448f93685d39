import windkeep
from windkeep.cli import options
from windkeep.cli.output import show_result


def levers(
    scenario: options.Scenario,
    variant: options.Variant = None,
    overrides: options.Set = None,
    plugins: options.Plugins = None,
    replications: options.Replications = None,
    seed: options.Seed = None,
    engine: options.Engine = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    time_limit: options.TimeLimit = None,
    out: options.Out = None,
    resume: options.Resume = False,
    as_json: options.Json = False,
) -> None:
    """Find what holds a farm back, and what a change is worth."""
    result = windkeep.levers(
        scenario,
        variant=variant,
        overrides=overrides,
        plugins=plugins or (),
        replications=replications,
        seed=seed,
        engine=engine,
        workers=workers,
        scheduler=scheduler,
        time_limit=time_limit,
        out=out,
        resume=resume,
        progress=True,
    )
    show_result(result, as_json, out)
