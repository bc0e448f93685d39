"""Tables of ages: the lives of parts, or the histories of units that are repaired again and again."""

from collections.abc import Sequence

import numpy as np

from scenarios.fitting.evidence import Evidence, Spells, lives_between, moments
from scenarios.logs.columns import LogTable
from scenarios.logs.labels import Indices, Mask, distinct, labels_of, rows_where, sort_into_modes
from scenarios.logs.options import FitOptions
from scenarios.tables.names import shown
from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.errors import Fault, InputError

_YES, _NO = {"1", "true", "yes", "y", "ja", "wahr"}, {"0", "false", "no", "n", "nein", "falsch"}
_FAILED = {"f", "failed", "failure", "fail", "replaced", "replacement", "repair", "repaired", "event"}
_WORKING = {"c", "s", "censored", "suspended", "suspension", "running", "working", "survived", "ok"}
_END = "end"
_FOR_LOGS = ("turbines", "start", "end", "commissioned", "stops", "merge_within_h", "min_duration_h")


def read_lives(files: Sequence[LogTable], options: FitOptions, notes: list[str]) -> list[Evidence]:
    for key in (*_FOR_LOGS, "backtest_from"):
        if getattr(options, key):
            raise InputError(Fault("applies to event logs, and this is a life table", key=key))
    tables = [_spells(log) for log in files]
    spells = Spells(*map(np.concatenate, zip(*(each for each, _ in tables), strict=True)))
    is_end = np.concatenate([ends for _, ends in tables])
    chosen = rows_where(files, options.where, "where") & ~is_end
    modes, mode, mode_notes = sort_into_modes(files, chosen, options)
    notes += mode_notes
    if is_end.any():
        notes.append("Ages run on through repairs, and each unit's row `end` closes its record.")
        unit, watched = _histories(files, spells, is_end)
    else:
        notes.append("Each row is the life of a part from new, and its ages are running time.")
    found = []
    for number, parts in enumerate(modes):
        if is_end.any():
            own = np.flatnonzero((mode == number) & spells.failed)
            own = np.repeat(own, spells.count[own].astype(int))
            own = own[np.lexsort((spells.exit[own], unit[own]))]
            lives, is_first = lives_between(unit[own], spells.exit[own], watched.entry, watched.exit)
            unproven, ages = is_first & (lives.entry > 0), moments(spells.exit[own])
        else:
            watched = lives = spells.only(mode == number)
            unproven, ages = np.zeros(len(lives.exit), bool), lives.only(lives.failed)
        if watched.years:
            found.append(Evidence(parts, watched.years, lives, unproven, watched, ages))
    if not found:
        raise files[0].table.error("has no part that was observed for any time")
    return found


def _spells(log: LogTable) -> tuple[Spells, Mask]:
    table, age = log.table, log.require("age", "the ages")
    unit_h = log.hours_in_unit(age)
    ages = table.numbers(age.header, low=0, high=1e9) * unit_h / HOURS_PER_DAY
    entries, counts = np.zeros(len(table)), np.ones(len(table))
    if entry := log.roles.get("entry"):
        entries = (
            table.numbers(entry.header, blank=0, low=0) * log.hours_in_unit(entry, unit_h) / HOURS_PER_DAY
        )
    if count := log.roles.get("count"):
        counts = table.integers(count.header, low=0, high=1e6).astype(float)
    failed, is_end = _outcomes(log)
    for row in np.flatnonzero((entries > ages) | (failed & (entries == ages)))[:1]:
        cause = "ends before it starts: the age must be above " + ("that at entry" if entries[row] else "0")
        raise table.error(cause, row, age.header)
    return Spells(entries, ages, failed, counts), is_end


def _outcomes(log: LogTable) -> tuple[Mask, Mask]:
    column = log.require("failed", "whether each part failed")
    labels, rows = distinct(column)
    yes, no = (_NO, _YES) if column.name in ("censored", "suspended") else (_YES, _NO)
    words = np.array([label.lower() for label in labels], object)
    failed, is_end = np.isin(words, list(yes | _FAILED)), words == _END
    for index in np.flatnonzero(~failed & ~is_end & ~np.isin(words, list(no | _WORKING)))[:1]:
        cause = f"{shown(labels[index])} does not say whether it failed"
        raise log.table.error(cause, int(np.argmax(rows == index)), column.header, "Write failed or censored")
    return failed[rows], is_end[rows]


def _histories(files: Sequence[LogTable], spells: Spells, is_end: Mask) -> tuple[Indices, Spells]:
    """The unit of each row, and the ages over which each unit was watched."""
    names, unit = labels_of(log.require("turbine", "the unit") for log in files)
    entry: Floats = np.zeros(len(names))
    until: Floats = np.zeros(len(names))
    until[unit[is_end]] = spells.exit[is_end]
    np.maximum.at(entry, unit, spells.entry)
    ends = np.bincount(unit[is_end], minlength=len(names))[unit]
    outside = (spells.exit > until[unit]) | (spells.failed & (spells.exit <= entry[unit]))
    for row in np.flatnonzero((ends != 1) | outside)[:1]:
        cause = "needs exactly one row `end`" if ends[row] != 1 else "has an event outside its record"
        name = names[unit[row]]
        for log in files:
            if row < len(log.table):
                raise log.table.error(f"{shown(name)} {cause}", row)
            row -= len(log.table)
    return unit, Spells(entry, until, np.zeros(len(names), bool), np.ones(len(names)))
