"""Search a scenario's settings for the best trade-offs, or score a front again under another scenario."""

from collections.abc import Iterable

from scenarios.documents import Overrides, Source
from scenarios.loading import load_scenario
from scenarios.plugins import Plugin
from simcore.errors import Fault, InputError
from simcore.policy import Policy
from simcore.running.checkpoints import Checkpoints
from windkeep.api.mapping import map_facts
from windkeep.api.rescoring import Rescoring
from windkeep.api.running import Effort, scenario_facts
from windkeep.api.searching import Searching
from windkeep.results.optimize import OptimizeResult
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs


def optimize(
    scenario: Source,
    *,
    front: OptimizeResult | Folder | None = None,
    evaluations: int | None = None,
    variant: str | None = None,
    overrides: Overrides | None = None,
    policy: Policy | type[Policy] | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    engine: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    out: Folder | None = None,
    resume: bool = False,
    progress: bool = False,
) -> OptimizeResult:
    """Search as the scenario's `optimize` block says, and run the front again on fresh seeds.

    Without a block, or its `parameters`, a search is proposed from the scenario: see `facts["proposed"]`.

    Args:
        front: An earlier search, or its folder. Its points are scored under this scenario, with no search.
        evaluations: How many candidates to try, repeats included. By default population × generations.
        replications: The most lifetimes for a candidate, or with `front` for each point.
        time_limit: Seconds after which to stop, with the best found. A fifth is kept for the fresh seeds.

    The other arguments are those of `run`. If no candidate keeps the constraints it raises InfeasibleError.
    """
    effort = Effort(workers, scheduler, time_limit, progress)
    if evaluations is not None and (front is not None or type(evaluations) is not int or evaluations < 1):
        cause = "must be a whole number from 1" if front is None else "has no use with --front"
        raise InputError(Fault(cause, "--evaluations"))
    loaded = effort.limited(load_scenario)(
        scenario,
        variant=variant,
        overrides=overrides,
        plugins=plugins,
        policy=policy,
        replications=replications,
        seed=seed,
    )
    job: Searching | Rescoring
    if front is None:
        job = Searching.of(loaded, engine, evaluations, replications, progress)
    else:
        job = Rescoring.of(loaded, engine, front)
    inputs = Inputs.of_scenario(loaded, engine=job.engine.family, **job.options)
    with open_store(out, OptimizeResult, inputs, resume) as store:
        if store.finished:
            return store.finished
        with effort.runner(job.engine, loaded.scenario, Checkpoints(), None) as runner:
            facts, tables = job.run(runner, store.checkpoints, progress)
        base = scenario_facts(loaded.scenario, job.engine) | {"variant": variant}
        facts["notes"] += base["notes"]
        facts.setdefault("warnings", base["warnings"])
        facts["scenario"] = {key: value for key, value in inputs.resolved.items() if key != "optimize"}
        facts |= map_facts(loaded.scenario, job.engine, effort, out)
        return store.save(OptimizeResult(base | facts, tables), complete=facts["status"] == "complete")
