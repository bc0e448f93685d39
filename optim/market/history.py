"""The trips that left before the present hour. They are set apart, so that no rule judges them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from optim.market.case import Job, MarketCase, Turbine
from optim.market.settlement import Booking, Settlement, book
from optim.market.work import in_shift


@dataclass(frozen=True)
class History:
    ahead: MarketCase
    """What is left to plan."""
    bookings: list[Booking] = field(default_factory=list)
    rests: Mapping[str, str] = field(default_factory=dict)
    """By the name under which the rest of a paused job is planned: that job's own."""
    notes: tuple[str, ...] = ()

    @property
    def worth(self) -> float:
        """What the past trips add to the objective."""
        return self._cost if self.ahead.objective == "system-cost" else -self._cost

    @property
    def _cost(self) -> float:
        return sum(booking.cost for booking in self.bookings)

    def added_to(self, settled: Settlement) -> Settlement:
        named = (each._replace(unit=self.rests.get(each.unit, each.unit)) for each in settled.bookings)
        return replace(
            settled,
            bookings=sorted([*self.bookings, *named], key=lambda each: (each.start_hour, each.unit)),
            objective=settled.objective + self.worth,
            farm_profit=settled.farm_profit - self._cost,
        )


def has_begun(case: MarketCase, job: Job) -> bool:
    return book(case, job).departure_hour < case.from_hour and case.from_hour > 1


def set_apart(case: MarketCase) -> History:
    """A job under way stops at the present hour if the waves or the shift bar the rest of it."""
    if case.from_hour == 1:
        return History(case)
    begun = [job for job in case.fixed if job.vessel and has_begun(case, job)]
    done = [booking for job in begun if (booking := _so_far(case, job))]
    worked_h: Counter[str] = Counter()
    for booking in done:
        worked_h[booking.unit] += booking.end_hour - booking.start_hour + 1
    turbines, rests = _work_left(case, worked_h)
    rest_of = {unit: rest for rest, unit in rests.items()}
    away = Counter(hour for each in done for hour in range(each.departure_hour, each.return_hour + 1))
    at_work = {
        (case.turbine(each.unit).place, hour)
        for each in done
        for hour in range(max(each.start_hour, 1), min(each.end_hour, case.hours) + 1)
    }
    alarms = {
        rest_of.get(unit, unit): hour
        for unit, hour in case.alarms.items()
        if worked_h[unit] < case.turbine(unit).work_h
    }
    ahead = replace(
        case,
        turbines=turbines,
        forced_outages=case.forced_outages | at_work,
        at_work=frozenset(at_work),
        crews_away=away,
        alarms={unit: hour for unit, hour in alarms.items() if hour >= case.from_hour},
        fixed=tuple(_still_fixed(job, rest_of, turbines) for job in case.fixed if job not in begun),
    )
    lists = {
        "paused, with the rest of the work planned as a trip of its own": list(rest_of),
        "past their alarms, and planned without one": [
            rests.get(unit, unit) for unit in alarms if unit not in ahead.alarms
        ],
    }
    notes = tuple(f"{text}: {', '.join(names)}" for text, names in lists.items() if names)
    return History(ahead, done, rests, notes)


def _so_far(case: MarketCase, job: Job) -> Booking | None:
    """None for a trip that must turn back before its work begins."""
    whole, now = book(case, job), case.from_hour
    limit_m = next(vessel.max_wave_height_m for vessel in case.vessels if vessel.name == job.vessel)
    can_go_on = np.all(case.highest_waves_m[now - 1 : whole.return_hour] <= limit_m + 1e-9) and np.all(
        in_shift(case)[max(now, job.start_hour) - 1 : whole.end_hour]
    )
    if whole.end_hour < now or can_go_on:
        return whole
    return book(case, job._replace(work_h=now - job.start_hour)) if job.start_hour < now else None


def _work_left(case: MarketCase, worked_h: Mapping[str, int]) -> tuple[tuple[Turbine, ...], dict[str, str]]:
    turbines, rests = [], {}
    for turbine in case.turbines:
        left_h = case.rounds * turbine.work_h - worked_h[turbine.name]
        rounds, rest_h = divmod(max(left_h, 0), turbine.work_h or 1)
        turbines.append(turbine._replace(rounds=rounds, work_h=turbine.work_h if rounds else 0))
        if rest_h:
            rests[name := f"{turbine.name} (the rest)"] = turbine.name
            turbines.append(turbine._replace(name=name, work_h=rest_h, rounds=1, owner=turbine.place))
    return tuple(turbines), rests


def _still_fixed(job: Job, rest_of: Mapping[str, str], turbines: tuple[Turbine, ...]) -> Job:
    """A fixed job that is as long as the rest of a paused one is that rest."""
    rest = rest_of.get(job.unit)
    is_rest = any(turbine.name == rest and turbine.work_h == job.work_h for turbine in turbines)
    return Job(rest if rest and is_rest else job.unit, job.start_hour, job.vessel)
