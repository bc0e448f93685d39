"""A job under way pauses for closed periods. The searches see each of its spells as a fixed job."""

from collections.abc import Collection, Sequence
from dataclasses import astuple, replace

import numpy as np

from optim.schedule.case import Needs, ScheduleCase
from optim.schedule.scoring import spells_of, stopped_by


def resumed(done: Sequence[int], duration: int, now: int, closed: Collection[int]) -> tuple[int, ...]:
    """Every period of a job that has had the periods `done`. They may run past the horizon."""
    ahead = (period for period in range(now, now + duration + len(closed)) if period not in closed)
    return (*done, *ahead)[:duration]


def _stopped_once(case: ScheduleCase) -> ScheduleCase:
    """Jobs that have begun may have shared a period on one turbine, whose power the searches would add up."""
    if not case.same_turbine:
        return case
    worked = stopped_by(case, np.array([case.fixed.get(job, 0) for job in range(len(case.turbines))]))
    kept = np.ones_like(worked)
    for jobs in case.shared_turbines:
        begun = [job for job in jobs if case.has_begun(job)]
        kept[begun] = ~worked[begun] | (worked[begun].cumsum(axis=0) == 1)
    return replace(case, power=case.power.only(kept))


def unbroken(case: ScheduleCase) -> ScheduleCase:
    """The same case without pauses. A paused job keeps its first spell, and the others follow all jobs."""
    case = _stopped_once(case)
    if not case.paused:
        return case
    rows, duration, fixed = list(range(len(case.turbines))), case.duration.tolist(), dict(case.fixed)
    last_row = {}
    for job in case.paused:
        opening, *later = spells_of(case, job, case.fixed[job])
        duration[job] = opening.last - opening.first + 1
        for spell in later:
            last_row[job], fixed[len(rows)] = len(rows), spell.first
            rows.append(job)
            duration.append(spell.last - spell.first + 1)
    return replace(
        case,
        turbines=tuple(case.turbines[row] for row in rows),
        duration=np.array(duration),
        power=case.power[rows],
        cost=case.cost[rows],
        needs=Needs(*(np.broadcast_to(need, len(case.turbines))[rows] for need in astuple(case.needs))),
        priorities=tuple((last_row.get(before, before), after) for before, after in case.priorities),
        fixed=fixed,
        paused={},
        same_turbine={row: int(case.first_job[job]) for row, job in enumerate(rows)},
    )
