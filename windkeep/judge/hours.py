"""Longer shifts that nobody pays for."""

from collections.abc import Iterator

from simcore.calendar import DAYS_PER_YEAR, shift_hours
from simcore.inputs.technicians import Crew, Technicians


def unpaid_people(base: Technicians, choice: Technicians) -> float:
    """The people that it would take to cover the hours by which shifts grow faster than their pay.

    A crew that the base does not have is set against the base's pool.
    """
    usual = {name: (hours, pay) for name, _, hours, pay in _terms(base)}
    people = 0.0
    for name, count, hours, pay in _terms(choice):
        usual_hours, usual_pay = usual.get(name, usual[None])
        if usual_pay:  # otherwise the scenario puts no price on anybody's time
            people += count * max(hours / usual_hours - max(pay / usual_pay, 1), 0)
    return people


def _terms(pool: Technicians) -> Iterator[tuple[str | None, int, float, float]]:
    """For the pool and each crew: its name, its people, its shift's length, and a person's pay for a day."""
    for name, crew in [(None, Crew(count=pool.count)), *pool.crews.items()]:
        (start_h, end_h), (yearly, daily) = shift_hours(crew.shift or pool.shift), pool.pay_of(crew)
        yield name, crew.count, end_h - start_h, yearly / DAYS_PER_YEAR + daily
