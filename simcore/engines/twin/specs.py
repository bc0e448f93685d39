"""What Python hands to the kernel: a scenario, and one prepared lifetime. The kernel only reads these.

A field that is called after an account holds its row in the books. A `name` is a place in the list of names
that the event log uses. Tasks, sites, fleets, stores and streams are referred to by their places too.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.engines.twin.native import Record, null

Numbers = NDArray[np.int64]

REPAIR, SERVICE, ALARM, PREVENTIVE = range(4)
DURING_WORK, UNTIL_DONE, NEVER = range(3)
TRANSFER, ROUTED, WORK, SERVICE_VESSEL, HELICOPTER, TUG, QUAY, SHORE = range(8)
CORRECTIVE, BY_LEVEL, VALUE_FIRST, OPPORTUNISTIC, CONDITION_BASED, AGE_BASED, PERIODIC = range(7)
NONE = -1
"""In place of a store, a stream or a task."""


@dataclass(eq=False)
class Stretches(Record):
    starts: Floats
    ends: Floats


NO_STRETCHES = null(Stretches)


@dataclass(eq=False)
class SiteSpec(Record):
    name: int
    number: int
    behind: list[int]
    x_km: float
    y_km: float
    production: int
    is_whole_farm: bool


@dataclass(eq=False)
class UseSpec(Record):
    """A fleet that could do a task."""

    fleet: int
    starts: Stretches
    needs_h: float
    slowed_needs_h: float
    choice: int
    """Its place in `LifetimeSpec.choices`, if the weather bears on it."""


@dataclass(eq=False)
class TermsSpec(Record):
    """What a task costs under ideal logistics."""

    stop_per_h: float
    accounts: list[int]
    per_h: list[float]
    chartered: int
    """The place of its vessel type, if that has a mobilisation to pay."""
    mobilisation_cost: float
    charters: int
    mobilisation: int


@dataclass(eq=False)
class TaskSpec(Record):
    name: int
    kind: int
    sites: list[int]
    technicians: int
    work_h: float
    work_times: int
    waits_h: int
    unbroken_h: float
    parts_cost: float
    stops_turbine: int
    store: int
    in_season: Numbers
    """For each day, and for the day after the last. Empty without a season."""
    uses: list[UseSpec]
    needs_nothing: bool
    can_occur: bool
    looks_like: int
    level: float
    labour_per_h: float
    terms: TermsSpec
    completed: int
    parts: int
    worked_h: int
    failures: int
    faults: int
    fault_h: int
    undone_work_cost: int
    lost_energy_mwh: int
    lost_revenue: int
    downtime_h: int
    """The first of a row for each cause."""
    lost_energy_by_cause_mwh: int


@dataclass(eq=False)
class ModeSpec(Record):
    task: int
    component: int
    output_loss: float
    renews: bool
    lives_h: int
    first_pace: int
    """Its place in the lifetime's `paces`. One follows for each of `pace_times_h`."""
    pace_times_h: list[float]
    alarms: int
    false_alarms: int
    early_repair: int = NONE
    false_alarm: int = NONE
    warning_h: float = 0
    warnings_h: int = NONE
    false_alarms_h: int = NONE


@dataclass(eq=False)
class ServiceSpec(Record):
    task: int
    first_due_h: list[float]
    every_h: float
    next_open_h: Floats
    """For each day, when the season next opens. Empty without a season."""
    hasten_after_h: float
    rate_factor: float
    stop_after_h: float
    services_due: int
    services_completed: int


@dataclass(eq=False)
class AgeingSpec(Record):
    tasks: list[int]
    component: int
    mean_life_h: float
    age_limit_h: float
    lives_h: int
    repairs: list[int]
    """For each level, three streams. Empty if all repairs of a level are alike."""
    error_signs: int
    error_sizes: int
    shock_edges: list[float]
    shock_increases: list[float]
    replacement_parts_cost: float
    replacement_work_h: float


@dataclass(eq=False)
class MonitorSpec(Record):
    inspections_h: list[float]
    age_factors: list[float]
    """For each action."""
    errs: bool
    mean: float
    mean_slope: float
    sd: float
    sd_slope: float
    optimistic_share: float
    persistent: bool
    predictions: int
    prediction_error: int


@dataclass(eq=False)
class PaceSpec(Record):
    sailing_h: float
    towing_h: float
    least_window_h: float
    h_per_km: float


@dataclass(eq=False)
class CharterSpec(Record):
    mobilisation_h: float
    duration_h: float
    hire_h: float
    mobilisation_cost: float
    backlog: float
    output_loss: float
    max_wait_h: float


@dataclass(eq=False)
class PauseSpec(Record):
    start_h: float
    end_h: float
    kind: int
    sailing_h: float
    cost: float


@dataclass(eq=False)
class VesselSpec(Record):
    name: int
    """Its boats' names follow it."""
    kind: int
    count: int
    seats: int
    berths: int
    max_teams: float
    transfer_h: float
    min_work_window_h: float
    second_job: bool
    finishes_job: bool
    day_rate: float
    cost_per_transit_h: float
    disconnect_h: float
    reconnect_h: float
    fast: PaceSpec
    slow: PaceSpec
    charter: CharterSpec
    shifts: Stretches
    closed: Stretches
    slowed: Stretches
    pauses: list[PauseSpec]
    cost: int
    mobilisation: int
    charters: int
    hired_h: int
    hired_shift_h: int
    busy_h: int
    sailing_h: int
    trips: int
    trips_wasted: int
    trips_called_off: int
    tows: int


@dataclass(eq=False)
class PortSpec(Record):
    shifts: Stretches
    berths: int
    berth_day_rate: float
    berth_h: int
    cost: int


@dataclass(eq=False)
class WatchSpec(Record):
    starts_h: list[float]
    ends_h: list[float]
    sizes: list[int]


@dataclass(eq=False)
class RosterSpec(Record):
    watches: list[WatchSpec]
    """Empty without crews."""
    count: int
    everyone: int
    pay_per_h: float
    opens_h: float
    shift_h: float
    labour: int
    busy_h: int
    off_shift_h: int


@dataclass(eq=False)
class StoreSpec(Record):
    stock: int
    reorder_point: int
    lead_time_h: float
    holding_cost_per_part_year: float
    is_stated: bool
    in_store: int
    deliveries_h: list[float]
    deliveries: list[int]
    needed: int
    out_of_stock: int
    wait_h: int
    stock_h: int
    ordered: int
    holding: int


@dataclass(eq=False)
class PolicySpec(Record):
    kind: int
    prefers_repairs: bool
    prefers_services: bool
    service_overdue_h: float
    calm_wind_speed_m_s: float
    service_patience_h: float
    failures_wait: bool
    edges: list[float]
    aged_count: int
    ends_block: list[int]
    """For each inspection."""
    priorities_drift: bool


@dataclass(eq=False)
class BookingSpec(Record):
    fleet: int
    count: int
    call_h: float
    arrival_h: float
    length_h: float
    is_signed: bool


@dataclass(eq=False)
class CarriedSpec(Record):
    task: int
    site: int
    since_h: float
    worked_h: float


NOT_CARRIED = null(CarriedSpec)


@dataclass(eq=False)
class ChargeSpec(Record):
    account: int
    start_h: float
    end_h: float
    per_h: float


@dataclass(eq=False)
class ScenarioSpec(Record):
    month_edges_h: Floats
    is_ideal: bool
    splits_energy: bool
    turbines: int
    sites: list[SiteSpec]
    tasks: list[TaskSpec]
    modes: list[ModeSpec]
    services: list[ServiceSpec]
    ageing: list[AgeingSpec]
    monitor: MonitorSpec
    vessels: list[VesselSpec]
    vessel_types: int
    longest_hold_h: float
    port: PortSpec
    always: Stretches
    never: Stretches
    roster: RosterSpec
    stores: list[StoreSpec]
    policy: PolicySpec
    bookings: list[BookingSpec]
    carried: list[CarriedSpec]
    charges: list[ChargeSpec]
    transfers: int
    potential_energy_mwh: int
    potential_revenue: int


@dataclass(eq=False)
class ProductionSpec(Record):
    """What one turbine of a type could make, and earn, by the start of each hour."""

    turbines: int
    energy_mwh: Floats
    revenue: Floats
    """Empty if there is one price."""
    price_per_mwh: float
    mean_mw: float
    mean_revenue_per_h: float


@dataclass(eq=False)
class AccessSpec(Record):
    planned: Stretches
    usable: Stretches
    fair: Stretches
    fair_on_site: Stretches
    passages: Stretches
    missed_h: Floats
    is_fallible: bool


@dataclass(eq=False)
class ChoiceSpec(Record):
    is_taker: bool
    for_work: Stretches


@dataclass(eq=False)
class StreamSpec(Record):
    """The first `turns` random numbers of each asset in turn."""

    values: Floats
    turns: int


@dataclass(eq=False)
class AgeingLuck(Record):
    ages_h: Floats
    shocks_h: list[float]
    struck: list[int]
    critical: list[int]


@dataclass(eq=False)
class LifetimeSpec(Record):
    productions: list[ProductionSpec]
    access: list[AccessSpec]
    choices: list[ChoiceSpec]
    streams: list[StreamSpec]
    ageing: list[AgeingLuck]
    paces: Floats
    forecast_wind_m_s: Floats


@dataclass(eq=False)
class Run(Record):
    """One lifetime to simulate. The kernel writes to `books`, to `report` and in the arena."""

    scenario: ScenarioSpec
    lifetime: LifetimeSpec
    keeps_log: bool
    books: Floats
    """By month and row."""
    arena: int
    report: Numbers


SIMULATION, SHORT_STREAM, LOG, REPORT_LENGTH = range(4)
"""The places in a report."""


class OutOfLuck(Exception):
    """The kernel needs more of the stream that its report names."""
