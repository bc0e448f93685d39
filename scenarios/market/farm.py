"""The tables of the farm, its weather and its jobs."""

from collections import Counter
from collections.abc import Collection

import numpy as np

from optim.market.case import Job, Level, MarketCase, Turbine, Vessel
from optim.market.history import has_begun
from optim.market.settlement import Booking
from scenarios.documents.job_names import job_names
from scenarios.market.reading import known_names, need_rows
from scenarios.market.schema import MOST_MW
from scenarios.tables import Table

_MOST_HOURS = 100_000
_OF_THE_TURBINE = ("wake_mw", "forced_outage_rate", "power_factor")


def read_turbines(table: Table) -> tuple[Turbine, ...]:
    table.require("name", "work_h", optional=("job", *_OF_THE_TURBINE))
    need_rows(table)
    names, owners = job_names(table, "name")
    turbines = tuple(
        map(
            Turbine,
            names,
            table.integers("work_h", low=0, high=_MOST_HOURS).tolist(),
            table.numbers("wake_mw", blank=0, low=0, high=MOST_MW).tolist(),
            table.numbers("forced_outage_rate", blank=0, low=0, high=1).tolist(),
            table.numbers("power_factor", blank=1, low=0, high=1e6).tolist(),
            [owner * (owner != name) for name, owner in zip(names, owners, strict=True)],
        )
    )
    first: dict[str, Turbine] = {}
    for row, turbine in enumerate(turbines):
        for column in _OF_THE_TURBINE:
            if getattr(turbine, column) != getattr(first.setdefault(turbine.place, turbine), column):
                raise table.error(f"differs from the earlier row of {turbine.place}", row, column)
    return turbines


def read_vessels(table: Table) -> tuple[Vessel, ...]:
    table.require("name", "transfer_h", "cost_factor", optional=("max_wave_height_m",))
    need_rows(table)
    return tuple(
        map(
            Vessel,
            table.texts("name", unique=True),
            table.integers("transfer_h", low=0, high=_MOST_HOURS).tolist(),
            table.numbers("cost_factor", low=0, high=1e6).tolist(),
            table.numbers("max_wave_height_m", blank=np.inf, low=0).tolist(),
        )
    )


def read_levels(table: Table) -> tuple[Level, ...]:
    table.require("z", "probability", optional=("level",))
    chances = table.numbers("probability", low=0, high=1)
    if abs(chances.sum() - 1) > 1e-3 + 1e-9:
        raise table.error(f"the probabilities add up to {chances.sum():g}, not 1", column="probability")
    return tuple(
        map(Level, table.numbers("z", low=-100, high=100).tolist(), (chances / chances.sum()).tolist())
    )


def read_transfers(table: Table, case: MarketCase) -> dict[tuple[str, str], int]:
    table.require("turbine", "vessel", "transfer_h", optional=())
    vessels = known_names(table, "vessel", [vessel.name for vessel in case.vessels])
    pairs = zip(known_names(table, "turbine", case.places), vessels, strict=True)
    hours, transfers = table.integers("transfer_h", low=0, high=_MOST_HOURS).tolist(), {}
    for row, pair in enumerate(pairs):
        if pair in transfers:
            raise table.error(f"gives {pair[0]} by {pair[1]} a second time", row)
        transfers[pair] = hours[row]
    return transfers


def read_forced_outages(table: Table, case: MarketCase) -> frozenset[tuple[str, int]]:
    table.require("turbine", "hour", optional=())
    hours = table.integers("hour", low=1, high=case.hours).tolist()
    return frozenset(zip(known_names(table, "turbine", case.places), hours, strict=True))


def read_fixed_jobs(table: Table, case: MarketCase, free: Collection[str]) -> tuple[Job, ...]:
    table.require("unit", "start_hour", optional=tuple(set(Booking._fields) - {"unit", "start_hour"}))
    lengths_h = {unit.name: unit.outage_h for unit in case.generators}
    lengths_h |= {turbine.name: turbine.work_h for turbine in case.turbines}
    units, starts = known_names(table, "unit", lengths_h), table.integers("start_hour", low=1).tolist()
    vessels = known_names(table, "vessel", [vessel.name for vessel in case.vessels], blank="")
    ends = table.integers("end_hour", blank=0, low=1).tolist() if case.from_hour > 1 else [0] * len(table)
    jobs: dict[tuple[str, int], Job] = {}
    hours: Counter[str] = Counter()
    for row, (unit, start, vessel) in enumerate(zip(units, starts, vessels, strict=True)):
        is_whole = bool(vessel) == (unit in case.turbine_index)
        part_h = ends[row] - start + 1 if vessel and 0 <= ends[row] - start < lengths_h[unit] - 1 else None
        job = Job(unit, start, vessel or None, part_h)
        if unit in free and not (is_whole and has_begun(case, job)):
            continue
        hours[unit] += part_h or lengths_h[unit] or 1
        if not is_whole:
            raise table.error(f"{unit} {'takes no' if vessel else 'needs a'} vessel", row, "vessel")
        if (unit, start) in jobs:
            raise table.error(f"gives {unit} at hour {start} a second time", row)
        if hours[unit] > case.rounds * lengths_h[unit]:
            due = case.rounds if lengths_h[unit] else 0
            raise table.error(f"has more jobs for {unit} than the {due} that the case asks for", row)
        jobs[unit, start] = job
    return tuple(jobs.values())
