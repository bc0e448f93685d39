"""The rows of a life table: each part's age, and whether and how it failed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scenarios.logs.account import RowAccount
from scenarios.logs.columns import LogTable
from scenarios.logs.flags import has_failed, meaning, names_no_mode
from scenarios.logs.labels import Grouping, Mask, identity, labels_of
from scenarios.logs.times import hours_in_unit, read_hours, read_numbers
from scenarios.tables.names import shown
from scenarios.tables.table import as_flag
from simcore.calendar import HOURS_PER_DAY, Floats

END = "end"
MAX_AGE_DAYS, MAX_COUNT = 1e12, 1e6
_NAMES_A_CAUSE = re.compile("mode($|_)|cause|mechanism|reason|fail|fault|defect")
_OTHER_CENSORING = re.compile("(?i)cens|left|interval|unknown")


@dataclass(frozen=True, eq=False)
class LifeRows:
    """Arrays by origin."""

    entry_days: Floats
    age_days: Floats
    failed: Mask
    count: Floats
    is_end: Mask
    """The rows that close the record of a unit which is repaired again and again."""
    flag_names_modes: bool


def read_life_rows(account: RowAccount, notes: list[str]) -> LifeRows:
    entry, age, count = map(np.concatenate, zip(*map(_numbers, account.files), strict=True))
    failed, is_end, is_blank, names_modes = _outcomes(account, notes)
    flaws = {
        ("age", "has no age of 0 or more"): ~((age >= 0) & (age <= MAX_AGE_DAYS)),
        ("entry", "has an age at entry below 0"): entry < 0,
        ("count", "has no whole number of parts, up to a million"): (count < 0)
        | (count > MAX_COUNT)
        | (count % 1 != 0),
        ("failed", "does not say whether it failed"): is_blank,
        ("age", "ends before it starts: the age must be above that at entry, or above 0"): (
            (entry > age) | (failed & (entry == age))
        ),
    }
    account.drop_faulty(flaws, notes)
    account.enter(count == 0, "filtered", "Its count is 0")
    return LifeRows(entry, age, failed, count, is_end, names_modes)


def _numbers(log: LogTable) -> tuple[Floats, Floats, Floats]:
    age, rows = log.require("age", "the ages"), len(log.table)
    age_h, entry_h, count = read_hours(log, age), np.zeros(rows), np.ones(rows)
    if entry := log.roles.get("entry"):
        entry_h = np.nan_to_num(read_hours(log, entry, hours_in_unit(log, age)))
    if "count" in log.roles:
        count = read_numbers(log, log.roles["count"])
    return entry_h / HOURS_PER_DAY, age_h / HOURS_PER_DAY, count


def _outcomes(account: RowAccount, notes: list[str]) -> tuple[Mask, Mask, Mask, bool]:
    """By row: failed, the end of a record, and unsaid. Then whether the column names the modes too."""
    found = [_of_file(log, account, notes) for log in account.files]
    failed, is_end, is_blank = (np.concatenate([each[place] for each, _ in found]) for place in range(3))
    return failed, is_end, is_blank, all(names_modes for _, names_modes in found)


def _of_file(log: LogTable, account: RowAccount, notes: list[str]) -> tuple[list[Mask], bool]:
    is_flag = "failed" in log.roles or "category" not in log.roles
    column = log.require("failed", "whether each part failed") if is_flag else log.roles["category"]
    labels, rows = labels_of([column])
    is_end = np.array([label.lower() == END for label in labels])
    said = [
        False if end else has_failed(label, column, log.options.running_values)
        for label, end in zip(labels, is_end, strict=True)
    ]
    if not is_flag and log.options.running_values is None:
        said = [False if names_no_mode(label) else None for label in labels]
    # Beside a word such as `censored`, and with none for a failure, any other word is how it failed.
    has_word = any(
        each is False and (not is_flag or as_flag(label) is None)
        for label, each in zip(labels, said, strict=True)
    )
    names_modes = has_word and not any(said) and None in said and not is_end.any()
    for index, label in enumerate(labels):
        if said[index] is None and label:
            if not names_modes or _OTHER_CENSORING.search(label):
                cause = f"{shown(label)} does not say whether it failed"
                advice = "Write failed or censored, or set `running_values` to those of working parts"
                raise log.table.error(cause, int(np.argmax(rows == index)), column.header, advice)
            said[index] = True
    if {label.lower() for label in labels} == {"x", ""} and None in said:  # a box that is ticked or empty
        said = [not any(said) if each is None else each for each in said]
    known = [(label, each) for label, each in zip(labels, said, strict=True) if each is not None]
    values = meaning([label for label, _ in known], [each for _, each in known], "Failed", "not failed")
    account.readings["failed"] = column.header, values
    notes.append(f"{shown(column.header)} says which parts failed. {values}. `running_values` changes that.")
    masks = [np.array(each)[rows] for each in ([*map(bool, said)], is_end, [each is None for each in said])]
    return masks, names_modes and is_flag


def is_cause(grouping: Grouping, lives: LifeRows, rows: Mask, files: Sequence[LogTable]) -> bool:
    """Whether a column says how a part failed, so that every part risks each of its values.

    Otherwise it says what kind of part it is, and each kind has survivors of its own.
    """
    column, labels, label, _ = grouping
    of_failed, of_others = (
        set(np.unique(label[rows & each]).tolist()) for each in (lives.failed, ~lives.failed)
    )
    if column is files[0].roles.get("failed"):
        return True
    if of_others and all(names_no_mode(labels[each]) for each in of_others) and not of_others >= of_failed:
        return not any(identity(labels[each]) == "0" for each in of_others & of_failed)
    if _NAMES_A_CAUSE.search(column.name) and column is not files[0].roles.get("component"):
        return not _lists_each_part_for_each_mode(
            label[rows], lives.age_days[rows], bool(of_others & of_failed)
        )
    is_kind = column in (files[0].roles.get("component"), files[0].roles.get("turbine"))
    if of_others & of_failed:
        return False
    has_no_mode = any(names_no_mode(labels[each]) for each in of_others)
    return has_no_mode or (len(of_others) == 1 and len(of_failed) > 1 and not is_kind)


def _lists_each_part_for_each_mode(label: np.ndarray, age_days: Floats, has_own_survivors: bool) -> bool:
    ages = [np.sort(age_days[label == each]) for each in np.unique(label)[:20]]
    return has_own_survivors and len(ages) > 1 and all(np.array_equal(ages[0], each) for each in ages)
