"""When the planned service falls due on each turbine, by its calendar and the farm's state."""

import math
from collections.abc import Collection
from typing import NamedTuple

from simcore.calendar import HOURS_PER_DAY, Calendar
from simcore.inputs.tasks import Service
from simcore.lifetime.opening import Opening
from simcore.lifetime.upkeep import services
from simcore.scenario import Scenario


class Due(NamedTuple):
    service: Service
    first_h: float
    """Its first date in the run."""
    open_since_h: float | None = None
    """The date of one that is open at the start."""
    worked_h: float = 0

    @property
    def next_h(self) -> float:
        return self.first_h if self.open_since_h is None else self.open_since_h

    @property
    def stands_from_h(self) -> float:
        """When its turbine stops, to stand until the service is done."""
        if self.worked_h and self.service.stops_turbine == "until-done":
            return 0
        days = self.service.overdue.stop_after_days if self.service.overdue else None
        return math.inf if days is None else self.next_h + days * HOURS_PER_DAY

    def dates_h(self, start_h: float, end_h: float, calendar: Calendar) -> list[float]:
        """Of one that is open as the run begins, and of those that fall due between two times."""
        dates, due_h, season = [], self.first_h, self.service.season
        while (due_h := season.next_open_h(due_h, calendar) if season else due_h) < end_h:
            if due_h >= start_h:
                dates.append(due_h)
            due_h += self.service.every_days * HOURS_PER_DAY
        return dates if self.open_since_h is None else [self.open_since_h, *dates]

    def dates_before(self, end_h: float, calendar: Calendar) -> int:
        return len(self.dates_h(0, end_h, calendar))


def due_dates(scenario: Scenario, names: Collection[str]) -> dict[str, Due]:
    """By turbine, the soonest first."""
    opening, found = Opening(scenario), []
    for served in (each for each in services(scenario.farm) if each.name in names):
        carried = {job.asset: (job.since_h, job.worked_h) for job in opening.jobs if job.task == served.name}
        for (turbine, index), first_h in zip(
            served.places.items(), opening.first_due_h(served.name), strict=True
        ):
            due = Due(served.spec, first_h, *carried.get(index, ()))
            found.append((due.next_h, index, turbine, due))
    return {turbine: due for _, _, turbine, due in sorted(found, key=lambda each: each[:2])}


def dates_matter(scenario: Scenario, dates: dict[str, Due]) -> bool:
    """Otherwise the calendar only sets the interval, and the turbines may take their turns in any order."""
    is_known = bool(scenario.state and scenario.state.last_services)
    return is_known or any(due.service.overdue or due.open_since_h is not None for due in dates.values())
