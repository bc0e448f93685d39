"""What all inputs share."""

import re
from datetime import date
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from simcore.calendar import DAYS_PER_YEAR, Calendar, day_of_year, shift_hours
from simcore.inputs.labels import CURRENCY, PERCENT, Label


class Input(BaseModel):
    """A frozen input that refuses unknown keys. A field's docstring is its entry in the key reference."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        use_attribute_docstrings=True,
        arbitrary_types_allowed=True,
        defer_build=True,
    )


def _valid_shift(text: str) -> str:
    shift_hours(text)
    return text


def _valid_day(text: str) -> str:
    day_of_year(text)
    return text


def _valid_date(stated: object) -> date:
    """Only year-month-day: a bare number or another order would have to be guessed at."""
    match = re.fullmatch(r"(\d{4})-(\d\d?)-(\d\d?)([ T]00:00(:00)?)?", str(stated).strip())
    if not match:
        raise ValueError(f"{stated} is not a date. Write year-month-day, such as 2027-04-01")
    try:
        day = date(*map(int, match.groups()[:3]))
    except ValueError:
        raise ValueError(f"there is no date {stated}") from None
    if not 1900 <= day.year <= 2500:
        raise ValueError(f"{stated} is not between the years 1900 and 2500")
    return day


Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1), Label(unit=PERCENT)]
Money = Annotated[float, Field(ge=0, le=1e15), Label(unit=CURRENCY)]
Variation = Annotated[float, Field(ge=0, le=2), Label(unit=PERCENT)]
"""A coefficient of variation: a standard deviation as a share of its mean."""
Shift = Annotated[str, AfterValidator(_valid_shift)]
MonthDay = Annotated[str, AfterValidator(_valid_day)]
Date = Annotated[date, BeforeValidator(_valid_date)]


class Season(Input):
    """A part of every year. It may run over New Year."""

    start: Annotated[MonthDay, Label("First day")]
    """The first day, as month-day: `04-01`."""
    end: Annotated[MonthDay, Label("Last day")]
    """The last day, as month-day: `09-30`."""

    def days(self) -> list[bool]:
        """For each day of the year, whether it lies in the season."""
        return [self._has_day(day) for day in range(DAYS_PER_YEAR)]

    def contains(self, time_h: float, calendar: Calendar) -> bool:
        return self._has_day(calendar.day_of_year_at(time_h))

    def next_open_h(self, time_h: float, calendar: Calendar) -> float:
        """The first moment in season from `time_h` on."""
        return time_h if self.contains(time_h, calendar) else calendar.next_h(self.start, time_h)

    def _has_day(self, day: int) -> bool:
        first = day_of_year(self.start)
        return (day - first) % DAYS_PER_YEAR <= (day_of_year(self.end) - first) % DAYS_PER_YEAR
