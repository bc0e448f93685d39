"""Finding, from its values, a column that tells several stations, zones or heights apart."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from scenarios.series.day_parts import PLACE, first_cells
from scenarios.series.rows import positions, where_hint
from scenarios.series.steps import HOUR_S, Seconds, usual
from scenarios.tables.names import shown, split_words
from scenarios.tables.numerals import blanks
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats
from simcore.errors import InputError

Codes = NDArray[np.int32]
Rows = NDArray[np.intp]

MAX_COLUMNS = 100
MAX_PLACES = 200
_NO_PLACE = re.compile(
    r"(^|_)(year|month|week|(week)?day|hours?|minute|second|season|quarter|time|date|period|step|lead\w*|dst"
    r"|flags?|qc|qn|quality|valid|status|expver|version|temp\w*|press\w*|humid\w*|gust|max|min|std|dir\w*"
    r"|wind|waves?|price|volume|w?dd?|wdir|mwd|t[pzm]|hs|ws?|spd|speed|[uv])(_|\d|$)"
)
"""A calendar, a flag or another measurement may change in most patterns, so only a stark one counts."""
_COORDINATE = re.compile(r"(lat|latitude|lon|long|longitude|lng|alt|altitude|level)(_|$)|[xyz]$")


def _labels(columns: list[Column], rows: Rows, most: int) -> Iterator[tuple[Column, Codes]]:
    """The columns with a few distinct cells, and each row's number for its cell. A blank is -1."""
    for column in columns[:MAX_COLUMNS]:
        if len(column.cells[: 4 * most].unique()) <= most:
            encoded = column.cells.dictionary_encode()
            if 1 < len(encoded.dictionary) <= most:
                codes = encoded.indices.to_numpy()[rows]
                yield column, np.where(blanks(encoded.dictionary)[codes], -1, codes)


def _advice(table: Table, column: Column, is_weather: bool) -> str:
    try:
        points = positions(table) if is_weather else None
    except InputError:
        points = None
    differ = points is not None and any(len(np.unique(axis)) > 1 for axis in points)
    return where_hint(table, column) + ". Or set `latitude_deg` and `longitude_deg`" * differ


def advice_on_repeats(
    table: Table, columns: list[Column], rows: Rows, seconds: Seconds, is_weather: bool
) -> str:
    """For times that many rows share: the column that tells most of them apart."""
    times, counts = np.unique(seconds, return_inverse=True, return_counts=True)[1:]
    apart = {
        column: len(np.unique(times * (int(codes.max()) + 2) + codes))
        for column, codes in _labels(columns, rows, 2 * int(counts.max()) + 10)
    }
    helpful = [column for column, count in apart.items() if count > len(counts)]
    if not helpful:
        return "No column tells these rows apart, so `where` cannot. Keep one row for each time"

    def merit(column: Column) -> tuple[bool, int, bool]:
        name = split_words(column.header)
        return not _may_vary(column), apart[column], bool(PLACE.search(name))

    column = max(helpful, key=merit)
    return f"{shown(column.header)} tells them apart. {_advice(table, column, is_weather)}"


def check_one_place(
    table: Table,
    columns: list[Column],
    rows: Rows,
    seconds: Seconds,
    measured: list[Floats],
    is_weather: bool,
) -> list[str]:
    """For times that differ. Refuses rows of several places, and gives a note where they only may be."""
    notes = []
    for column, codes in _labels(columns, rows, MAX_PLACES):
        for values in measured:
            known = (codes >= 0) & ~np.isnan(values)
            verdict = _several_places(
                column, codes[known], rows[known], seconds[known], values[known], is_weather
            )
            if verdict:
                hint = f"{_advice(table, column, is_weather)}. A list there joins them as one series"
                raise table.error("tells several series apart", column=column.header, suggestion=hint)
            if verdict is None:
                cause = f"took all rows as one series, though {shown(column.header)} differs among them"
                notes.append(f"{cause}. {where_hint(table, column)}, if they are places")
    return list(dict.fromkeys(notes))[:2]


def _may_vary(column: Column) -> bool:
    """Whether it seems to be no label. Places are named or numbered, and only coordinates have fractions."""
    name = split_words(column.header)
    if PLACE.search(name) or _COORDINATE.match(name):
        return False
    return _has_fractions(column) or bool(_NO_PLACE.search(name))


def _has_fractions(column: Column) -> bool:
    return any(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*", cell) for cell in first_cells(column))


def _several_places(
    column: Column, codes: Codes, rows: Rows, seconds: Seconds, values: Floats, is_weather: bool
) -> bool | None:
    """None if it cannot be told. The rows are in order of time."""
    counts = np.bincount(codes)
    places, changes = int(np.count_nonzero(counts)), np.diff(codes) != 0
    may_vary = _may_vary(column)
    if places < 2 or (may_vary and (places > 12 or not is_weather)):
        return False
    # A `height` of many fractions is a reading, such as the tide's.
    if PLACE.search(split_words(column.header)) and not (places > 12 and _has_fractions(column)):
        return True
    if np.count_nonzero(np.diff(codes[np.argsort(rows)])) < places <= changes.sum() / 3:
        return True  # listed one under another, over the same period
    if np.sort(counts)[-2] < 4:
        return False
    order = np.argsort(codes, kind="stable")
    own_jump = np.abs(np.diff(values[order]))[np.diff(codes[order]) == 0].mean()
    jumps = np.abs(np.diff(values))
    cross_jump = jumps[changes].mean()
    takes_turns = _takes_turns(codes, seconds, int(np.argsort(counts)[-2]), places < 4 and not may_vary)
    if may_vary:
        # A number that fixes the value is a measure of the same thing.
        is_label = own_jump > 0 or first_cells(column)[0][:1].isalpha()
        return bool(is_label and takes_turns and cross_jump > 2 * own_jump)
    if places <= 12 and changes.mean() < 1 / 12:  # in long stretches
        if cross_jump > 6 * own_jump and not _are_classes(codes, values, own_jump):
            return is_weather or None  # prices do jump, from one tariff to the next
        # One after another, as a second buoy is, but also a new instrument.
        is_switch = set(column.cells.unique().to_pylist()) <= {"0", "1", "", "true", "false"}
        return None if changes.sum() < places and counts[counts > 0].min() >= 12 and not is_switch else False
    if takes_turns:
        # In one series, neighbours in time are more alike than rows that are further apart.
        return True if cross_jump >= 0.85 * own_jump else None
    if places > 12 or changes.mean() < 0.1 or _are_classes(codes, values, own_jump):
        return False
    if cross_jump > 2.5 * own_jump:
        return True
    # Mixed at random: a flag makes no difference to the jump between neighbours, and a second place does.
    is_uneven = min(changes.sum(), (~changes).sum()) >= 30 and cross_jump > 1.5 * jumps[~changes].mean()
    return None if is_uneven and is_weather else False


def _takes_turns(codes: Codes, seconds: Seconds, code: int, also_daily: bool) -> bool:
    """Whether the rows of one label come singly at a step of their own, and not as a day's hours do."""
    own = np.flatnonzero(codes == code)
    gaps = np.diff(seconds[own])
    step = usual(gaps)
    is_regular = (np.abs(gaps - step) <= 0.1 * step).mean() >= 0.6
    return bool(is_regular and (np.diff(own) > 1).mean() >= 0.8 and (step < 24 * HOUR_S or also_daily))


def _are_classes(codes: Codes, values: Floats, jump: float) -> bool:
    """Whether the labels only cut the values into adjoining ranges, as a sea state or `workable` does."""
    low, high = np.array(
        sorted((values[codes == c].min(), values[codes == c].max()) for c in np.unique(codes))
    ).T
    between = low[1:] - high[:-1]
    return bool((between >= 0).all() and np.median(between) <= jump)
