"""The technicians: who is on duty, where they are, and what their time costs."""

import math

from simcore.calendar import INSTANT_H
from simcore.engines.twin.clock import at
from simcore.engines.twin.ledger import add_at, spread
from simcore.engines.twin.native import step
from simcore.engines.twin.state import Duty, Pool, Simulation
from simcore.lifetime import watches

off_shift_h = step(watches.off_shift_h)


@step
def open_roster(sim: Simulation) -> None:
    roster = sim.spec.roster
    for watch in range(len(roster.watches) + 1):
        duty = Duty(sim.arena)
        duty.sim, duty.watch, duty.until_h = sim, watch, -math.inf
        sim.ashore.append(new_pool(duty))
        if watch < len(roster.watches):
            _await_duty(duty)
        else:
            duty.until_h, duty.pay_per_h = math.inf, roster.pay_per_h
    if not roster.watches:
        grow(sim.ashore[0], roster.everyone)


@step
def new_pool(duty: Duty) -> Pool:
    pool = Pool(duty.sim.arena)
    pool.duty = duty
    return pool


@step
def grow(pool: Pool, technicians: int) -> None:
    pool.size += technicians
    pool.free += technicians


@step
def on_duty(sim: Simulation) -> list[int]:
    """The watches that can be sent out: first the one that is on duty longest, and last the empty one."""
    order, last = sim.watches, len(sim.ashore) - 1
    order.clear()
    for watch in range(last):
        until_h, turn = sim.ashore[watch].duty.until_h, 0
        if until_h > sim.now + INSTANT_H:
            while turn < len(order) and sim.ashore[order[turn]].duty.until_h >= until_h:
                turn += 1
            order.insert(turn, watch)
    order.append(last)
    return order


@step
def most_ashore(sim: Simulation) -> int:
    most = sim.ashore[0].size
    for pool in sim.ashore:
        most = max(most, pool.size)
    return most


@step
def give_back(pool: Pool, technicians: int, since_h: float) -> None:
    if technicians:
        sim = pool.duty.sim
        roster = sim.spec.roster
        pool.free += technicians
        spread(sim, roster.busy_h, since_h, sim.now, technicians)
        if pool.duty.pay_per_h != 0:
            spread(sim, roster.labour, since_h, sim.now, technicians * pool.duty.pay_per_h)
        if not roster.watches:
            hours = off_shift_h(roster.opens_h, roster.shift_h, since_h, sim.now)
            if hours > 2 * INSTANT_H:
                add_at(sim, roster.off_shift_h, since_h, technicians * hours)


@step
def _await_duty(duty: Duty) -> None:
    starts_h = duty.sim.spec.roster.watches[duty.watch].starts_h
    if duty.turn < len(starts_h):
        at(duty.sim, starts_h[duty.turn], _begin_duty, duty)


@step
def _begin_duty(duty: Duty) -> None:
    """The main pool's day rate is paid on its share of its watch's time."""
    sim, roster = duty.sim, duty.sim.spec.roster
    size, until_h = roster.watches[duty.watch].sizes[duty.turn], roster.watches[duty.watch].ends_h[duty.turn]
    grow(sim.ashore[duty.watch], size - duty.size)
    duty.size, duty.until_h = size, until_h if size else -math.inf
    duty.pay_per_h = roster.pay_per_h * roster.count / size if size and not duty.watch else 0.0
    duty.turn += 1
    _await_duty(duty)
    at(sim, until_h, sim.on_change_of_watch, sim)
    sim.on_change_of_watch(sim)
