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
            first, last = int(edges_h[month]), int(edges_h[month + 1])
            energy_mwh, revenue = (
                spec.energy_mwh[last] - spec.energy_mwh[first],
                spec.revenue[last] - spec.revenue[first],
            )
            add_at(sim, sim.spec.potential_energy_mwh, first, spec.turbines * energy_mwh)
            add_at(sim, sim.spec.potential_revenue, first, spec.turbines * revenue)


@step
def begin_spell(turbine: Asset) -> None:
    """Note the running totals, from which the spell's will be taken."""
    production = _read(turbine)
    turbine.booked_h, turbine.booked_mwh, turbine.booked_revenue = (
        production.read_h,
        production.energy_mwh,
        production.revenue,
    )
    if turbine.blame >= CAUSES:
        waits = _counted_waits(turbine)
        for cause in _WAITS:
            turbine.waited_h[cause] = waits.hours[cause]
        for cause in range(len(turbine.waited_mwh)):
            turbine.waited_mwh[cause] = waits.energy_mwh[CAUSES * production.number + cause]


@step
def book_spell(turbine: Asset) -> None:
    sim, task, production = turbine.sim, turbine.blamed.spec, _read(turbine)
    if production.read_h <= turbine.booked_h:
        return
    lost_mwh = turbine.loss * (production.energy_mwh - turbine.booked_mwh)
    add(sim, task.lost_energy_mwh, lost_mwh)
    add(sim, task.lost_revenue, turbine.loss * (production.revenue - turbine.booked_revenue))
    if turbine.blame >= CAUSES:
        _book_waits(turbine)
        return
    if turbine.loss == 1:
        add(sim, task.downtime_h + turbine.blame, production.read_h - turbine.booked_h)
    if sim.spec.splits_energy:
        add(sim, task.lost_energy_by_cause_mwh + turbine.blame, lost_mwh)


@step
def _book_waits(turbine: Asset) -> None:
    sim, task, waits = turbine.sim, turbine.blamed.spec, _counted_waits(turbine)
    if turbine.loss == 1:
        for cause in _WAITS:
            add(sim, task.downtime_h + cause, waits.hours[cause] - turbine.waited_h[cause])
    for cause in range(len(turbine.waited_mwh)):
        energy_mwh = waits.energy_mwh[CAUSES * turbine.production.number + cause] - turbine.waited_mwh[cause]
        add(sim, task.lost_energy_by_cause_mwh + cause, turbine.loss * energy_mwh)


@step
def _counted_waits(turbine: Asset) -> Waits:
    waits = turbine.sim.waits[turbine.blame - CAUSES]
    count_to_now(waits)
    return waits


@step
def _read(turbine: Asset) -> Production:
    production, now_h = turbine.production, min(turbine.sim.now, turbine.sim.end_h)
    if production.read_h != now_h:
        production.read_h = now_h
        production.energy_mwh = total_at(production.spec.energy_mwh, now_h)
        production.revenue = total_at(production.spec.revenue, now_h)
    return production
