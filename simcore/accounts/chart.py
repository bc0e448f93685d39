"""The accounts that a scenario's results always have, and the entries that no event causes."""

from collections.abc import Iterator

import numpy as np

from simcore.accounts.access import crew_vessels
from simcore.accounts.causes import Cause
from simcore.accounts.payroll import shift_hours_by_month, standing_pay
from simcore.accounts.stock import first_stock_cost
from simcore.calendar import Floats
from simcore.lifetime.ideal_terms import ideal_terms
from simcore.lifetime.setting import Setting

Account = tuple[str, ...]
"""The fields of a `Key`. Shortcut for speed: a plain tuple is quicker to make."""

_USUAL_CAUSES = [cause.label for cause in Cause if cause <= Cause.POLICY]


def standing_accounts(setting: Setting) -> list[Account]:
    """These are in a tally even if nothing is booked to them. Any other is left out if it is all zero."""
    scenario = setting.scenario
    accounts = [*_of_tasks(setting), *_of_vessels(setting), ("cost", "labour")]
    accounts += [("potential_energy_mwh",), ("potential_revenue",), *standing_months(setting)]
    accounts += [("cost", "labour", crew) for crew in scenario.technicians.crews]
    for name in scenario.spare_parts:
        accounts += [
            (f"parts_{what}", name) for what in ("needed", "out_of_stock", "wait_h", "stock_h", "ordered")
        ]
        accounts += [("cost", "holding", name), ("cost", "stock", name)]
    if scenario.technicians.everyone and not setting.is_ideal:
        accounts.append(("technician_busy_h",))
    return accounts


def standing_months(setting: Setting) -> dict[Account, Floats]:
    """Hours that are the same in every lifetime, by month."""
    technicians, calendar = setting.scenario.technicians, setting.calendar
    months: dict[Account, Floats] = {
        ("vessel_shift_h", name): setting.means.hours(name).shift_h_by_month for name in setting.vessels
    }
    if technicians.everyone and not setting.is_ideal:
        months["technician_shift_h",] = shift_h = shift_hours_by_month(setting.means.watches, calendar)
        if not technicians.crews:
            months["person_shift_h",] = shift_h / technicians.count
    return months


def lifetime_months(setting: Setting) -> dict[Account, Floats]:
    """What the metrics of a whole lifetime are divided by."""
    calendar = setting.calendar
    return {
        ("years",): calendar.month_years,
        ("turbine_h",): np.diff(calendar.month_edges_h) * setting.plant.turbines,
    }


def standing_charges(setting: Setting) -> Iterator[tuple[Account, float, float, float]]:
    """The account, start, end and hourly amount of each."""
    for crew, start_h, end_h, per_h in standing_pay(setting.scenario.technicians, setting.calendar):
        yield ("cost", "labour", crew) if crew else ("cost", "labour"), start_h, end_h, per_h


def opening_charges(setting: Setting) -> Iterator[tuple[Account, float]]:
    for name in setting.scenario.spare_parts:
        stock = setting.opening.stocks.get(name)
        yield ("cost", "stock", name), first_stock_cost(setting.scenario, name, stock.owned if stock else 0)


def _of_tasks(setting: Setting) -> Iterator[Account]:
    plant = setting.plant
    for chore in plant.chores:
        quantities = ["lost_energy_mwh", "lost_revenue", "completed", "work_h"]
        if chore.kind == "repair":
            quantities += ["failures"] if setting.is_ideal else ["failures", "faults", "fault_h"]
        elif chore.kind == "service":
            quantities += ["services_due", "services_completed"]
        yield from ((quantity, chore.name) for quantity in quantities)
        yield from (("downtime_h", chore.name, cause) for cause in _USUAL_CAUSES)
        yield "cost", "parts", chore.name
        if setting.is_ideal and (terms := ideal_terms(setting.scenario, chore.spec)).vessel:
            yield from terms.vessel_accounts()
            if terms.mobilisation_cost is not None:
                yield from (("charters", terms.vessel), ("cost", "mobilisation", terms.vessel))
    for fault in plant.faults:
        if fault.early_repair:
            yield from (("alarms", fault.repair.name), ("false_alarms", fault.repair.name))
    if plant.ageing:
        yield from (("predictions",), ("prediction_error",))


def _of_vessels(setting: Setting) -> Iterator[Account]:
    forecast = setting.scenario.forecast
    for name, spec in setting.vessels.items():
        quantities = ["trips", *(f"vessel_{what}_h" for what in ("hired", "busy", "sailing", "workable"))]
        if spec.count and forecast and (forecast.wave_error_m or forecast.wind_error_m_s):
            quantities += ["trips_called_off", "trips_wasted"]
        yield from ((quantity, name) for quantity in quantities)
        yield from (("cost", "vessel", name), ("transfers",))
        if spec.charter:
            yield from (("cost", "mobilisation", name), ("charters", name))
        if spec.tow:
            yield from (("tows", name), ("cost", "berth"), ("berth_h",))
    if crew_vessels(setting.scenario):
        yield ("days_without_access",)
