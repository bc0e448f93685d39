"""The days on which no team could be put on a turbine."""

from collections.abc import Sequence

import numpy as np

from simcore.calendar import HOURS_PER_DAY, INSTANT_H, Calendar, Floats
from simcore.lifetime.windows import Spans
from simcore.scenario import Scenario


def crew_vessels(scenario: Scenario) -> list[str]:
    """The vessels that give everyday access: those with seats, and of them those always on hire if any is."""
    if scenario.logistics == "ideal":
        return []
    kinds = ("transfer", "service", "helicopter")
    used = {name for task in scenario.farm.tasks_by_key().values() for name in task.vessels}
    vessels = {
        name: each
        for name, each in scenario.vessels.items()
        if name in used and each.count and each.behaviour in kinds
    }
    return [name for name, each in vessels.items() if not each.charter] or list(vessels)


def days_without_access(windows: Sequence[Spans], calendar: Calendar) -> Floats:
    """For each month, the days in which none of some vessels has a window worth setting out in."""
    midnights_h = np.arange(0.0, calendar.end_h + 1, HOURS_PER_DAY)
    closed = np.all([spans.hours_between(midnights_h) < INSTANT_H for spans in windows], axis=0)
    return np.add.reduceat(closed.astype(float), calendar.month_edges_h[:-1].astype(int) // HOURS_PER_DAY)
