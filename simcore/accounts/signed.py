"""A signed charter is paid on its own terms. The engines pay its vessel type's, which this corrects."""

import numpy as np

from simcore.accounts.tally import Key, Tally
from simcore.calendar import HOURS_PER_DAY, MONTH_OF_HOUR, Floats
from simcore.inputs.logistics import Vessel
from simcore.inputs.state import SignedCharter
from simcore.lifetime.opening import Booking, booking_of
from simcore.scenario import Scenario


def on_signed_terms(scenario: Scenario, tally: Tally) -> Tally:
    if scenario.state is None or scenario.logistics == "ideal":
        return tally
    series = dict(tally.series)
    for row in scenario.state.charters:
        for key, more in _corrections(scenario, row).items():
            if more.any():
                series[key] = np.maximum(series[key] + more, 0)
    return Tally(series)


def mean_day_rate(scenario: Scenario, row: SignedCharter) -> float:
    """Of its vessel type, over the charter's days in the run."""
    vessel = scenario.vessels[row.vessel]
    days = _days_by_month(scenario, booking_of(scenario, row))
    if not (vessel.day_rate_by_month and days.any()):
        return vessel.day_rate
    return float(np.average(day_rates(scenario, vessel), weights=days))


def day_rates(scenario: Scenario, vessel: Vessel) -> Floats:
    """For each month of the run, the mean rate of its days."""
    calendar = scenario.calendar
    by_month = np.array([vessel.day_rate_by_month.get(month, vessel.day_rate) for month in range(1, 13)])
    by_day = by_month[MONTH_OF_HOUR[HOURS_PER_DAY * calendar.days_of_year]]
    edges = calendar.month_edges_h.astype(int) // HOURS_PER_DAY
    return np.add.reduceat(by_day, edges[:-1]) / np.diff(edges)


def _corrections(scenario: Scenario, row: SignedCharter) -> dict[Key, Floats]:
    """By month. Vessels that are signed for are paid for, even if the scenario has no use for them."""
    vessel, booking = scenario.vessels[row.vessel], booking_of(scenario, row)
    assert vessel.charter
    signed = row.count or vessel.count
    if row.day_rate is None and row.mobilisation_cost is None and signed == booking.boats:
        return {}
    usual_rates, usual_cost = day_rates(scenario, vessel), vessel.charter.mobilisation_cost
    rates = usual_rates if row.day_rate is None else row.day_rate
    cost = usual_cost if row.mobilisation_cost is None else row.mobilisation_cost
    edges_h = scenario.calendar.month_edges_h
    is_called = (edges_h[:-1] <= booking.call_h) & (booking.call_h < edges_h[1:])
    is_called &= 0 <= booking.arrival_h < edges_h[-1]
    return {
        Key("cost", "vessel", row.vessel): _days_by_month(scenario, booking)
        * (signed * rates - booking.boats * usual_rates),
        Key("cost", "mobilisation", row.vessel): is_called.astype(float)
        * (signed * cost - booking.boats * usual_cost),
    }


def _days_by_month(scenario: Scenario, booking: Booking) -> Floats:
    end_h = booking.arrival_h + booking.days * HOURS_PER_DAY
    return np.diff(scenario.calendar.month_edges_h.clip(booking.arrival_h, end_h)) / HOURS_PER_DAY
