"""Tables of ages: the lives of parts, or the histories of units that are repaired again and again."""

from collections.abc import Iterator

import numpy as np

from scenarios.fitting.evidence import Evidence, Spells, lives_between, moments
from scenarios.logs.account import RowAccount
from scenarios.logs.labels import Grouping, Indices, Mask, group_rows, labels_of, rows_where, sort_into_modes
from scenarios.logs.lives import LifeRows, is_cause, read_life_rows
from scenarios.logs.options import FitOptions
from scenarios.tables.names import shown
from simcore.calendar import Floats

_LEFT_OUT = "`where` leaves it out"


def read_lives(account: RowAccount, options: FitOptions, notes: list[str]) -> list[Evidence]:
    rows = read_life_rows(account, notes)
    spells = Spells(rows.entry_days, rows.age_days, rows.failed, rows.count)
    if rows.is_end.any():
        found = _of_repaired_units(account, spells, rows.is_end & account.open, options, notes)
    else:
        found = _of_parts(account, spells, rows, options, notes)
    if not (evidence := [each for each in found if each.running_years]):
        raise account.files[0].table.error("has no part that was observed for any time")
    return evidence


def _of_parts(
    account: RowAccount, spells: Spells, rows: LifeRows, options: FitOptions, notes: list[str]
) -> Iterator[Evidence]:
    """Every part of a kind is at risk of each of its modes, and a failure by another mode censors it."""
    files = account.files
    notes.append("Each row is the life of a part from new, and its ages are running time.")

    def by(name: str) -> Grouping:
        return Grouping(files[0].column(name), *labels_of(log.column(name) for log in files))

    of_causes = {
        name: each for name, each in options.where.items() if is_cause(by(name), rows, account.open, files)
    }
    of_kinds = {name: each for name, each in options.where.items() if name not in of_causes}
    account.enter(~rows_where(files, of_kinds, "where", notes), "filtered", _LEFT_OUT)
    at_risk, failed = account.open, account.open & rows.failed & rows_where(files, of_causes, "where", notes)
    groupings = group_rows(files, failed, options, notes)
    if rows.flag_names_modes and options.group_by is None:
        groupings.append(by(files[0].roles["failed"].header))
    causes = [each for each in groupings if is_cause(each, rows, at_risk, files)]
    kinds, kind = sort_into_modes([each for each in groupings if not any(each is c for c in causes)], at_risk)
    modes, mode = sort_into_modes(groupings, failed) if causes else (kinds, np.where(failed, kind, -1))
    if causes:
        headers = " and ".join(shown(each.column.header) for each in causes)
        notes.append(
            f"{headers} says how a part failed. Every part is at risk of each mode until it fails by any, or "
            "is last seen."
        )
    account.enter(failed, "counted", "A failure")
    account.enter(at_risk & rows.failed, "counted", "Time at risk only, as `where` leaves its failure out")
    account.enter(at_risk, "counted", "Time at risk, with no failure")

    def evidence(parts: tuple[str, ...], own: Mask, failing: Mask) -> Evidence:
        lives = spells._replace(failed=failing).only(own)
        return Evidence(
            parts, lives.years, lives, np.zeros(len(lives.exit), bool), lives, lives.only(lives.failed)
        )

    for number, parts in enumerate(modes):
        # A mode that `components` names and no row has is a risk to every part, if modes are causes.
        own = kind[mode == number][:1] if causes else [number]
        yield evidence(parts, kind == own[0] if len(own) else at_risk, mode == number)
    for number in sorted(set(range(len(kinds))) - set(kind[failed].tolist())) if causes else ():
        yield evidence(kinds[number], kind == number, failed)


def _of_repaired_units(
    account: RowAccount, spells: Spells, is_end: Mask, options: FitOptions, notes: list[str]
) -> Iterator[Evidence]:
    notes.append("Ages run on through repairs, and each unit's row `end` closes its record.")
    unit, watched = _histories(account, spells, is_end)
    account.enter(is_end, "counted", "The end of a unit's record")
    account.enter(~rows_where(account.files, options.where, "where", notes), "filtered", _LEFT_OUT)
    account.enter(~spells.failed, "filtered", "It is no failure")
    chosen = account.open
    account.enter(chosen, "counted", "A failure")
    modes, mode = sort_into_modes(group_rows(account.files, chosen, options, notes), chosen)
    for number, parts in enumerate(modes):
        own = np.flatnonzero(mode == number)
        own = np.repeat(own, spells.count[own].astype(int))
        own = own[np.lexsort((spells.exit[own], unit[own]))]
        lives, is_first = lives_between(unit[own], spells.exit[own], watched.entry, watched.exit)
        yield Evidence(
            parts, watched.years, lives, is_first & (lives.entry > 0), watched, moments(spells.exit[own])
        )


def _histories(account: RowAccount, spells: Spells, is_end: Mask) -> tuple[Indices, Spells]:
    """The unit of each row, and the ages over which each unit was watched."""
    names, unit = labels_of(log.require("turbine", "the unit") for log in account.files)
    entry: Floats = np.zeros(len(names))
    until: Floats = np.zeros(len(names))
    until[unit[is_end]] = spells.exit[is_end]
    np.maximum.at(entry, unit[account.open], spells.entry[account.open])
    ends = np.bincount(unit[is_end], minlength=len(names))[unit]
    outside = (spells.exit > until[unit]) | (spells.failed & (spells.exit <= entry[unit]))
    for row in np.flatnonzero(account.open & ((ends != 1) | outside))[:1]:
        cause = "needs exactly one row `end`" if ends[row] != 1 else "has an event outside its record"
        raise account.error(row, f"{shown(names[unit[row]])} {cause}")
    return unit, Spells(entry, until, np.zeros(len(names), bool), np.ones(len(names)))
