"""Why the jobs of a fleet wait, as running totals of the hours that each cause has had."""

from simcore.accounts.causes import TOO_LATE, Cause
from simcore.calendar import Floats
from simcore.engines.twin.native import prefetch, step
from simcore.engines.twin.specs import QUAY, Stretches
from simcore.engines.twin.state import Fleet, Waits
from simcore.engines.twin.windows import cursor_on, is_inside

WEATHER, VESSEL, TECHNICIANS, OFF_SHIFT = (
    int(Cause[name]) for name in ("WEATHER", "VESSEL", "TECHNICIANS", "OFF_SHIFT")
)
TRAVEL, WORKING, POLICY, PARTS, BERTH = (
    int(Cause[name]) for name in ("TRAVEL", "WORK", "POLICY", "PARTS", "BERTH")
)
CAUSES = len(Cause)


@step
def add_waits(fleet: Fleet, shifts: Stretches, windows: Stretches, own_fair: Stretches) -> int:
    """Returns the blame that stands for them."""
    sim, is_vessel = fleet.sim, fleet.kind < QUAY
    waits = Waits(sim.arena)
    waits.fleet, waits.own_fair = fleet, cursor_on(sim.arena, own_fair)
    waits.shifts, waits.windows = cursor_on(sim.arena, shifts), cursor_on(sim.arena, windows)
    waits.banned = cursor_on(sim.arena, fleet.spec.closed if is_vessel else sim.spec.never)
    waits.fair = cursor_on(sim.arena, fleet.access.fair if is_vessel else sim.spec.always)
    for _ in range(CAUSES):
        waits.hours.append(0)
    for _ in range(CAUSES * len(sim.productions) * sim.spec.splits_energy):
        waits.energy_mwh.append(0)
    fleet.waits.append(waits)
    sim.waits.append(waits)
    return CAUSES + len(sim.waits) - 1


@step
def set_shortage(fleet: Fleet, cause: int) -> None:
    if cause != fleet.shortage:
        count_waits(fleet)
        fleet.shortage = cause


@step
def count_waits(fleet: Fleet) -> None:
    """Called before anything changes that they depend on."""
    for waits in fleet.waits:
        count_to_now(waits)


@step
def count_to_now(waits: Waits) -> None:
    now_h = min(waits.fleet.sim.now, waits.fleet.sim.end_h)
    while waits.counted_h < now_h:
        _count_one_piece(waits, now_h)


@step
def _count_one_piece(waits: Waits, until_h: float) -> None:
    """The first that holds is the cause, until any of those that were asked about changes."""
    fleet, time_h = waits.fleet, waits.counted_h
    if not fleet.on_hire:
        return _count(waits, VESSEL, until_h)
    if is_inside(waits.banned, time_h):
        return _count(waits, VESSEL, min(until_h, waits.banned.edge_h))
    until_h = min(until_h, waits.banned.edge_h)
    if not is_inside(waits.fair, time_h):
        return _count(waits, WEATHER, min(until_h, waits.fair.edge_h))
    if not is_inside(waits.own_fair, time_h):
        return _count(waits, WEATHER, min(until_h, waits.own_fair.edge_h))
    until_h = min(until_h, min(waits.fair.edge_h, waits.own_fair.edge_h))
    if not is_inside(waits.shifts, time_h):
        return _count(waits, OFF_SHIFT, min(until_h, waits.shifts.edge_h))
    if not is_inside(waits.windows, time_h):
        cause = WEATHER
    elif fleet.shortage != TOO_LATE:
        cause = fleet.shortage
    else:
        cause = OFF_SHIFT if waits.windows.edge_h == waits.shifts.edge_h else WEATHER
    return _count(waits, cause, min(until_h, min(waits.shifts.edge_h, waits.windows.edge_h)))


@step
def _count(waits: Waits, cause: int, until_h: float) -> None:
    waits.hours[cause] += until_h - waits.counted_h
    if waits.energy_mwh:
        for production in waits.fleet.sim.productions:
            totals = production.spec.energy_mwh
            energy_mwh = total_at(totals, until_h) - total_at(totals, waits.counted_h)
            waits.energy_mwh[CAUSES * production.number + cause] += energy_mwh
    waits.counted_h = until_h


@step
def total_at(totals: Floats, time_h: float) -> float:
    """Of a running total that is known at the start of each hour."""
    hour = min(int(time_h), len(totals) - 2)
    prefetch(totals, hour + 16)
    prefetch(totals, hour + 40)
    return totals[hour] + (time_h - hour) * (totals[hour + 1] - totals[hour])
