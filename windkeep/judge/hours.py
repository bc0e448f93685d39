"""Longer shifts that nobody pays for."""

from collections.abc import Iterator

from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, shift_hours
from simcore.inputs.technicians import Crew, Technicians
from simcore.lifetime.watches import off_shift_h
from simcore.scenario import Scenario

_ROUNDING = 0.01
"""Pay that falls short by so small a share was only rounded."""


def opens_unpaid_hours(base: Scenario, choice: Scenario) -> bool:
    """Whether a vessel or the port works for longer outside the pool's shift, with no crew for it."""
    usual, own = _hours_outside(base), _hours_outside(choice)
    return not choice.technicians.crews and any(own[name] > usual[name] + 1e-9 for name in own.keys() & usual)


def _hours_outside(scenario: Scenario) -> dict[str, float]:
    pool = scenario.technicians
    shifts = {f"vessels.{name}": each.shift for name, each in scenario.vessels.items()}
    shifts["port"] = scenario.port.shift
    opens_h = shift_hours(pool.shift)[0]
    return {
        name: off_shift_h(
            opens_h, pool.shift_h, *(HOURS_PER_DAY + h for h in shift_hours(shift or pool.shift))
        )
        for name, shift in shifts.items()
    }


def unpaid_people(base: Technicians, choice: Technicians) -> float:
    """The people that it would take to cover the hours by which shifts grow faster than their pay.

    A crew that the base does not have is set against the base's pool.
    """
    usual = {name: (hours, pay) for name, _, hours, pay in _terms(base)}
    people = 0.0
    for name, count, hours, pay in _terms(choice):
        usual_hours, usual_pay = usual.get(name, usual[None])
        if usual_pay:  # otherwise the scenario puts no price on anybody's time
            unpaid = hours / usual_hours - max(pay / usual_pay, 1)
            people += count * unpaid * (unpaid > _ROUNDING)
    return people


def _terms(pool: Technicians) -> Iterator[tuple[str | None, int, float, float]]:
    """For the pool and each crew: its name, its people, its shift's length, and a person's pay for a day."""
    for name, crew in [(None, Crew(count=pool.count)), *pool.crews.items()]:
        (start_h, end_h), (yearly, daily) = shift_hours(crew.shift or pool.shift), pool.pay_of(crew)
        yield name, crew.count, end_h - start_h, yearly / DAYS_PER_YEAR + daily
