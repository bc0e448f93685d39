"""What is booked for the technicians whatever they do, by month."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from simcore.calendar import HOURS_PER_DAY, Calendar, Floats
from simcore.inputs.technicians import Crew, Technicians
from simcore.lifetime.watches import Watch, days_hired
from simcore.lifetime.windows import Spans


def standing_pay(technicians: Technicians, calendar: Calendar) -> Iterator[tuple[str, float, float, float]]:
    """The crew, start, end and hourly pay of each stretch of days on hire. The main pool has no name."""
    main = Crew(count=technicians.count, cost_per_person_year=technicians.cost_per_person_year)
    for name, crew in [("", main), *technicians.crews.items()]:
        per_year, per_day = technicians.pay_of(crew)
        days = Spans.where(days_hired(crew, calendar)[1:])
        hired = Spans(days.starts * HOURS_PER_DAY, days.ends * HOURS_PER_DAY)
        for (start_h, end_h), year_h in zip(
            pairwise(calendar.year_edges_h), calendar.whole_years_h.tolist(), strict=True
        ):
            part, per_h = (
                hired.between(start_h, end_h),
                crew.count * (per_year / year_h + per_day / HOURS_PER_DAY),
            )
            for first_h, last_h in zip(part.starts.tolist(), part.ends.tolist(), strict=True):
                yield name, max(first_h, start_h), min(last_h, end_h), per_h


def shift_hours_by_month(watches: list[Watch], calendar: Calendar) -> Floats:
    """Person-hours on duty."""
    hours = np.zeros(calendar.months)
    for watch in watches:
        for size in np.unique(watch.sizes):
            hours += size * watch.shifts(watch.sizes == size).hours_between(calendar.month_edges_h)
    return hours
