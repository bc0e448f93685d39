"""A scenario's vessels, technicians, port and spare parts, as the kernel reads them."""

import math

from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.engines.twin import specs
from simcore.engines.twin.host.books import Books
from simcore.engines.twin.host.farm import hours_or_never
from simcore.engines.twin.host.weather import stretches
from simcore.engines.twin.ledger import EVENT_KINDS
from simcore.engines.twin.native import null
from simcore.inputs.logistics import Vessel
from simcore.lifetime.means import hire_h
from simcore.lifetime.setting import Setting
from simcore.lifetime.windows import Spans

_KINDS = {
    "transfer": specs.TRANSFER,
    "work": specs.WORK,
    "service": specs.SERVICE_VESSEL,
    "helicopter": specs.HELICOPTER,
    "tug": specs.TUG,
}


def vessel(setting: Setting, books: Books, name: str) -> specs.VesselSpec:
    spec, means, row = setting.vessels[name], setting.means, books.row
    hours, port_km = means.hours(name), setting.scenario.site.port_distance_km
    seats = setting.scenario.technicians.everyone if spec.seats is None else spec.seats
    is_routed = spec.behaviour == "transfer" and means.plans_trips(name)
    return specs.VesselSpec(
        name=books.name(name, *(f"{name} {number}" for number in range(1, spec.count + 1))),
        kind=specs.ROUTED if is_routed else _KINDS[spec.behaviour],
        count=spec.count,
        seats=seats,
        berths=seats if name in means.lived_on else 0,
        max_teams=spec.max_teams or math.inf,
        transfer_h=spec.transfer_h,
        min_work_window_h=spec.min_work_window_h,
        second_job=spec.second_job,
        finishes_job=not spec.charter or spec.charter.finish_job,
        day_rate=spec.day_rate,
        cost_per_transit_h=spec.cost_per_transit_h,
        disconnect_h=spec.tow.disconnect_h if spec.tow else 0,
        reconnect_h=spec.tow.reconnect_h if spec.tow else 0,
        fast=_pace(spec, port_km, math.inf),
        slow=_pace(spec, port_km, spec.speed_limit.speed_kn if spec.speed_limit else math.inf),
        charter=_charter(spec),
        shifts=stretches(hours.shifts),
        closed=stretches(hours.closed),
        slowed=stretches(hours.slow),
        pauses=[
            specs.PauseSpec(each.start_h, each.end_h, EVENT_KINDS.index(each.kind), each.sailing_h, each.cost)
            for each in (hours.pauses if spec.count else ())
        ],
        cost=row("cost", "vessel", name),
        mobilisation=row("cost", "mobilisation", name),
        charters=row("charters", name),
        hired_h=row("vessel_hired_h", name),
        hired_shift_h=row("vessel_hired_shift_h", name),
        busy_h=row("vessel_busy_h", name),
        sailing_h=row("vessel_sailing_h", name),
        trips=row("trips", name),
        trips_wasted=row("trips_wasted", name),
        trips_called_off=row("trips_called_off", name),
        tows=row("tows", name),
    )


def _pace(spec: Vessel, port_km: float, limit_kn: float) -> specs.PaceSpec:
    return specs.PaceSpec(
        sailing_h=spec.sailing_h(spec.base_km(port_km), limit_kn),
        towing_h=spec.towing_h(port_km, limit_kn) if spec.tow else 0,
        least_window_h=spec.least_window_h(port_km, limit_kn),
        h_per_km=spec.sailing_h(1, limit_kn),
    )


def _charter(spec: Vessel) -> specs.CharterSpec:
    if not (terms := spec.charter):
        return null(specs.CharterSpec)
    return specs.CharterSpec(
        mobilisation_h=terms.mobilisation_days * HOURS_PER_DAY,
        duration_h=terms.duration_days * HOURS_PER_DAY,
        hire_h=hire_h(spec),
        mobilisation_cost=terms.mobilisation_cost,
        backlog=terms.backlog,
        output_loss=terms.call_at_output_loss or 0,
        max_wait_h=hours_or_never(terms.max_wait_days),
    )


def bookings(setting: Setting) -> list[specs.BookingSpec]:
    """The charters that are signed, and then those that go by the calendar."""
    fleets, booked = list(setting.vessels), []
    for name, count, call_h, arrival_h, days in () if setting.is_ideal else setting.opening.charters:
        booked.append(
            specs.BookingSpec(fleets.index(name), count, call_h, arrival_h, days * HOURS_PER_DAY, True)
        )
    for fleet, spec in enumerate(setting.vessels.values()):
        if terms := spec.charter:
            for arrival_h in (time_h for day in terms.arrives_on for time_h in setting.calendar.each_h(day)):
                call_h = arrival_h - terms.mobilisation_days * HOURS_PER_DAY
                booked.append(specs.BookingSpec(fleet, spec.count, call_h, arrival_h, 0, False))
    return booked


def port(setting: Setting, books: Books) -> specs.PortSpec:
    if not any(spec.tow for spec in setting.vessels.values()):
        return null(specs.PortSpec)
    spec = setting.scenario.port
    shifts = Spans.daily(spec.shift or setting.scenario.technicians.shift, setting.calendar.end_h).joined()
    return specs.PortSpec(
        stretches(shifts), spec.berths, spec.berth_day_rate, books.row("berth_h"), books.row("cost", "berth")
    )


def roster(setting: Setting, books: Books) -> specs.RosterSpec:
    spec, watches = setting.scenario.technicians, []
    for watch in setting.means.watches if spec.crews and not setting.is_ideal else ():
        starts_h, ends_h, sizes = map(list, zip(*watch.duties(), strict=True))
        watches.append(specs.WatchSpec(starts_h, ends_h, sizes))
    return specs.RosterSpec(
        watches=watches,
        count=spec.count,
        everyone=spec.everyone,
        pay_per_h=spec.pay_per_h,
        opens_h=shift_hours(spec.shift)[0],
        shift_h=spec.shift_h,
        labour=books.row("cost", "labour"),
        busy_h=books.row("technician_busy_h"),
        off_shift_h=books.row("technician_off_shift_h"),
    )


def store(setting: Setting, books: Books, name: str) -> specs.StoreSpec:
    spec, stated = setting.scenario.spare_parts[name], setting.opening.stocks.get(name)
    deliveries = stated.deliveries if stated else []
    return specs.StoreSpec(
        stock=spec.stock,
        reorder_point=spec.stock - 1 if spec.reorder_point is None else spec.reorder_point,
        lead_time_h=spec.lead_time_days * HOURS_PER_DAY,
        holding_cost_per_part_year=spec.holding_cost_per_part_year,
        is_stated=stated is not None,
        in_store=stated.in_store if stated else spec.stock,
        deliveries_h=[time_h for time_h, _ in deliveries],
        deliveries=[quantity for _, quantity in deliveries],
        needed=books.row("parts_needed", name),
        out_of_stock=books.row("parts_out_of_stock", name),
        wait_h=books.row("parts_wait_h", name),
        stock_h=books.row("parts_stock_h", name),
        ordered=books.row("parts_ordered", name),
        holding=books.row("cost", "holding", name),
    )
