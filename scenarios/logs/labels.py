"""Columns of names and codes: choosing rows by them, and sorting rows into modes.

A long log has few distinct values in such a column, and only those are looked at in Python.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.logs.columns import LogTable
from scenarios.logs.options import FitOptions, Values
from scenarios.tables import read_table
from scenarios.tables.names import listed, shown
from scenarios.tables.numerals import NO_TEXT
from scenarios.tables.table import Column
from scenarios.tables.writing import unmarked
from simcore.errors import Fault, InputError
from simcore.words import some

Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]
ModeName = tuple[str, ...]

MAX_MODES = 2000
ONE_MODE, UNNAMED, UNMAPPED = "all", "unclassified", "other"


def distinct(column: Column) -> tuple[list[str], Indices]:
    """The values, and which of them each row holds."""
    return [*map(_tidy, column.encoded.dictionary.to_pylist())], column.encoded.indices.to_numpy()


def _tidy(text: str) -> str:
    if text.lower() in NO_TEXT:
        return ""
    text = unmarked(text)
    return text[:-2] if re.fullmatch(r"\d+[.,]0", text) else " ".join(normalize("NFKC", text).split())


def identity(label: str) -> str:
    """`T01` is `t01`, and a spreadsheet makes `7` of `007`."""
    return (label.lstrip("0") or "0") if label.isdecimal() else label.casefold()


def matcher(wanted: Values) -> Callable[[str], bool]:
    stated = [_tidy(str(each)) for each in (wanted if isinstance(wanted, list) else [wanted])]
    exact = set(map(identity, stated))
    patterns = [each.casefold().replace("[", "[[]") for each in stated if "*" in each]
    spans = [re.fullmatch(r"(\d{1,15}) ?[-–] ?(\d{1,15})", each) for each in stated]
    ranges = [range(int(span[1]), int(span[2]) + 1) for span in spans if span]

    def matches(label: str) -> bool:
        in_range = label.isdecimal() and len(label) < 16 and any(int(label) in each for each in ranges)
        return identity(label) in exact or in_range or any(fnmatchcase(label.casefold(), p) for p in patterns)

    return matches


def rows_where(
    logs: Sequence[LogTable], conditions: Mapping[str, Values], key: str, notes: list[str]
) -> Mask:
    """The rows of all the tables, end to end, that meet every condition. There is at least one."""
    kept = np.ones(sum(len(log.table) for log in logs), bool)
    for name, wanted in conditions.items():
        labels, rows = labels_of(log.column(name) for log in logs)
        left = kept & np.array([*map(matcher(wanted), labels)], bool)[rows]
        if not left.any():
            found = [labels[index] for index in np.unique(rows[kept])]
            cause = f"no row{'' if kept.all() else ' that is left'} has {shown(str(wanted))}, as `{key}` asks"
            raise logs[0].table.error(cause, column=name, suggestion=f"It has {listed(found)}")
        kept = left
        for value in wanted if isinstance(wanted, list) else ():
            if not any(map(matcher(value), labels)):
                notes.append(f"No row's {shown(name)} is {shown(value)}, which `{key}` lists.")
    return kept


def labels_of(columns: Iterable[Column]) -> tuple[list[str], Indices]:
    return joined(map(distinct, columns))


def labels_where_present(
    logs: Sequence[LogTable], name: str, among: Sequence[LogTable]
) -> tuple[list[str], Indices]:
    """Blank in the tables that lack the column, or are not `among` those asked."""
    return joined(
        distinct(log.table.column(name))
        if log in among and name in log.table
        else ([""], np.zeros(len(log.table), np.int64))
        for log in logs
    )


def joined(parts: Iterable[tuple[list[str], Indices]]) -> tuple[list[str], Indices]:
    """The values of several columns, end to end. Of two spellings, the first is kept."""
    known: dict[str, tuple[int, str]] = {}
    rows = [
        np.array([known.setdefault(identity(each), (len(known), each))[0] for each in labels], np.int64)[own]
        for labels, own in parts
    ]
    return [label for _, label in known.values()], rows[0] if len(rows) == 1 else np.concatenate(rows)


class Grouping(NamedTuple):
    """A column that tells modes apart."""

    column: Column
    """Of the first table."""
    labels: list[str]
    rows: Indices
    expected: Sequence[str] = ()
    """The labels that make a mode even if no row has them."""


def group_rows(
    logs: Sequence[LogTable], chosen: Mask, options: FitOptions, notes: list[str]
) -> list[Grouping]:
    stated = [options.group_by] if isinstance(options.group_by, str) else options.group_by
    names, found = stated or [], []
    if options.components is not None:
        by_code = options.code_column or not stated
        codes = [log.require("code", "the codes") if by_code else log.column(names[0]) for log in logs]
        labels, rows = labels_of(codes)
        component_of, expected = _mapping(options)
        components = [component_of(label) for label in labels]
        if unmapped := [
            labels[index] or "(blank)" for index in np.unique(rows[chosen]) if not components[index]
        ]:
            notes.append(f"Codes that `components` lacks count as {UNMAPPED}: {some(unmapped, 10)}.")
        found.append(
            Grouping(codes[0], *joined([([each or UNMAPPED for each in components], rows)]), expected)
        )
        names = names if by_code else names[1:]
    elif stated is None:
        names = [role for role in ("component", "category") if all(role in log.roles for log in logs)]
        if names:
            headers = " and ".join(shown(logs[0].roles[name].header) for name in names)
            notes.append(f"Modes are told apart by {headers}. `group_by` changes that.")
    for name in names:
        columns = [log.column(name) if stated else log.roles[name] for log in logs]
        found.append(Grouping(columns[0], *labels_of(columns)))
    return found


def sort_into_modes(groupings: Sequence[Grouping], chosen: Mask) -> tuple[list[ModeName], Indices]:
    """The modes, and the mode of each row or -1 if it is not chosen."""
    modes: list[ModeName] = [()] if groupings else [(ONE_MODE,)]
    numbers = np.zeros(chosen.sum(), np.int64)
    for _, labels, rows, _ in groupings:
        numbers, pairs = pd.factorize(numbers * len(labels) + rows[chosen])
        if len(pairs) > MAX_MODES:
            cause = f"gives {len(pairs):,} modes, and the limit is {MAX_MODES:,}"
            advice = "Choose a column with fewer values, or map codes with `components`"
            raise InputError(Fault(cause, key="group_by", suggestion=advice))
        modes = [(*modes[pair // len(labels)], labels[pair % len(labels)] or UNNAMED) for pair in pairs]
    if len(groupings) == 1:
        modes += [(name,) for name in groupings[0].expected if (name,) not in modes]
    of_rows = np.full(len(chosen), -1)
    of_rows[chosen] = numbers
    return modes, of_rows


def _mapping(options: FitOptions) -> tuple[Callable[[str], str | None], list[str]]:
    """What gives a code's component, and every component."""
    codes: dict[str, Values]
    if isinstance(options.components, dict):
        codes, file = options.components, None
    else:
        assert options.components is not None
        table = read_table(options.components)
        by_component: dict[str, list[str]] = {}
        for code, component in zip(table.texts("code"), table.texts("component"), strict=True):
            by_component.setdefault(component, []).append(code)
        codes, file = dict(by_component), Path(table.file).name
    matchers = {component: matcher(wanted) for component, wanted in codes.items()}

    def component_of(code: str) -> str | None:
        found = [component for component, matches in matchers.items() if matches(code)]
        if len(found) > 1:
            cause = f"the code {shown(code)} belongs to both {found[0]} and {found[1]}"
            raise InputError(Fault(cause, file, key="components", suggestion="Give it to one"))
        return found[0] if found else None

    return component_of, list(codes)
