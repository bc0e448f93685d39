"""Finding the header among titles, comments and unit rows."""

import re
from collections import Counter
from dataclasses import dataclass

from scenarios.tables.names import is_unit
from scenarios.tables.numerals import BLANK_WORDS, NO_TEXT

Row = list[str]

SEARCHED_LINES = 1200
COMMENT = r"^(#|//|```)"
NO_COMMENT = r"^#(\d+|N/A|NV|[A-Z/0]{3,7}[!?])$"
"""A label such as `#3` and a spreadsheet's `#N/A` or `#REF!` are data."""
_VALUE = re.compile(
    r"[-+−(]?[€$£]? ?[.,]?\d[\d.,' \xa0\u202f]*([eE][-+]?\d+)?\)? ?[%€]?"
    r"|(\w{3,9},? )?\d{1,4}[-/. ]+\w{1,9}[-/., ]+\d{1,4}([T ,_].*)?|\w{3,9}\.? \d\d?,? \d{4}.*|\d\d?:\d\d.*"
)


@dataclass(frozen=True)
class Layout:
    """Positions among the rows that were searched."""

    header: int
    units: int | None
    first_data: int


def is_comment(row: Row) -> bool:
    return bool(row and re.match(COMMENT, row[0]) and not re.match(NO_COMMENT, row[0]))


def uncommented(row: Row, keep_places: bool) -> Row:
    if not is_comment(row):
        return row
    first = row[0].lstrip("#/ ")
    return [first, *row[1:]] if first or keep_places else row[1:]


def filled(row: Row) -> int:
    return len(row) - row.count("")


def is_rule(row: Row) -> bool:
    """Empty, or only dashes."""
    return not any(cell.strip("-–=_+: ") for cell in row)


def has_values(row: Row) -> bool:
    return any(len(cell) < 80 and _VALUE.fullmatch(cell) for cell in row)


def _is_unit_row(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    units = [cell for cell in cells if is_unit(cell)]
    if has_values([cell for cell in cells if cell != "1"]):
        return False
    return 2 * len(units) >= len(cells) and any(
        unit != "1" and unit.lower() not in BLANK_WORDS for unit in units
    )


def _is_data(row: Row) -> bool:
    return not is_comment(row) and has_values(row) and not _is_unit_row(row)


def layout_at(rows: list[Row], header: int) -> Layout:
    def next_row(above: int) -> int:
        return next((index for index in range(above + 1, len(rows)) if not is_rule(rows[index])), len(rows))

    below = next_row(header)
    if below < len(rows) and _is_unit_row(uncommented(rows[below], keep_places=True)):
        return Layout(header, below, next_row(below))
    return Layout(header, None, below)


def find_layout(rows: list[Row], by_blanks: bool = False) -> Layout | None:
    """The header above the main block of data. Where blanks separate cells, it must fit the data exactly."""
    blocks = _blocks(rows)
    if not blocks:
        return _layout_of_words(rows)
    best, best_weight = None, 0
    weights = [sum(filled(rows[index]) for index in data) for _, data in blocks]
    for place, (words, data) in enumerate(blocks):
        header = _header_among(rows, words, [rows[index] for index in data], by_blanks)
        weight = sum(weights[place:])
        if header is not None and (
            best is None or _starts_a_new_table(rows, best, header, weight, best_weight)
        ):
            best, best_weight = header, 0
        best_weight += weights[place]
    return None if best is None else layout_at(rows, best)


def _blocks(rows: list[Row]) -> list[tuple[list[int], list[int]]]:
    """Each run of rows of words, with the run of data below it."""
    blocks: list[tuple[list[int], list[int]]] = [([], [])]
    for index, row in enumerate(rows):
        if _is_data(row):
            blocks[-1][1].append(index)
        elif not is_rule(row):
            if blocks[-1][1]:
                blocks.append(([], []))
            blocks[-1][0].append(index)
    return [block for block in blocks if block[1]]


def _header_among(rows: list[Row], words: list[int], data: list[Row], by_blanks: bool) -> int | None:
    width = Counter(len(row) if by_blanks else filled(row) for row in data).most_common(1)[0][0]
    ranks: dict[int, tuple[bool, ...]] = {}
    for index in words:
        row = uncommented(rows[index], keep_places=not by_blanks)
        if by_blanks:
            fits = width > 1 and width in (len(row), len(row) - (row[-1:] == ["TIDE"]))
        else:
            fits = filled(row) >= max(2, width - 1) or (row[:1] == [""] and filled(row) == 1 == width - 1)
        if fits and max(map(len, data)) > 1 and not has_values(row[:1]):
            is_units = bool(ranks) and _is_unit_row(row)
            has_blanks = any(cell.lower() in NO_TEXT for cell in row)
            ranks[index] = (not is_units, not has_blanks, filled(row) >= width, not is_comment(rows[index]))
    return max(ranks, key=lambda index: (ranks[index], filled(rows[index]), index), default=None)


def _starts_a_new_table(rows: list[Row], old: int, new: int, weight: int, old_weight: int) -> bool:
    """Whether what came before was only a block of facts about the file."""
    if rows[new] == rows[old] or is_comment(rows[new]) or rows[new][0] == rows[old][0] != "location_id":
        return False
    if filled(rows[new]) > filled(rows[old]):
        return weight >= old_weight or "utc_offset_seconds" in rows[old]
    return not filled(rows[new - 1]) and (weight > old_weight or "utc_offset_seconds" in rows[old])


def _layout_of_words(rows: list[Row]) -> Layout | None:
    """A table without numbers starts at its first widest row."""
    widths = [0 if is_comment(row) else filled(row) for row in rows]
    return layout_at(rows, widths.index(max(widths))) if max(widths, default=0) > 1 else None
