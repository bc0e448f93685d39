"""A schedule case's tables, checked and put together."""

import re
from collections.abc import Sequence
from dataclasses import fields
from typing import NamedTuple

import numpy as np

from optim.schedule.attitudes import ATTITUDES, attitude_exponents
from optim.schedule.case import RESOURCES, Emissions, Integers, Needs, ScheduleCase
from optim.schedule.costs import cost_parts
from optim.schedule.fuzzy import Triangles, WindEnergy
from optim.schedule.scoring import Spell
from scenarios.documents import Document, Problem
from scenarios.documents.case_files import unmarked
from scenarios.schedule.grids import LARGEST, GridReader, find_turbine, turbines_in
from scenarios.schedule.schema import ScheduleFile
from scenarios.suggest import suggest
from scenarios.tables import Table
from simcore.calendar import Floats
from simcore.errors import InputError

MOST_CELLS = 1_000_000
LARGEST_COST_EXPONENT = 20
NEEDS = tuple(field.name for field in fields(Needs))
TURBINE_COLUMNS = ("deadline", "after", "fixed_start", *NEEDS)
PERIOD_COLUMNS = ("demand", "demand_low", "demand_high", "confidence", "allowed", *RESOURCES)


class LoadedCase(NamedTuple):
    case: ScheduleCase
    file: ScheduleFile
    notes: list[str]


def load_case(document: Document) -> LoadedCase:
    file = document.validate(ScheduleFile)
    document.refuse(_conflicting_keys(file))
    reader = GridReader(document)
    turbines, periods = reader.table("turbines", file.turbines), reader.table("periods", file.periods)
    turbines.require("turbine", "duration", optional=TURBINE_COLUMNS)
    periods.require("period", optional=PERIOD_COLUMNS)
    reader.turbines, reader.periods = unmarked(turbines.texts("turbine", unique=True)), len(periods)
    if len(turbines) * len(periods) > MOST_CELLS:
        raise turbines.error(
            f"has {len(turbines):,} turbines for {len(periods):,} periods",
            suggestion=f"Their product may be {MOST_CELLS:,} at most",
        )
    case = _assemble(file, reader, turbines, periods)
    _check(case, file, reader, periods)
    return LoadedCase(case, file, [*document.notes, *reader.notes])


def read_spells(table: Table, turbines: Sequence[str], duration: Integers, periods: int) -> list[Spell]:
    """A user's schedule. Without an `end`, work takes the turbine's duration."""
    table.require("turbine", "start", optional=("end",))
    which, starts = turbines_in(table, tuple(turbines)), table.integers("start", low=1, high=periods)
    ends = table.integers("end", blank=0, low=1, high=periods)
    ends = np.where(ends > 0, ends, starts + duration[which] - 1)
    for row in np.flatnonzero(ends < starts)[:1]:
        raise table.error("is before the start", row, "end")
    spells = list(map(Spell, which, (starts - 1).tolist(), (ends - 1).tolist()))
    taken: set[tuple[int, int]] = set()
    for row, (turbine, first, last) in enumerate(spells):
        cells = {(turbine, period) for period in range(first, min(last + 1, periods))}
        if cells & taken:
            raise table.error(f"overlaps an earlier row for turbine {turbines[turbine]}", row)
        taken |= cells
    return spells


def _conflicting_keys(file: ScheduleFile) -> list[Problem]:
    problems = []
    for key, other in (("power", "wind_speed_m_s"), ("cost", "cost_parts")):
        if getattr(file, key) is None and getattr(file, other) is None:
            problems.append(Problem((key,), "this key is required", f"Add it, or {other}"))
        if getattr(file, key) is not None and getattr(file, other) is not None:
            problems.append(Problem((other,), f"cannot stand beside {key}", "Keep one"))
    if (file.wind_speed_m_s is None) != (file.power_curve is None):
        problems.append(Problem(("power_curve",), "wind_speed_m_s and power_curve need each other"))
    for part in file.cost_exponents if file.cost_parts is None else ():
        if part != "all":
            problems.append(Problem(("cost_exponents", part), "needs cost_parts", "With `cost`, use `all`"))
    if file.corrective and file.objective != "reliability":
        problems.append(Problem(("corrective",), "needs the objective `reliability`", "Remove one of them"))
    return problems


def _assemble(file: ScheduleFile, reader: GridReader, turbines: Table, periods: Table) -> ScheduleCase:
    rows = reader.period_rows(periods)
    duration = turbines.integers("duration", low=1, high=reader.periods)
    needs = Needs(*(turbines.numbers(name, blank=0, low=0, high=LARGEST) for name in NEEDS))
    deadlines = turbines.integers("deadline", blank=0, low=1, high=reader.periods)
    return ScheduleCase(
        turbines=tuple(reader.turbines),
        duration=duration,
        power=_power(file, reader),
        demand=_demand(periods)[rows],
        cost=_cost(file, reader, needs, duration),
        exponents=_exponents(file, reader),
        needs=needs,
        emissions=Emissions(**dict(file.emissions or {})),
        capacity={
            name: periods.numbers(name, blank=np.inf, low=0)[rows] for name in RESOURCES if name in periods
        },
        closed=frozenset(np.flatnonzero(~periods.flags("allowed", blank=True)[rows]).tolist()),
        deadlines={turbine: last - 1 for turbine, last in enumerate(deadlines.tolist()) if last},
        priorities=_priorities(turbines, reader.turbines),
        fixed=_fixed(file, reader, turbines, duration),
        now=file.replan.from_period - 1 if file.replan else 0,
        confidence=periods.numbers("confidence", blank=file.confidence, low=0, high=1)[rows],
        objective=file.objective,
        ignored=frozenset(file.ignore),
    )


def _power(file: ScheduleFile, reader: GridReader) -> Triangles | WindEnergy:
    if file.power is not None:
        return reader.triangles("power", file.power)
    assert file.wind_speed_m_s is not None and (curve := file.power_curve)
    wind = reader.triangles("wind_speed_m_s", file.wind_speed_m_s, high=100)
    return WindEnergy(
        wind,
        curve.rated_mw * file.period_h,
        curve.cut_in_m_s,
        curve.rated_m_s,
        curve.cut_out_m_s,
        curve.clip,
    )


def _demand(periods: Table) -> Triangles:
    if "demand_low" in periods or "demand_high" in periods:
        periods.require("demand")
    likely = periods.numbers("demand", low=0, high=LARGEST) if "demand" in periods else np.zeros(len(periods))
    low, high = (
        periods.numbers(name, blank=np.nan, low=0, high=LARGEST) for name in ("demand_low", "demand_high")
    )
    for row in np.flatnonzero((low > likely) | (likely > high))[:1]:
        raise periods.error("demand_low, demand and demand_high must rise", row)
    return Triangles(np.fmin(low, likely), likely, np.fmax(high, likely))


def _cost(file: ScheduleFile, reader: GridReader, needs: Needs, duration: Integers) -> Floats:
    if file.cost is not None:
        parts = {"all": reader.grid("cost", file.cost)}
    else:
        rates = {name: reader.grid(f"cost_parts.{name}", grid) for name, grid in file.cost_parts or ()}
        parts = cost_parts(rates, needs, duration)
    most = LARGEST_COST_EXPONENT
    weights: dict[str, Floats] = {
        part: reader.triangles(f"cost_exponents.{part}", stated, -most, most).mean_exp()
        for part, stated in file.cost_exponents.items()
    }
    return np.sum([cost * weights.get(part, weights.get("all", 1)) for part, cost in parts.items()], axis=0)


def _exponents(file: ScheduleFile, reader: GridReader) -> Floats:
    if file.exponents is None:
        attitude = file.attitude or "wait_and_see"
        if attitude in ATTITUDES:
            return attitude_exponents(attitude, reader.periods)
        known = list(ATTITUDES)
    else:
        table = reader.table("exponents", file.exponents)
        rows = reader.period_rows(table)
        known = [name for name in table.names if name != table.column("period").name]
        attitude = file.attitude or (known[0] if len(known) == 1 else "")
        if attitude and attitude in table and table.column(attitude).name in known:
            return table.numbers(attitude, low=0, high=1e6)[rows]
    cause = (
        f"there is no attitude {attitude}" if attitude else "this key is required, to choose the exponents"
    )
    raise InputError(reader.document.fault("attitude", cause, suggest(attitude, known)))


def _priorities(table: Table, turbines: list[str]) -> tuple[tuple[int, int], ...]:
    index, pairs = {name: number for number, name in enumerate(turbines)}, []
    for row, cell in enumerate(table.texts("after", blank="")):
        names = (
            [cell] if cell in index else re.split(r"\s*[;,]\s*" if re.search("[;,]", cell) else r"\s+", cell)
        )
        for name in filter(None, names):
            pairs.append((find_turbine(name, index, table, row, "after"), row))
            if pairs[-1] == (row, row):
                raise table.error("a turbine cannot come after itself", row, "after")
    return tuple(dict.fromkeys(pairs))


def _fixed(file: ScheduleFile, reader: GridReader, turbines: Table, duration: Integers) -> dict[int, int]:
    starts = turbines.integers("fixed_start", blank=0, low=1, high=reader.periods)
    for row in np.flatnonzero(starts + duration - 1 > reader.periods)[:1]:
        raise turbines.error("the work would end after the last period", row, "fixed_start")
    fixed = {turbine: start - 1 for turbine, start in enumerate(starts.tolist()) if start}
    if file.replan is None or file.replan.schedule is None:
        return fixed
    table = reader.table("replan.schedule", file.replan.schedule)
    table.texts("turbine", unique=True)
    for row, (turbine, first, last) in enumerate(
        read_spells(table, reader.turbines, duration, reader.periods)
    ):
        if first + 1 >= file.replan.from_period:
            continue
        if last - first + 1 != duration[turbine] or last >= reader.periods:
            cause = f"the work must take its duration of {duration[turbine]}, within the horizon"
            raise table.error(
                cause, row, suggestion="If it took another time, change `duration` in the turbines"
            )
        if fixed.setdefault(turbine, first) != first:
            raise table.error(f"differs from the turbine's fixed_start, {fixed[turbine] + 1}", row, "start")
    return fixed


def _check(case: ScheduleCase, file: ScheduleFile, reader: GridReader, periods: Table) -> None:
    rows, document = reader.period_rows(periods), reader.document
    short = np.flatnonzero(case.gross_reserve <= 1e-12 * case.demand.mean())
    others = f", the first of {len(short)} such periods" if len(short) > 1 else ""
    faults = [
        periods.fault(
            f"period {period + 1} has no gross reserve{others}: "
            f"all the turbines give {case.mean_power[:, period].sum():.6g}, "
            f"and the demand is {case.demand.mean()[period]:.6g}",
            rows[period],
            suggestion="Reliability is a share of that reserve, so lower the demand or check the units",
        )
        for period in short[:1]
    ]
    if case.now >= case.periods:
        faults.append(
            document.fault("replan.from_period", f"must be at most {case.periods}, the last period")
        )
    if (
        file.emissions is None
        and "ghg_kg" not in case.ignored
        and np.isfinite(case.capacity.get("ghg_kg", np.inf)).any()
    ):
        faults.append(document.fault("emissions", "this key is required, because the periods limit ghg_kg"))
    if case.objective == "squared_reserves" and not case.is_crisp:
        faults.append(document.fault("objective", "squared_reserves is only for crisp power and demand"))
    document.refuse(faults)
