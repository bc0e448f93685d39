"""One scenario as the rules read it, and each of its lifetimes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from simcore.accounts.chart import opening_charges, standing_charges
from simcore.accounts.tally import Key
from simcore.calendar import Calendar, shift_hours
from simcore.engines.native.packing import Reusable
from simcore.engines.prepared.streams import Drawn, Streams
from simcore.engines.prepared.tasks import PreparedTask, Tasks
from simcore.engines.prepared.weather import Weathers, Windows, Yields
from simcore.inputs.ageing import AgeingSettings
from simcore.inputs.logistics import Port, SparePart, Vessel
from simcore.inputs.technicians import Technicians
from simcore.lifetime.hours import Pause
from simcore.lifetime.kept import NOTHING_KEPT, Kept
from simcore.lifetime.means import hire_h
from simcore.lifetime.opening import Booking, Carried, Stock
from simcore.lifetime.plant import Chore, Site
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.lifetime.windows import Spans
from simcore.scenario import Scenario


class Speed(NamedTuple):
    """A vessel type's times at one speed."""

    sailing_h: float
    """Between its base and the farm."""
    towing_h: float
    h_per_km: float
    least_window_h: float


@dataclass
class PreparedVessel:
    name: str
    spec: Vessel
    boats: list[str]
    """Their names in the event log."""
    seats: int
    is_lived_on: bool
    plans_trips: bool
    hire_h: float
    """How long a vessel that is called can be counted on."""
    full_speed: Speed
    limited_speed: Speed
    shifts: Spans
    closed: Spans
    slowed: Spans
    pauses: list[Pause]


class Charge(NamedTuple):
    """An hourly amount that no event causes."""

    account: Key
    start_h: float
    end_h: float
    per_h: float


@dataclass
class PreparedLifetime:
    source: Lifetime
    yields: Yields
    windows: Windows
    drawn: Drawn


class PreparedScenario(Reusable):
    calendar: Calendar
    is_ideal: bool
    splits_energy: bool
    """Whether the contract needs the lost energy by cause."""
    age_h: float
    turbines: int
    sites: list[Site]
    tasks: Tasks
    ageing: AgeingSettings
    vessel_types: Mapping[str, Vessel]
    vessels: list[PreparedVessel]
    """Those that sail, which under ideal logistics is none."""
    technicians: Technicians
    shift_opens_h: float
    duties: list[list[tuple[float, float, int]]]
    """If there are crews, for each watch the start, end and size of each stretch on duty."""
    port: Port
    quay_shifts: Spans | None
    spare_parts: Mapping[str, SparePart]
    stocks: Mapping[str, Stock]
    signed_charters: list[Booking]
    open_jobs: list[Carried]
    charges: list[Charge]
    opening_charges: list[tuple[Key, float]]

    def __init__(self, scenario: Scenario) -> None:
        self.setting = setting = Setting(scenario)
        self._streams, self._weathers = Streams(setting), Weathers(setting)
        self.calendar, self.is_ideal, self.age_h = setting.calendar, setting.is_ideal, setting.opening.age_h
        self.splits_energy = bool(scenario.contract and scenario.contract.needs_energy_by_cause)
        self.turbines, self.sites = setting.plant.turbines, setting.plant.sites
        self.tasks, self.ageing = Tasks(setting, self._streams, self._weathers), scenario.farm.ageing
        self.vessel_types, self.vessels = (
            scenario.vessels,
            [_vessel(setting, name) for name in setting.vessels],
        )
        self.technicians, self.shift_opens_h = (
            scenario.technicians,
            shift_hours(scenario.technicians.shift)[0],
        )
        has_crews = scenario.technicians.crews and not self.is_ideal
        self.duties = [watch.duties() for watch in setting.means.watches] if has_crews else []
        self.port, self.quay_shifts = scenario.port, None
        if any(spec.tow for spec in setting.vessels.values()):
            shift = scenario.port.shift or scenario.technicians.shift
            self.quay_shifts = Spans.daily(shift, self.calendar.end_h).joined()
        self.spare_parts, self.stocks = scenario.spare_parts, setting.opening.stocks
        self.signed_charters = [] if self.is_ideal else setting.opening.charters
        self.open_jobs = setting.opening.jobs
        self.charges = [Charge(Key(*account), *terms) for account, *terms in standing_charges(setting)]
        self.opening_charges = [(Key(*account), amount) for account, amount in opening_charges(setting)]

    def lifetimes(self, replications: Sequence[int], kept: Kept = NOTHING_KEPT) -> list[PreparedLifetime]:
        """Shortcut for speed: each stage is done for all in turn, which suits the processor's caches."""
        sources = [Lifetime(self.setting, replication, kept) for replication in replications]
        stages = self._weathers.yields, self._weathers.windows, self._streams.draw
        return list(map(PreparedLifetime, sources, *[list(map(stage, sources)) for stage in stages]))

    def add_task(self, chore: Chore, lifetime: PreparedLifetime) -> PreparedTask:
        """During a lifetime, which must then be this scenario's only one."""
        task = self.tasks.add(chore, turns=1)
        lifetime.drawn.streams += self._streams.streams(lifetime.source, len(lifetime.drawn.streams))
        lifetime.windows.tasks += self._weathers.of_tasks(lifetime.source, len(lifetime.windows.tasks))
        return task


def _vessel(setting: Setting, name: str) -> PreparedVessel:
    spec, means, scenario = setting.vessels[name], setting.means, setting.scenario
    hours, port_km = means.hours(name), scenario.site.port_distance_km
    return PreparedVessel(
        name,
        spec,
        [f"{name} {number}" for number in range(1, spec.count + 1)],
        scenario.technicians.everyone if spec.seats is None else spec.seats,
        name in means.lived_on,
        spec.behaviour == "transfer" and means.plans_trips(name),
        hire_h(spec),
        _speed(spec, port_km, math.inf),
        _speed(spec, port_km, spec.speed_limit.speed_kn if spec.speed_limit else math.inf),
        hours.shifts,
        hours.closed,
        hours.slow,
        hours.pauses if spec.count else [],
    )


def _speed(spec: Vessel, port_km: float, limit_kn: float) -> Speed:
    return Speed(
        spec.sailing_h(spec.base_km(port_km), limit_kn),
        spec.towing_h(port_km, limit_kn) if spec.tow else 0,
        spec.sailing_h(1, limit_kn),
        spec.least_window_h(port_km, limit_kn),
    )
