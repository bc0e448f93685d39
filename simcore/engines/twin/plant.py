"""The assets of a running farm, and the tasks that arise on them."""

from simcore.engines.twin.causes import CAUSES, VESSEL, add_waits
from simcore.engines.twin.failures import new_clock, set_running
from simcore.engines.twin.luck import draws_of
from simcore.engines.twin.native import step
from simcore.engines.twin.specs import NO_STRETCHES, NONE, REPAIR, TaskSpec, UseSpec
from simcore.engines.twin.state import Asset, Simulation, Task, Use


@step
def build_assets(sim: Simulation) -> None:
    for spec in sim.spec.sites:
        asset = Asset(sim.arena)
        asset.sim, asset.spec, asset.place, asset.running = sim, spec, len(sim.assets), True
        asset.is_turbine, asset.production = asset.place < sim.spec.turbines, sim.productions[spec.production]
        asset.failures = new_clock(asset)
        asset.on_start_or_stop = set_running
        sim.assets.append(asset)
        for number in spec.behind:
            asset.turbines.append(sim.assets[number])
            asset.revenue_per_h += sim.assets[number].production.spec.mean_revenue_per_h
        for _ in range(CAUSES):
            asset.waited_h.append(0)
            if sim.spec.splits_energy:
                asset.waited_mwh.append(0)


@step
def new_task(sim: Simulation, spec: TaskSpec) -> Task:
    task = Task(sim.arena)
    task.sim, task.spec, task.work_times = sim, spec, draws_of(sim, spec.work_times)
    task.waits_h = draws_of(sim, spec.waits_h)
    task.is_timed, task.needs_charter = spec.kind == REPAIR and not sim.spec.is_ideal, True
    if spec.store != NONE:
        task.store = sim.stores[spec.store]
    sim.has_seasons |= len(spec.in_season) > 0
    for use in spec.uses:
        if use.choice == NONE or sim.run.lifetime.choices[use.choice].is_taker:
            _add_use(task, use)
    task.blame = task.uses[0].blame if task.uses else VESSEL
    return task


@step
def _add_use(task: Task, spec: UseSpec) -> None:
    sim = task.sim
    use = Use(sim.arena)
    use.spec, use.fleet = spec, sim.shore if spec.fleet == NONE else sim.vessels[spec.fleet]
    fleet, use.blame = use.fleet, use.fleet.blame
    task.uses.append(use)
    own_weather = NO_STRETCHES if spec.choice == NONE else sim.run.lifetime.choices[spec.choice].for_work
    if own_weather:
        use.own_weather, task.is_choosy, fleet.has_own_weather = own_weather, True, True
        use.blame = add_waits(fleet, fleet.spec.shifts, fleet.access.usable, own_weather)
    if not (fleet.spec and fleet.spec.charter):
        task.needs_charter = False
        return
    task.can_charter = True
    if task.spec.can_occur:
        for site in task.spec.sites:
            fleet.places[site] += 1
