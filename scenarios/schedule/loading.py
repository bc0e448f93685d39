"""A schedule case's tables, checked and put together."""

import re
from collections.abc import Sequence
from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from optim.schedule.attitudes import ATTITUDES, attitude_exponents
from optim.schedule.case import RESOURCES, Emissions, Integers, Needs, ScheduleCase
from optim.schedule.costs import cost_parts
from optim.schedule.fuzzy import Triangles, WindEnergy
from optim.schedule.pauses import resumed
from optim.schedule.scoring import Spell
from scenarios.documents import Document, Problem
from scenarios.documents.job_names import job_names
from scenarios.schedule.grids import LARGEST, GridReader, find_turbine, turbines_in
from scenarios.schedule.schema import ScheduleFile
from scenarios.suggest import suggest
from scenarios.tables import Table
from simcore.calendar import Floats
from simcore.errors import InputError

MOST_CELLS = 1_000_000
LARGEST_COST_EXPONENT = 20
NEEDS = tuple(field.name for field in fields(Needs))
TURBINE_COLUMNS = ("job", "deadline", "after", "fixed_start", *NEEDS)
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
    (reader.turbines, reader.owners), reader.periods = job_names(turbines, "turbine"), len(periods)
    if len(turbines) * len(periods) > MOST_CELLS:
        raise turbines.error(
            f"has {len(turbines):,} turbines for {len(periods):,} periods",
            suggestion=f"Their product may be {MOST_CELLS:,} at most",
        )
    case = _with_work_so_far(_assemble(file, reader, turbines, periods), file, reader)
    _check(case, file, reader, periods)
    return LoadedCase(case, file, [*document.notes, *reader.notes, *_notes_on_the_past(case)])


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
        priorities=_priorities(turbines, reader),
        fixed=_fixed(reader, turbines, duration),
        same_turbine=_further_jobs(reader.owners),
        now=file.replan.from_period - 1 if file.replan else 0,
        confidence=periods.numbers("confidence", blank=file.confidence, low=0, high=1)[rows],
        objective=file.objective,
        ignored=frozenset(file.ignore),
    )


def _power(file: ScheduleFile, reader: GridReader) -> Triangles | WindEnergy:
    if file.power is not None:
        return reader.triangles("power", file.power)
    curve = file.power_curve
    assert file.wind_speed_m_s is not None and curve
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
        parts = {"all": reader.grid("cost", file.cost, low=-LARGEST)}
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


def _further_jobs(owners: list[str]) -> dict[int, int]:
    first: dict[str, int] = {}
    return {job: first[owner] for job, owner in enumerate(owners) if first.setdefault(owner, job) != job}


def _priorities(table: Table, reader: GridReader) -> tuple[tuple[int, int], ...]:
    """A turbine's name stands for all its jobs."""
    jobs: dict[str, list[int]] = {name: [number] for number, name in enumerate(reader.turbines)}
    for number, owner in enumerate(reader.owners):
        if owner != reader.turbines[number]:
            jobs.setdefault(owner, []).append(number)
    index, named, pairs = {name: number for number, name in enumerate(jobs)}, list(jobs.values()), []
    for row, cell in enumerate(table.texts("after", blank="")):
        names = (
            [cell] if cell in index else re.split(r"\s*[;,]\s*" if re.search("[;,]", cell) else r"\s+", cell)
        )
        for name in filter(None, names):
            earlier = named[find_turbine(name, index, table, row, "after")]
            pairs += [(job, row) for job in earlier]
            if row in earlier:
                raise table.error("a turbine cannot come after itself", row, "after")
    return tuple(dict.fromkeys(pairs))


def _fixed(reader: GridReader, turbines: Table, duration: Integers) -> dict[int, int]:
    starts = turbines.integers("fixed_start", blank=0, low=1, high=reader.periods)
    for row in np.flatnonzero(starts + duration - 1 > reader.periods)[:1]:
        raise turbines.error("the work would end after the last period", row, "fixed_start")
    return {turbine: start - 1 for turbine, start in enumerate(starts.tolist()) if start}


def _with_work_so_far(case: ScheduleCase, file: ScheduleFile, reader: GridReader) -> ScheduleCase:
    """What has begun stays as it was, and goes on in the first open periods."""
    done = {
        job: list(range(start, min(start + case.duration[job], case.now)))
        for job, start in case.fixed.items()
        if start < case.now
    }
    if file.replan and file.replan.schedule is not None:
        done |= _periods_done(case, reader.table("replan.schedule", file.replan.schedule))
    paused = {}
    for job, periods in done.items():
        worked = resumed(periods, case.duration[job], case.now, case.closed_ahead)
        if worked[-1] >= case.periods > case.now:
            cause = f"the work under way on {case.turbines[job]} cannot end within the horizon"
            raise InputError(reader.document.fault("replan", cause, "Add periods, or open a closed one"))
        if worked[-1] - worked[0] >= len(worked):
            paused[job] = worked
    return replace(case, fixed={**case.fixed, **{job: done[job][0] for job in done}}, paused=paused)


def _periods_done(case: ScheduleCase, table: Table) -> dict[int, list[int]]:
    periods: dict[int, list[int]] = {}
    rows = {}
    for row, (job, first, last) in enumerate(read_spells(table, case.turbines, case.duration, case.periods)):
        periods[job], rows[job] = sorted([*periods.get(job, ()), *range(first, last + 1)]), row
    begun = {job: worked for job, worked in periods.items() if worked[0] < case.now}
    for job, worked in begun.items():
        if len(worked) != case.duration[job]:
            advice = "If it took another time, change its `duration`. If it paused, add a row for the rest"
            cause = f"the work must take its duration of {case.duration[job]}"
            raise table.error(cause, rows[job], suggestion=advice)
        if case.fixed.get(job, worked[0]) != worked[0]:
            raise table.error(
                f"differs from the turbine's fixed_start, {case.fixed[job] + 1}", rows[job], "start"
            )
    return {job: [period for period in worked if period < case.now] for job, worked in begun.items()}


def _notes_on_the_past(case: ScheduleCase) -> list[str]:
    missed = [job for job, last in case.deadlines.items() if last < case.now and not case.has_begun(job)]
    pausing = [job for job, worked in case.paused.items() if worked[-1] >= case.now]
    lists = {
        "paused, to go on in the first open periods": [case.turbines[job] for job in pausing],
        "past their deadlines, and planned without one": [case.turbines[job] for job in missed],
        "periods with no reserve that are over or closed, and lose no reliability": [
            str(period + 1) for period in np.flatnonzero(~case.has_reserve)
        ],
    }
    return [f"{text}: {', '.join(names)}" for text, names in lists.items() if names]


def _check(case: ScheduleCase, file: ScheduleFile, reader: GridReader, periods: Table) -> None:
    rows, document = reader.period_rows(periods), reader.document
    short = [t for t in range(case.now, case.periods) if not (case.has_reserve[t] or t in case.closed_ahead)]
    others = f", the first of {len(short)} such periods" if len(short) > 1 else ""
    faults = [
        periods.fault(
            f"period {period + 1} has no gross reserve{others}: "
            f"all the turbines give {case.mean_power[case.is_first_job, period].sum():.6g}, "
            f"and the demand is {case.demand.mean()[period]:.6g}",
            rows[period],
            suggestion="Reliability is a share of that reserve, so lower the demand or check the units",
        )
        for period in short[:1]
    ]
    for job, first in case.same_turbine.items():
        if not np.array_equal(case.mean_power[job], case.mean_power[first]):
            cause = f"differs between {case.turbines[first]} and {case.turbines[job]}, which are one turbine"
            faults.append(document.fault("wind_speed_m_s" if file.power is None else "power", cause))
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
