"""The quay: berths for towed turbines, and the work done there in any weather."""

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.twin.assets import refresh
from simcore.engines.twin.causes import TECHNICIANS, TRAVEL, WORKING, add_waits
from simcore.engines.twin.clock import start_process, when
from simcore.engines.twin.hindrances import assign, show
from simcore.engines.twin.ledger import AWAY, BERTHED, NO_NAME, log, spread
from simcore.engines.twin.logistics.backlog import is_queued, take_from_backlog
from simcore.engines.twin.logistics.fleet import new_fleet, request, sleep_until
from simcore.engines.twin.logistics.pool import give_back, most_ashore
from simcore.engines.twin.native import step
from simcore.engines.twin.orders import start_work, stop_work
from simcore.engines.twin.specs import QUAY, SERVICE, TUG
from simcore.engines.twin.state import NO_ORDER, Asset, Fleet, Order, Simulation, Visit
from simcore.engines.twin.windows import is_open, window_on


@step
def new_quay(sim: Simulation) -> Fleet:
    """One team at a time works on each turbine: first on the job it came for, then on its other repairs."""
    quay, port = new_fleet(sim, QUAY), sim.spec.port
    quay.on_hire, quay.shortage, quay.free_berths = 1, TECHNICIANS, port.berths
    quay.blame, quay.window = (
        add_waits(quay, port.shifts, port.shifts, sim.spec.always),
        window_on(sim.arena, port.shifts),
    )
    quay.is_ready = _is_ready
    quay.offer = _offer
    quay.take = _take
    return quay


@step
def leave_moorings(visit: Visit) -> None:
    """All of a turbine's time off its moorings is booked to the job for which it was towed."""
    order, sim = visit.order, visit.order.sim
    visit.hindrance = hindrance = Order(sim.arena)
    hindrance.task, hindrance.asset, hindrance.loss, hindrance.blame = order.task, order.asset, 1, TRAVEL
    hindrance.started, visit.away_since_h = True, sim.now
    for turbine in order.asset.turbines:
        turbine.hindrances.insert(0, hindrance)
        refresh(turbine)


@step
def end_visit(visit: Visit) -> None:
    _log_visit(visit, visit.away_since_h, visit.tugs.sim.now, AWAY)
    show(visit.hindrance, 0, TRAVEL)


@step
def moor(quay: Fleet, visit: Visit) -> None:
    visit.moored_h = quay.sim.now
    quay.moored.append(visit)
    _await_team(quay, visit)


@step
def cast_off(quay: Fleet, visit: Visit) -> None:
    show(visit.hindrance, 1, TRAVEL)
    charge(quay, visit)
    quay.free_berths += 1
    for fleet in quay.sim.vessels:
        if fleet.kind == TUG:
            fleet.wake(fleet)


@step
def charge(quay: Fleet, visit: Visit) -> None:
    sim, port = quay.sim, quay.sim.spec.port
    now_h = min(sim.now, sim.end_h)
    quay.moored.remove(visit)
    spread(sim, port.berth_h, visit.moored_h, now_h, 1)
    spread(sim, port.cost, visit.moored_h, now_h, port.berth_day_rate / HOURS_PER_DAY)
    _log_visit(visit, visit.moored_h, now_h, BERTHED)


@step
def _log_visit(visit: Visit, start_h: float, end_h: float, kind: int) -> None:
    hindrance = visit.hindrance
    log(visit.tugs.sim, start_h, end_h, kind, hindrance.asset.spec.name, hindrance.task.spec.name, NO_NAME, 0)


@step
def _is_ready(quay: Fleet) -> bool:
    if is_open(quay.window, quay.sim.now):
        return True
    sleep_until(quay, quay.window.start_h)
    return False


@step
def _offer(quay: Fleet, technicians: int) -> Order:
    for visit in quay.visits:
        if visit.order.technicians <= technicians:
            return visit.order
    return NO_ORDER


@step
def _take(quay: Fleet, order: Order) -> None:
    turn = 0
    while quay.visits[turn].order is not order:
        turn += 1
    visit, end_h = quay.visits.pop(turn), quay.window.end_h
    visit.pool, visit.stop_by_h = (
        quay.pool,
        min(end_h, quay.pool.duty.until_h) if order.technicians else end_h,
    )
    start_process(quay.sim, _attend, visit)


@step
def _await_team(quay: Fleet, visit: Visit) -> None:
    visit.order.unbroken_h = 0
    show(visit.hindrance, 1, quay.blame)
    quay.visits.append(visit)
    request(quay.sim)


@step
def _attend(visit: Visit) -> None:
    visit.start_h = visit.tugs.sim.now
    show(visit.hindrance, 1, WORKING)
    when(visit.tugs.sim, start_work(visit.order, visit.stop_by_h, NO_NAME), _knock_off, visit)


@step
def _knock_off(visit: Visit) -> None:
    order = visit.order
    stop_work(order)
    give_back(visit.pool, order.technicians, visit.start_h)
    next_order = order if order.is_open else _claim_next_job(order.asset)
    if next_order:
        visit.order = next_order
        _await_team(order.sim.quay, visit)
    else:
        visit.on_repaired(visit)


@step
def _claim_next_job(asset: Asset) -> Order:
    """Services that can be done at sea are left, since they would keep the turbine stopped for longer."""
    for order in asset.open_orders:
        is_for_quay = order.task.spec.kind != SERVICE
        for use in order.task.uses:
            is_for_quay |= use.fleet.kind == TUG
        if is_for_quay and is_queued(order) and order.technicians <= most_ashore(asset.sim):
            take_from_backlog(order)
            assign(order)
            return order
    return NO_ORDER
