"""Downtime and lost production, by task and cause. No spell is left open past the end of a month."""

from simcore.engines.twin.causes import (
    BERTH,
    CAUSES,
    OFF_SHIFT,
    TECHNICIANS,
    VESSEL,
    WEATHER,
    count_to_now,
    total_at,
)
from simcore.engines.twin.ledger import add, add_at
from simcore.engines.twin.native import step
from simcore.engines.twin.specs import ProductionSpec
from simcore.engines.twin.state import Asset, Production, Simulation, Waits

_WAITS = (WEATHER, VESSEL, TECHNICIANS, OFF_SHIFT, BERTH)


@step
def open_productions(sim: Simulation) -> None:
    edges_h = sim.spec.month_edges_h
    for spec in sim.run.lifetime.productions:
        production = Production(sim.arena)
        production.spec, production.number = spec, len(sim.productions)
        sim.productions.append(production)
        for month in range(sim.months):
            first, last = edges_h[month], edges_h[month + 1]
            energy_mwh = total_at(spec.energy_mwh, last) - total_at(spec.energy_mwh, first)
            revenue = _revenue_at(spec, last) - _revenue_at(spec, first)
            add_at(sim, sim.spec.potential_energy_mwh, first, spec.turbines * energy_mwh)
            add_at(sim, sim.spec.potential_revenue, first, spec.turbines * revenue)


@step
def begin_loss(turbine: Asset) -> None:
    """Note the running totals, from which the loss will be taken."""
    now_h, production = min(turbine.sim.now, turbine.sim.end_h), turbine.production.spec
    turbine.booked_mwh, turbine.booked_revenue = (
        total_at(production.energy_mwh, now_h),
        _revenue_at(production, now_h),
    )


@step
def book_loss(turbine: Asset) -> None:
    """Shortcut for speed: called only when the task or the loss changes, and not when the cause does."""
    sim, task, mwh, revenue = turbine.sim, turbine.blamed.spec, turbine.booked_mwh, turbine.booked_revenue
    begin_loss(turbine)
    add(sim, task.lost_energy_mwh, turbine.loss * (turbine.booked_mwh - mwh))
    add(sim, task.lost_revenue, turbine.loss * (turbine.booked_revenue - revenue))
    if sim.spec.splits_energy and turbine.blame < CAUSES:
        add(sim, task.lost_energy_by_cause_mwh + turbine.blame, turbine.loss * (turbine.booked_mwh - mwh))


@step
def begin_cause(turbine: Asset) -> None:
    turbine.booked_h = min(turbine.sim.now, turbine.sim.end_h)
    if turbine.blame >= CAUSES:
        waits = _counted_waits(turbine)
        for cause in _WAITS:
            turbine.waited_h[cause] = waits.hours[cause]
        for cause in range(len(turbine.waited_mwh)):
            turbine.waited_mwh[cause] = waits.energy_mwh[CAUSES * turbine.production.number + cause]


@step
def book_cause(turbine: Asset) -> None:
    sim, task = turbine.sim, turbine.blamed.spec
    if turbine.blame < CAUSES:
        if turbine.loss == 1:
            add(sim, task.downtime_h + turbine.blame, min(sim.now, sim.end_h) - turbine.booked_h)
        return
    waits = _counted_waits(turbine)
    if turbine.loss == 1:
        for cause in _WAITS:
            add(sim, task.downtime_h + cause, waits.hours[cause] - turbine.waited_h[cause])
    for cause in range(len(turbine.waited_mwh)):
        energy_mwh = waits.energy_mwh[CAUSES * turbine.production.number + cause] - turbine.waited_mwh[cause]
        add(sim, task.lost_energy_by_cause_mwh + cause, turbine.loss * energy_mwh)


@step
def close_month(turbine: Asset) -> None:
    if turbine.blamed:
        book_loss(turbine)
        book_cause(turbine)
        begin_cause(turbine)


@step
def _counted_waits(turbine: Asset) -> Waits:
    waits = turbine.sim.waits[turbine.blame - CAUSES]
    count_to_now(waits)
    return waits


@step
def _revenue_at(production: ProductionSpec, time_h: float) -> float:
    if production.revenue:
        return total_at(production.revenue, time_h)
    return production.price_per_mwh * total_at(production.energy_mwh, time_h)
