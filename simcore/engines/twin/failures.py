"""Random failures and their alarms, on clocks that count running hours."""

import math

from simcore.engines.twin.alarms import count_alarm, raise_alarm, watch_for_false_alarm
from simcore.engines.twin.clock import at, move, own_timer
from simcore.engines.twin.ledger import ALARMED, FAILED, add, log_moment
from simcore.engines.twin.luck import draw, draws_of
from simcore.engines.twin.native import as_a, step
from simcore.engines.twin.orders import cancel, carry_over, raise_order, release, withdraw
from simcore.engines.twin.specs import NOT_CARRIED, CarriedSpec, ModeSpec
from simcore.engines.twin.state import NO_ORDER, Asset, FailureClock, Life, Mode, Order, Simulation


@step
def new_mode(sim: Simulation, spec: ModeSpec) -> Mode:
    mode = Mode(sim.arena)
    mode.spec, mode.task, mode.pace = spec, sim.tasks[spec.task], sim.run.lifetime.paces[spec.first_pace]
    mode.lives_h, mode.warnings_h = draws_of(sim, spec.lives_h), draws_of(sim, spec.warnings_h)
    mode.false_alarms_h = draws_of(sim, spec.false_alarms_h)
    for time_h in spec.pace_times_h:
        at(sim, time_h, _change_pace, mode)
    for site in mode.task.spec.sites:
        life = Life(sim.arena)
        life.mode, life.clock = mode, sim.assets[site].failures
        life.clock.lives.append(life)
        mode.lives.append(life)
    return mode


@step
def new_clock(asset: Asset) -> FailureClock:
    clock = FailureClock(asset.sim.arena)
    clock.sim, clock.asset, clock.speed, clock.timer = asset.sim, asset, 1, own_timer(asset.sim, _ring, clock)
    return clock


@step
def start_clock(clock: FailureClock) -> None:
    for life in clock.lives:
        _begin_life(life, 0)
        watch_for_false_alarm(life)
    set_running(clock, True)


@step
def set_running(clock: FailureClock, running: bool) -> None:
    sim = clock.sim
    if clock.is_running:
        clock.run_h += (sim.now - clock.running_since_h) * clock.speed
    clock.is_running, clock.running_since_h, clock.timer.is_off = running, sim.now, True
    if running and clock.first:
        next_h = sim.now + (clock.first.next_h - clock.run_h) / clock.speed
        if next_h < sim.end_h:
            move(sim, clock.timer, next_h)


@step
def renew_modes(clock: FailureClock, component: int) -> None:
    """Make a component new. Its faults go with the old one, unless a repair is under way."""
    for life in clock.lives:
        repair = life.repair
        if life.mode.spec.component == component and not (repair and repair.assigned):
            _withdraw_early_repair(life)
            _restart(life)
            if repair:
                cancel(repair)


@step
def hasten(clock: FailureClock, factor: float) -> None:
    _reset_timer(clock)
    clock.speed *= factor
    _reset_timer(clock)


@step
def carry_fault(life: Life, carried: CarriedSpec) -> None:
    """An alarm that is open at the start is a true one, with the rest of its warning to run."""
    if carried.task == life.mode.spec.task:
        _fail(life, carried)
    else:
        _set_next(life, carried.since_h, life.mode.spec.warning_h)
        _alarm(life, carried)


@step
def _change_pace(mode: Mode) -> None:
    mode.pace_changes += 1
    before, mode.pace = mode.pace, mode.task.sim.run.lifetime.paces[mode.spec.first_pace + mode.pace_changes]
    for life in mode.lives:
        clock, warning_h = life.clock, life.warning_h
        _reset_timer(clock)
        left_h = max(life.next_h + warning_h - clock.run_h, 0)
        _set_next(life, clock.run_h + left_h * (before / mode.pace) - warning_h, warning_h)
        _reset_timer(clock)


@step
def _ring(clock: FailureClock) -> None:
    life = clock.first
    if life.warning_h != 0:
        _alarm(life, NOT_CARRIED)
    else:
        add(clock.sim, life.mode.task.spec.failures, 1)
        log_moment(clock.sim, FAILED, clock.asset, life.mode.task)
        _fail(life, NOT_CARRIED)


@step
def _fail(life: Life, carried: CarriedSpec) -> None:
    clock, mode = life.clock, life.mode
    _set_next(life, math.inf, 0)
    _withdraw_early_repair(life)
    life.repair = raise_order(mode.task, clock.asset, mode.spec.output_loss, _repaired, life)
    carry_over(life.repair, carried)
    clock.sim.policy.on_failure(life.repair)
    _reset_timer(clock)


@step
def _alarm(life: Life, carried: CarriedSpec) -> None:
    """A team that still has the last alarm's job meets this one too."""
    _set_next(life, life.next_h + life.warning_h, 0)
    if not carried:
        count_alarm(life, life.mode.spec.alarms, ALARMED)
    if life.early_repair and life.early_repair.is_open:
        life.early_repair.withdrawn = False
    else:
        life.early_repair = raise_alarm(life, life.mode.spec.early_repair, _prevented)
        carry_over(life.early_repair, carried)
        release(life.early_repair)
    _reset_timer(life.clock)


@step
def _prevented(order: Order) -> None:
    """The next life begins when this one would have ended, so that detection adds no faults."""
    life = as_a(Life, order.owner)
    life.early_repair = NO_ORDER
    if not order.withdrawn:
        _begin_life(life, life.next_h)
        _reset_timer(life.clock)


@step
def _withdraw_early_repair(life: Life) -> None:
    if life.early_repair and life.early_repair.is_open:
        withdraw(life.early_repair)


@step
def _repaired(order: Order) -> None:
    life = as_a(Life, order.owner)
    if life.mode.spec.renews:
        renew_modes(life.clock, life.mode.spec.component)
        order.sim.renew_ageing(order.asset, life.mode.spec.component)
    _restart(life)


@step
def _restart(life: Life) -> None:
    clock, life.repair = life.clock, NO_ORDER
    since_h = clock.sim.now - clock.running_since_h
    _begin_life(life, clock.run_h + since_h * clock.speed if clock.is_running else clock.run_h)
    _reset_timer(clock)


@step
def _begin_life(life: Life, run_h: float) -> None:
    mode, asset = life.mode, life.clock.asset
    warning_h = draw(mode.warnings_h, asset) if mode.warnings_h else 0.0
    _set_next(life, run_h + draw(mode.lives_h, asset) / mode.pace - warning_h, warning_h)


@step
def _set_next(life: Life, next_h: float, warning_h: float) -> None:
    """The clock keeps track of the mode that comes first."""
    life.next_h, life.warning_h = next_h, warning_h
    earliest = life.clock.lives[0]
    for other in life.clock.lives:
        if other.next_h < earliest.next_h:
            earliest = other
    life.clock.first = earliest


@step
def _reset_timer(clock: FailureClock) -> None:
    if clock.is_running:
        set_running(clock, True)
