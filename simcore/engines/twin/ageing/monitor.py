"""The inspections that predict each component's life, and the work that a policy orders from them."""

import math

from simcore.engines.twin.ageing.parts import REPLACEMENT, age_h, new_part_type, order_work, renew_part
from simcore.engines.twin.clock import start_process, when
from simcore.engines.twin.ledger import add
from simcore.engines.twin.luck import drawn_at
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import release
from simcore.engines.twin.state import Asset, Part, Simulation


@step
def start_monitor(sim: Simulation) -> None:
    sim.renew_ageing = _renew
    for kind in range(len(sim.spec.ageing)):
        sim.part_types.append(new_part_type(sim, sim.spec.ageing[kind], sim.run.lifetime.ageing[kind]))
    for part in sim.parts:
        if part.born_h < 0:  # a running farm has been inspected before
            _predict(sim)
            break
    if sim.parts:
        start_process(sim, _await_inspection, sim)


@step
def used_share(part: Part) -> float:
    return age_h(part) / part.predicted_life_h


@step
def maintain(part: Part, action: int) -> None:
    order = part.failure if part.failure and action == REPLACEMENT else order_work(part, action)
    if order:
        release(order)


@step
def _renew(asset: Asset, component: int) -> None:
    for part in asset.parts:
        if part.kind.spec.component == component:
            renew_part(part, 0)


@step
def _await_inspection(sim: Simulation) -> None:
    times_h = sim.spec.monitor.inspections_h
    if sim.inspections < len(times_h):
        when(sim, times_h[sim.inspections], _inspect, sim)


@step
def _inspect(sim: Simulation) -> None:
    _predict(sim)
    sim.policy.on_inspection(sim)
    sim.inspections += 1
    _await_inspection(sim)


@step
def _predict(sim: Simulation) -> None:
    monitor = sim.spec.monitor
    for part in sim.parts:
        part.predicted_life_h = part.life_h
        add(sim, monitor.predictions, not part.failure)
        if monitor.errs:
            age_h = sim.now - part.born_h
            error = _error(part, 1 - age_h / part.life_h)
            add(sim, monitor.prediction_error, 0.0 if part.failure else abs(error))  # eq. 21
            seen = min(age_h / part.life_h - error, 1)
            part.predicted_life_h = age_h / seen if age_h * seen > 0 else math.inf
    sim.predictions += 1


@step
def _error(part: Part, left: float) -> float:
    """What a prediction adds to the true share of life that is left (eq. 22)."""
    sim, spec, monitor = part.kind.sim, part.kind.spec, part.kind.sim.spec.monitor
    turn = part.number - 1 if monitor.persistent else sim.predictions
    score = drawn_at(sim.draws[spec.error_sizes], part.turbine, turn)
    size = monitor.mean + monitor.mean_slope * left + score * (monitor.sd + monitor.sd_slope * left)
    return (
        size
        if drawn_at(sim.draws[spec.error_signs], part.turbine, turn) < monitor.optimistic_share
        else -size
    )
