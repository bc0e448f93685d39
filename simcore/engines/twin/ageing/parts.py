"""One ageing component, and the type that it belongs to."""

from simcore.engines.twin.clock import move, own_timer, start_process, when
from simcore.engines.twin.failures import renew_modes
from simcore.engines.twin.ledger import FAILED, add, log_moment
from simcore.engines.twin.luck import draw
from simcore.engines.twin.native import as_a, step
from simcore.engines.twin.orders import cancel, carry_over, raise_order, release
from simcore.engines.twin.specs import NOT_CARRIED, AgeingLuck, AgeingSpec, CarriedSpec
from simcore.engines.twin.state import NO_ORDER, Order, Part, PartType, Simulation
from simcore.policy import rule

FAILURE, REPLACEMENT, FIRST_REPAIR = range(3)
"""A type's actions, strongest first. The other repairs follow, and basic care is last."""

level_of = step(rule.level_of)


@step
def new_part_type(sim: Simulation, spec: AgeingSpec, luck: AgeingLuck) -> PartType:
    kind = PartType(sim.arena)
    kind.sim, kind.spec, kind.luck = sim, spec, luck
    for task in spec.tasks:
        kind.tasks.append(sim.tasks[task])
    for site in kind.tasks[FAILURE].spec.sites:
        part = Part(sim.arena)
        part.kind, part.turbine, part.timer = kind, sim.assets[site], own_timer(sim, _fail, part)
        renew_part(part, luck.ages_h[site])
        kind.parts.append(part)
        part.turbine.parts.append(part)
        sim.parts.append(part)
    start_process(sim, _await_shock, kind)
    return kind


@step
def care_action(sim: Simulation) -> int:
    return len(sim.spec.monitor.age_factors) - 1


@step
def age_h(part: Part) -> float:
    return (max(part.failure.due_h, 0) if part.failure else part.kind.sim.now) - part.born_h


@step
def renew_part(part: Part, age_h: float) -> None:
    """Put in a new component. The old one's jobs go with it, unless a team has them."""
    if part.failure and not part.failure.assigned:
        cancel(part.failure)
    if part.work and not part.work.assigned:
        cancel(part.work)
    part.failure = part.work = NO_ORDER
    part.number += 1
    part.life_h = draw(part.kind.sim.draws[part.kind.spec.lives_h], part.turbine)
    part.predicted_life_h = part.kind.spec.mean_life_h
    _set_age(part, age_h)


@step
def order_work(part: Part, action: int) -> Order:
    """Open a preventive job. It takes the place of a weaker one that has not begun."""
    kind, sim = part.kind, part.kind.sim
    if part.failure or action == len(kind.tasks) or sim.now >= sim.end_h:
        return NO_ORDER
    if part.work and not (action < part.work.action and _drop_work(part, False)):
        return NO_ORDER
    part.work = order = _raise(part, action, 0)
    if kind.spec.repairs and FIRST_REPAIR <= action < care_action(sim):
        streams, first = kind.spec.repairs, 3 * (action - FIRST_REPAIR)
        order.age_factor = draw(sim.draws[streams[first]], part.turbine)
        order.parts_cost = kind.spec.replacement_parts_cost * draw(
            sim.draws[streams[first + 1]], part.turbine
        )
        order.remaining_h = kind.spec.replacement_work_h * draw(sim.draws[streams[first + 2]], part.turbine)
    return order


@step
def carry_action(part: Part, action: int, carried: CarriedSpec) -> None:
    if action == FAILURE:
        _open_failure(part, carried)
        return
    order = order_work(part, action)
    if order:
        carry_over(order, carried)
        release(order)


@step
def _await_shock(kind: PartType) -> None:
    if kind.shocks < len(kind.luck.shocks_h):
        when(kind.sim, kind.luck.shocks_h[kind.shocks], _strike, kind)


@step
def _strike(kind: PartType) -> None:
    part, spec = kind.parts[kind.luck.struck[kind.shocks]], kind.spec
    if kind.luck.critical[kind.shocks]:
        _fail(part)
    elif not part.failure:
        increase = spec.shock_increases[level_of(age_h(part) / part.life_h, spec.shock_edges)]
        _set_age(part, min(age_h(part) * (1 + increase), part.life_h))
    kind.shocks += 1
    _await_shock(kind)


@step
def _raise(part: Part, action: int, output_loss: float) -> Order:
    order = raise_order(part.kind.tasks[action], part.turbine, output_loss, _done, part)
    order.part_number, order.action = part.number, action
    order.age_factor = order.sim.spec.monitor.age_factors[action]
    return order


@step
def _drop_work(part: Part, even_if_begun: bool) -> bool:
    if not part.work or part.work.assigned or (part.work.started and not even_if_begun):
        return False
    cancel(part.work)
    part.work = NO_ORDER
    return True


@step
def _set_age(part: Part, age_h: float) -> None:
    part.born_h = part.kind.sim.now - age_h
    move(part.kind.sim, part.timer, part.born_h + part.life_h)


@step
def _fail(part: Part) -> None:
    sim, task = part.kind.sim, part.kind.tasks[FAILURE]
    if part.failure:
        return
    if part.work and part.work.assigned and part.work.action == REPLACEMENT:
        # A team is replacing it. It fails if they leave with the work unfinished.
        move(sim, part.timer, sim.now + 1)
        return
    _drop_work(part, True)
    add(sim, task.spec.failures, 1)
    log_moment(sim, FAILED, part.turbine, task)
    _open_failure(part, NOT_CARRIED)


@step
def _open_failure(part: Part, carried: CarriedSpec) -> None:
    part.failure = order = _raise(part, FAILURE, 1)
    order.is_kept = True
    carry_over(order, carried)
    order.sim.policy.on_failure(order)


@step
def _done(order: Order) -> None:
    part = as_a(Part, order.owner)
    if order.part_number != part.number:
        return
    if order.action <= REPLACEMENT:
        renew_part(part, 0)
        renew_modes(part.turbine.failures, part.kind.spec.component)
        return
    part.work = NO_ORDER
    if order.action < care_action(order.sim) and not part.failure:
        _set_age(part, order.age_factor * (order.sim.now - part.born_h))  # eq. 4
