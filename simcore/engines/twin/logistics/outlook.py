"""The weather windows by which a fleet plans, and what it then meets at sea."""

import math

from simcore.calendar import INSTANT_H
from simcore.engines.twin.clock import at
from simcore.engines.twin.ledger import add_at
from simcore.engines.twin.logistics.fleet import has_jobs
from simcore.engines.twin.native import step
from simcore.engines.twin.state import Fleet
from simcore.engines.twin.windows import count_up_to, interrupt, window_on


@step
def start_outlook(fleet: Fleet) -> None:
    fleet.window = window_on(fleet.sim.arena, fleet.access.planned)
    if fleet.spec.count:
        for start_h in fleet.access.missed_h:
            at(fleet.sim, start_h + INSTANT_H, _call_off, fleet)


@step
def meet(fleet: Fleet, arrival_h: float) -> float:
    """When the fair weather truly ends for a vessel that arrives then, if that can be a surprise."""
    if not fleet.access.is_fallible:
        return math.inf
    sim, fair = fleet.sim, fleet.access.fair_on_site
    begun = count_up_to(fair.starts, arrival_h + INSTANT_H)
    closes_h = fair.ends[begun - 1] if begun and fair.ends[begun - 1] > arrival_h else sim.now
    if closes_h < fleet.window.end_h:
        interrupt(fleet.window, closes_h, fair.starts[begun] if begun < len(fair.starts) else math.inf)
        at(sim, fleet.window.next_start_h, fleet.wake, fleet)
    return closes_h


@step
def _call_off(fleet: Fleet) -> None:
    """A true window that the forecast missed counts if a vessel and a job were waiting."""
    if fleet.idle and has_jobs(fleet):
        add_at(fleet.sim, fleet.spec.trips_called_off, fleet.access.missed_h[fleet.calls_off], 1)
    fleet.calls_off += 1
