"""What all inputs share."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, day_of_year, shift_hours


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


Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1)]
Money = Annotated[float, Field(ge=0, le=1e15)]
Shift = Annotated[str, AfterValidator(_valid_shift)]
MonthDay = Annotated[str, AfterValidator(_valid_day)]


class Season(Input):
    """A part of every year. It may run over New Year."""

    start: MonthDay
    """The first day, as month-day: `04-01`."""
    end: MonthDay
    """The last day, as month-day: `09-30`."""

    def contains(self, time_h: float) -> bool:
        first = day_of_year(self.start)
        days_in = (time_h // HOURS_PER_DAY - first) % DAYS_PER_YEAR
        return days_in <= (day_of_year(self.end) - first) % DAYS_PER_YEAR

    def next_open_h(self, time_h: float) -> float:
        """The first moment in season from `time_h` on."""
        if self.contains(time_h):
            return time_h
        day = time_h // HOURS_PER_DAY
        return (day + (day_of_year(self.start) - day) % DAYS_PER_YEAR) * HOURS_PER_DAY
