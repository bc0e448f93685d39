"""The technicians: one pool, and crews beside it."""

from typing import Annotated

from pydantic import Field

from simcore.calendar import DAYS_PER_YEAR, shift_hours
from simcore.inputs.base import Input, Money, Season, Shift
from simcore.inputs.labels import CURRENCY, Label, Topic


class Crew(Input):
    """Technicians beside the main pool, who work only in their own shift and season."""

    count: Annotated[int, Field(ge=0, le=100_000), Label("Number of technicians", Topic.CREW)]
    """How many are on duty at once."""
    shift: Annotated[Shift | None, Label(topic=Topic.CREW)] = None
    """Their working day. By default the main pool's."""
    season: Season | None = None
    """The days on which their shift begins. By default all year."""
    cost_per_person_year: Annotated[Money | None, Label("Cost of a technician", unit=f"{CURRENCY}/year")] = (
        None
    )
    """Paid for the season's share of the year. With neither this nor `day_rate`, both are the pool's."""
    day_rate: Money | None = None
    """Paid for each person and each day of the season, whether they work or not."""


class Technicians(Input):
    """The pool from which every team is drawn."""

    count: Annotated[int, Field(ge=0, le=100_000), Label("Number of technicians", Topic.CREW)] = 0
    """How many can be at work at once."""
    cost_per_person_year: Annotated[
        Money, Label("Cost of a technician", Topic.CREW, unit=f"{CURRENCY}/year")
    ] = 0
    """Paid whether they work or not."""
    shift: Annotated[Shift, Label(topic=Topic.CREW)] = "07:00-19:00"
    """The working day in local time, from leaving port to coming back."""
    day_rate: Annotated[Money, Label("Day rate of a technician")] = 0
    """Paid for each person and each shift's length of time on jobs, on top of any yearly cost."""
    crews: Annotated[dict[str, Crew], Label("Night or seasonal crew")] = {}
    """Night and seasonal crews, by name. With any, the main pool too works only in its shift."""

    @property
    def shift_h(self) -> float:
        start_h, end_h = shift_hours(self.shift)
        return end_h - start_h

    @property
    def pay_per_h(self) -> float:
        return self.day_rate / self.shift_h

    @property
    def cost_per_person_h(self) -> float:
        """What an hour on shift costs in all."""
        return (self.cost_per_person_year / DAYS_PER_YEAR + self.day_rate) / self.shift_h

    @property
    def everyone(self) -> int:
        """With the crews."""
        return self.count + sum(crew.count for crew in self.crews.values())

    def pay_of(self, crew: Crew) -> tuple[float, float]:
        """For one person, a year and a day."""
        if crew.cost_per_person_year is None and crew.day_rate is None:
            return self.cost_per_person_year, self.day_rate
        return crew.cost_per_person_year or 0, crew.day_rate or 0
