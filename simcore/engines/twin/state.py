"""All that changes during a lifetime. Each record stands for the SimPy engine's class of the same name."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from simcore.engines.twin import specs
from simcore.engines.twin.native import Arena, Record, null


class Timer(Record):
    time_h: float
    later: Timer
    action: Callable[[Any], None]
    subject: Any
    last_of_tie: Timer
    """Of the timers with the same time. Only the first of them knows it."""
    is_waiting: bool
    is_own: bool
    """It belongs to a failure clock or a component, which moves it instead of setting another."""
    is_off: bool


class Draws(Record):
    sim: Simulation
    number: int
    stream: specs.StreamSpec
    used: list[int]


class Cursor(Record):
    """Walks forwards through stretches."""

    stretches: specs.Stretches
    index: int
    is_inside: bool
    edge_h: float


class Waits(Record):
    fleet: Fleet
    banned: Cursor
    fair: Cursor
    own_fair: Cursor
    shifts: Cursor
    windows: Cursor
    counted_h: float
    hours: list[float]
    """By cause, up to `counted_h`."""
    energy_mwh: list[float]
    """The same by production and cause, if the contract needs it."""


class Production(Record):
    spec: specs.ProductionSpec
    number: int


class Asset(Record):
    sim: Simulation
    spec: specs.SiteSpec
    place: int
    is_turbine: bool
    occupied: bool
    revenue_per_h: float
    turbines: list[Asset]
    open_orders: list[Order]
    failures: FailureClock
    parts: list[Part]
    stops: list[Order]
    # A turbine's present spell.
    production: Production
    hindrances: list[Order]
    running: bool
    on_start_or_stop: Callable[[FailureClock, bool], None]
    since_h: float
    loss: float
    worst: Order
    blamed: Task
    blame: int
    booked_h: float
    booked_mwh: float
    booked_revenue: float
    waited_h: list[float]
    waited_mwh: list[float]


class Use(Record):
    spec: specs.UseSpec
    fleet: Fleet
    own_weather: specs.Stretches
    blame: int


class Task(Record):
    sim: Simulation
    spec: specs.TaskSpec
    uses: list[Use]
    blame: int
    is_choosy: bool
    can_charter: bool
    needs_charter: bool
    is_timed: bool
    store: Store
    work_times: Draws
    waits_h: Draws


class Order(Record):
    """A job, with what a policy sees of it. A turbine's time off its moorings is one that is never open."""

    sim: Simulation
    task: Task
    seen: Task
    asset: Asset
    technicians: int
    due_h: float
    output_loss: float
    worked_h: float
    remaining_h: float
    unbroken_h: float
    parts_cost: float
    stint_h: float
    loss: float
    loss_between_visits: float
    blame: int
    priority: float
    turbines_lost: float
    serial: int
    is_open: bool
    started: bool
    assigned: bool
    withdrawn: bool
    is_ordered: bool
    is_waiting: bool
    earlier: Order
    later: Order
    awaits_part: bool
    asked_h: float
    has_part: bool
    is_kept: bool
    """Something may refer to it after it is closed, so its memory is not used again."""
    on_done: Callable[[Order], None]
    owner: int
    """The address of the life, the duty or the component that raised it."""
    part_number: int
    action: int
    age_factor: float
    stop_h: float


class Mode(Record):
    spec: specs.ModeSpec
    task: Task
    pace: float
    pace_changes: int
    lives_h: Draws
    warnings_h: Draws
    false_alarms_h: Draws
    lives: list[Life]


class Life(Record):
    """One mode on one asset."""

    clock: FailureClock
    mode: Mode
    next_h: float
    warning_h: float
    repair: Order
    early_repair: Order
    has_false_alarm: bool


class FailureClock(Record):
    sim: Simulation
    asset: Asset
    lives: list[Life]
    first: Life
    run_h: float
    speed: float
    is_running: bool
    running_since_h: float
    timer: Timer


class ServiceDuty(Record):
    """One service on one asset."""

    spec: specs.ServiceSpec
    task: Task
    asset: Asset
    due_h: float
    order: Order
    is_owed: bool
    owed_since_h: float
    is_hastened: bool


class Reminder(Record):
    duty: ServiceDuty
    due_h: float


class PartType(Record):
    sim: Simulation
    spec: specs.AgeingSpec
    luck: specs.AgeingLuck
    tasks: list[Task]
    parts: list[Part]
    shocks: int


class Part(Record):
    kind: PartType
    turbine: Asset
    failure: Order
    work: Order
    number: int
    life_h: float
    predicted_life_h: float
    born_h: float
    timer: Timer


class Store(Record):
    sim: Simulation
    spec: specs.StoreSpec
    in_stock: int
    on_order: int
    counted_h: float
    waiting: list[Order]


class Delivery(Record):
    store: Store
    quantity: int


class Duty(Record):
    sim: Simulation
    watch: int
    turn: int
    until_h: float
    pay_per_h: float
    size: int


class Pool(Record):
    duty: Duty
    size: int
    free: int


class Line(Record):
    """The queue of the jobs that need teams of one size. The best is last, where it is quickest to take."""

    technicians: int
    orders: list[Order]


class Window(Record):
    stretches: specs.Stretches
    index: int
    start_h: float
    end_h: float
    next_start_h: float
    next_end_h: float
    put_off_h: list[float]


class Boat(Record):
    fleet: Fleet
    name: int
    is_hired: bool
    hired_since_h: float
    hired_until_h: float
    busy: bool
    is_arriving: bool
    trip: Trip
    round: Round
    last_at: Asset
    left_to_sail_h: float
    in_hand: Order
    beside: Order


class Arrival(Record):
    fleet: Fleet
    count: int
    until_h: float


class Booking(Record):
    sim: Simulation
    spec: specs.BookingSpec


class Team(Record):
    sim: Simulation
    boat: Boat
    order: Order
    asset: Asset
    technicians: int
    stop_by_h: float
    fair_until_h: float
    stopped_h: float
    on_stop: Callable[[Team], None]
    pool: Pool
    left_h: float
    passage_h: float


class Pickups(Record):
    teams: list[Team]
    leave_by_h: float
    transfer_h: float
    h_per_km: float
    flies: bool
    return_h: float
    # The slot that was last found.
    start_h: float
    turn: int
    stop_by_h: float


class Trip(Record):
    fleet: Fleet
    boat: Boat
    pool: Pool
    orders: list[Order]
    free_seats: int
    max_teams: float
    start_h: float
    sailing_h: float
    under_way_h: float
    boat_free_h: float
    leave_by_h: float
    ready_h: list[float]
    unfinished: list[Order]
    pickups: Pickups
    by_finish: list[Team]
    at: Asset
    aboard_h: float
    here: Asset


class Round(Record):
    fleet: Fleet
    boat: Boat
    technicians_out: int
    teams_out: int
    start_h: float
    free_h: float
    under_way_h: float
    pickups: Pickups


class Visit(Record):
    tugs: Fleet
    boat: Boat
    order: Order
    hindrance: Order
    pool: Pool
    start_h: float
    stop_by_h: float
    sailing_h: float
    towing_h: float
    away_since_h: float
    moored_h: float
    on_repaired: Callable[[Visit], None]


class Fleet(Record):
    sim: Simulation
    kind: int
    spec: specs.VesselSpec
    access: specs.AccessSpec
    pools: list[Pool]
    pool: Pool
    lines: list[Line]
    queued: int
    asleep_until_h: float
    wake_h: float
    waits: list[Waits]
    blame: int
    shortage: int
    # What differs from kind to kind.
    is_ready: Callable[[Fleet], bool]
    offer: Callable[[Fleet, int], Order]
    take: Callable[[Fleet, Order], None]
    depart: Callable[[Fleet], None]
    note_jobs_left: Callable[[Fleet], None]
    drop: Callable[[Fleet, Order], None]
    wake: Callable[[Any], None]
    may_leave: Callable[[Boat, bool], bool]
    why_left: Callable[[Fleet], int]
    let_go: Callable[[Fleet], None]
    call_back: Callable[[Fleet], None]
    has_room: Callable[[Trip, Order], bool]
    has_time_for_all: Callable[[Trip], bool]
    drop_teams: Callable[[Trip], None]
    move_on: Callable[[Trip, Team], bool]
    collect_teams: Callable[[Trip], None]
    # Vessels.
    pace: specs.PaceSpec
    window: Window
    short_until_h: float
    retry_h: float
    has_own_weather: bool
    boats: list[Boat]
    idle: list[Boat]
    on_hire: int
    mobilising: int
    places: list[int]
    reminder_h: float
    calls_off: int
    pauses: int
    trips: list[Trip]
    boarding: list[Trip]
    rounds: list[Round]
    holding: list[Boat]
    """The work vessels that have a job in hand."""
    offered_boat: Boat
    visits: list[Visit]
    """Of tugs, the turbines that are ready to go back. Of the quay, those that wait for a team."""
    moored: list[Visit]
    turbines_away: int
    free_berths: int


class Policy(Record):
    spec: specs.PolicySpec
    priority: Callable[[Order], float]
    on_failure: Callable[[Order], None]
    on_done: Callable[[Order], None]
    on_inspection: Callable[[Simulation], None]
    failed: list[Order]
    asked_day: int
    is_calm: bool


class Simulation(Record):
    now: float
    end_h: float
    arena: Arena
    run: specs.Run
    spec: specs.ScenarioSpec
    # The clock.
    slots: list[Timer]
    slots_per_h: float
    spare_timer: Timer
    # The books.
    month: int
    months: int
    accounts: int
    page: int
    """Where this month's accounts begin."""
    month_start_h: float
    month_end_h: float
    log: list[float]
    productions: list[Production]
    waits: list[Waits]
    # The farm.
    draws: list[Draws]
    assets: list[Asset]
    tasks: list[Task]
    modes: list[Mode]
    duties: list[ServiceDuty]
    part_types: list[PartType]
    parts: list[Part]
    inspections: int
    predictions: int
    renew_ageing: Callable[[Asset, int], None]
    policy: Policy
    # Logistics.
    ashore: list[Pool]
    watches: list[int]
    on_change_of_watch: Callable[[Any], None]
    stores: list[Store]
    fleets: list[Fleet]
    vessels: list[Fleet]
    ready: list[Fleet]
    quay: Fleet
    shore: Fleet
    is_requested: bool
    dispatch: Callable[[Any], None]
    consider_charters: Callable[[Any], None]
    do_at_once: Callable[[Any], None]
    mobilised_h: list[float]
    order_serials: int
    first_waiting: Order
    last_waiting: Order
    has_seasons: bool
    spare_orders: list[Order]
    spare_teams: list[Team]


NO_ORDER, NO_ASSET, NO_BOAT, NO_TASK = null(Order), null(Asset), null(Boat), null(Task)
NO_ROUND, NO_USE, NO_TIMER, NO_DRAWS = null(Round), null(Use), null(Timer), null(Draws)
