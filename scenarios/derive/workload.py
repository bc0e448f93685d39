"""The planned service's work, against the room that the farm has for it."""

import numpy as np

from scenarios.derive.derivation import Derivation
from scenarios.derive.room import people
from scenarios.derive.work import Work
from simcore.calendar import Calendar, Floats


def room_by_day(farm: Derivation, level: float | None) -> Floats:
    """The person-hours for the service that a share `level` of lifetimes has, or else the mean."""
    work = Work(farm, next(iter(farm.services.values())).spec)
    if farm.caution.room is None:
        return work.hours * min(work.teams_at_once, len(farm.services)) * people(work.task)
    return farm.caution.room.by_day(level, work.hours, Calendar(12, farm.scenario.start))


def yearly_overload(farm: Derivation) -> str | None:
    year = Calendar(12, farm.scenario.start)
    counts = [
        (due, due._replace(open_since_h=None).dates_before(year.end_h, year)) for due in farm.due.values()
    ]
    needed = sum(count * people(due.service) * due.service.expected_work_h for due, count in counts)
    if (room := room_by_day(farm, None).sum()) >= needed:
        return None
    jobs = sum(count for _, count in counts)
    return overload_text(farm, jobs * room / needed, jobs, "a year")


def overload_text(farm: Derivation, fit: float, jobs: int, span: str) -> str:
    missing, work_h = jobs - int(fit), np.mean([due.service.expected_work_h for due in farm.due.values()])
    return (
        f"The farm is overloaded: in {span} its repairs leave room for {int(fit):,} of {jobs:,} services. "
        f"Room is missing for {missing:,}, or {missing * work_h:,.0f} hours of a team's work. "
        "Add technicians or vessels."
    )
