"""The policies for ageing components: `opportunistic`, `condition-based`, `age-based` and `periodic`."""

from simcore.engines.twin.ageing.monitor import maintain, used_share
from simcore.engines.twin.ageing.parts import REPLACEMENT, age_h, level_of
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import release
from simcore.engines.twin.specs import AGE_BASED, CONDITION_BASED, OPPORTUNISTIC
from simcore.engines.twin.state import Order, Policy, Simulation


@step
def decide_at_inspections(policy: Policy) -> None:
    policy.on_failure = _on_failure
    if policy.spec.kind == OPPORTUNISTIC:
        policy.on_inspection = _look_for_a_cycle
    elif policy.spec.kind == CONDITION_BASED:
        policy.on_inspection = _treat_by_condition
    elif policy.spec.kind == AGE_BASED:
        policy.on_inspection = _replace_by_age
    else:
        policy.on_inspection = _replace_by_block


@step
def _on_failure(order: Order) -> None:
    sim, policy = order.sim, order.sim.policy
    if not _is_of_ageing(order):
        release(order)
        return
    policy.failed.append(order)
    if policy.spec.failures_wait:
        return
    if policy.spec.kind == OPPORTUNISTIC:
        _treat_all(sim, True)
    else:
        _replace_failed(policy)


@step
def _is_of_ageing(order: Order) -> bool:
    for part in order.asset.parts:
        if part.failure is order:
            return True
    return False


@step
def _replace_failed(policy: Policy) -> None:
    while policy.failed:
        release(policy.failed.pop(0))


@step
def _treat_all(sim: Simulation, care: bool) -> None:
    """Replace a component from the first edge up, and repair it between the edges."""
    _replace_failed(sim.policy)
    edges = sim.policy.spec.edges
    for part in sim.parts:
        level = level_of(used_share(part), edges)
        if care or level < len(edges):
            maintain(part, REPLACEMENT + level)


@step
def _look_for_a_cycle(sim: Simulation) -> None:
    spec, aged = sim.policy.spec, 0
    for part in sim.parts:
        if not (part.failure or (part.work and part.work.action == REPLACEMENT)):
            aged += used_share(part) >= spec.edges[0]
    if sim.policy.failed or aged >= spec.aged_count:
        _treat_all(sim, True)


@step
def _treat_by_condition(sim: Simulation) -> None:
    _treat_all(sim, False)


@step
def _replace_by_age(sim: Simulation) -> None:
    _replace_failed(sim.policy)
    for part in sim.parts:
        if age_h(part) >= part.kind.spec.age_limit_h:
            maintain(part, REPLACEMENT)


@step
def _replace_by_block(sim: Simulation) -> None:
    _replace_failed(sim.policy)
    if sim.policy.spec.ends_block[sim.inspections]:
        for part in sim.parts:
            maintain(part, REPLACEMENT)
