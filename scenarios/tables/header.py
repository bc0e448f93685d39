"""Finding the header from where the regular rows begin, among titles, legends and rows of units."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from scenarios.tables.names import is_unit, without_brackets
from scenarios.tables.numerals import BLANK_WORDS, NO_TEXT

Row = list[str]

SEARCHED_LINES = 1200
COMMENT_MARKS = ("#", "//", "```")
COMMENT = f"^({'|'.join(COMMENT_MARKS)})"
NO_COMMENT = r"^#(\d+|N/A|NV|[A-Z/0]{3,7}[!?])$"
"""A label such as `#3` and a spreadsheet's `#N/A` or `#REF!` are data."""
_VALUE = re.compile(
    r"[-+−(]?[€$£]? ?[.,]?\d[\d.,' \xa0\u202f]*([eE][-+]?\d+)?\)? ?[%€]?"
    r"|(\w{3,9},? )?\d{1,4}[-/. ]+\w{1,9}[-/., ]+\d{1,4}([-T ,_].*)?|\w{3,9}\.? \d\d?,? \d{4}.*|\d\d?:\d\d.*"
)
_DATE = re.compile(r"\d{1,4}([-/.])\w{1,9}\1\d{2,4}|(19|20)\d\d[01]\d[0-3]\d|\w{3,9}\.? \d\d?,? \d{4}")
_DATE_IN_PARTS = re.compile(r"(19|20)\d\d (0?[1-9]|1[0-2]) [0-3]?\d")
_HEIGHTS = re.compile(r"(?i)(hub.|sensor.|mess)?(heights?|h[oö]e?he)\W*m?\W*")
_HOURS = [str(hour) for hour in range(1, 24)]
MAX_ROWS_UNDER_NAMES = 4


@dataclass(frozen=True)
class Layout:
    """Positions among the rows that were searched."""

    header: int
    units: int | None
    first_data: int
    details: tuple[int, ...] = ()
    """Further rows under the names, such as a logger's `Avg` and `Max`, or heights."""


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
    if has_values([cell for cell in cells if cell != "1"]):
        return False
    units = [cell for cell in cells if is_unit(cell)]
    return 2 * len(units) >= len(cells) and any(
        unit != "1" and unit.lower() not in BLANK_WORDS for unit in units
    )


def _is_data(row: Row) -> bool:
    if is_comment(row) or _numbers_the_hours(row):
        return False
    return has_values([cell for cell in row if cell != "1"]) or ("1" in row and not _is_unit_row(row))


def _numbers_the_hours(row: Row) -> bool:
    return row[1:24] == _HOURS and not row[0]


def is_height_row(row: Row) -> bool:
    return bool(row and _HEIGHTS.fullmatch(row[0]))


def _date_place(data: list[Row]) -> int | None:
    """The first column in which most of these rows have a date."""
    places = Counter(place for row in data[:9] for place, cell in enumerate(row[:30]) if _DATE.match(cell))
    places[0] += sum(bool(_DATE_IN_PARTS.fullmatch(" ".join(row[:3]))) for row in data[:9])
    return min((place for place, count in places.items() if 2 * count > len(data[:9])), default=None)


def _describes(row: Row, data: list[Row]) -> bool:
    """Whether a row above a dated series says something of its columns, and is not a part of it."""
    place = _date_place(data)
    if place is None or is_comment(row) or any(map(_DATE.match, row)):
        return False
    over_numbers = (
        cell.lower() not in BLANK_WORDS and has_values([below]) and not _DATE.match(below)
        for cell, below in zip(row, data[0], strict=False)
    )
    return is_height_row(row) or (not has_values(row) and any(over_numbers))


def layout_at(rows: list[Row], header: int) -> Layout:
    below = [index for index in range(header + 1, len(rows)) if not is_rule(rows[index])][:20]
    data = [rows[index] for index in below if _is_data(rows[index]) and not is_height_row(rows[index])]
    under: list[int] = []
    for index in below[:MAX_ROWS_UNDER_NAMES]:
        is_units = not under and _is_unit_row(uncommented(rows[index], keep_places=True))
        if rows[index] == rows[header] or not (is_units or _describes(rows[index], data)):
            break
        under.append(index)
    worded = [index for index in under if not is_height_row(rows[index])]
    units = max(worded, key=lambda index: sum(map(is_unit, rows[index])), default=None)
    first_data = next(iter(below[len(under) :]), len(rows))
    return Layout(header, units, first_data, tuple(index for index in under if index != units))


def find_layout(rows: list[Row], by_blanks: bool = False) -> Layout | None:
    """The header above the main block of data. Where blanks separate cells, it must fit the data exactly."""
    blocks = _blocks(rows)
    if not blocks:
        return _layout_of_words(rows)
    best: _Headed | None = None
    for place, (words, indices) in enumerate(blocks):
        data = [rows[index] for index in indices]
        header = _header_among(rows, words, data, by_blanks)
        if header is None and best is None and _names_by_number(data):
            header, data = indices[0], data[1:]
        if header is not None:
            rest = [rows[index] for _, later in blocks[place + 1 :] for index in later]
            if best is None or _starts_a_new_table(rows, best, _Headed(header, data + rest)):
                best = _Headed(header, [])
        if best:
            best.data.extend(data)
    return None if best is None else layout_at(rows, best.header)


@dataclass(frozen=True)
class _Headed:
    header: int
    data: list[Row]

    @property
    def weight(self) -> int:
        return sum(map(filled, self.data))

    @property
    def width(self) -> int:
        return Counter(map(len, self.data)).most_common(1)[0][0]


def _names_by_number(data: list[Row]) -> bool:
    """Whether the first row names columns by wind speed, say, or is the `,0` that pandas writes."""
    first, *rest = data
    if not rest or len(first) != len(rest[0]) or has_values(first[:1]):
        return False
    if _date_place(rest) is not None:
        return not any(map(_DATE.match, first))
    numbers = [float(cell.replace(",", ".")) for cell in first if re.fullmatch(r"\d{1,3}([.,]\d+)?", cell)]
    return len(numbers) > 2 and all(low < high for low, high in pairwise(numbers))


def _blocks(rows: list[Row]) -> list[tuple[list[int], list[int]]]:
    """Each run of rows of words, with the run of data below it."""
    blocks: list[tuple[list[int], list[int]]] = [([], [])]
    for index, row in enumerate(rows):
        if _is_data(row) and not (is_height_row(row) and _date_place(rows[index + 1 : index + 9]) == 0):
            blocks[-1][1].append(index)
        elif not is_rule(row):
            if blocks[-1][1]:
                blocks.append(([], []))
            blocks[-1][0].append(index)
    return [block for block in blocks if block[1]]


def _header_among(rows: list[Row], words: list[int], data: list[Row], by_blanks: bool) -> int | None:
    width = Counter(len(row) if by_blanks else filled(row) for row in data).most_common(1)[0][0]
    fitting: list[int] = []
    for index in words:
        row = uncommented(rows[index], keep_places=not by_blanks)
        if by_blanks:
            fits = width > 1 and width in (len(row), len(row) - (row[-1:] == ["TIDE"]))
        else:
            fits = filled(row) >= max(2, width - 1) or (row[:1] == [""] and filled(row) == 1 == width - 1)
        if fits and max(map(len, data)) > 1 and not has_values(row[:1]) and not is_height_row(row):
            fitting.append(index)

    def rank(index: int) -> tuple[int, ...]:
        row = uncommented(rows[index], keep_places=not by_blanks)
        return (
            2 * sum(map(_is_prose, row)) <= filled(row) and not _is_prose(row[0]),
            not (index > fitting[0] and _is_unit_row(row) and "month" not in map(str.lower, row)),
            not any(cell.lower() in NO_TEXT for cell in row),
            filled(row) >= width,
            len(row) in lengths,
            not is_comment(rows[index]),
            len(set(row) - {""}),  # units and statistics repeat, and names seldom do
            index,
        )

    lengths = set(map(len, data))
    return max(fitting, key=rank, default=None)


def _is_prose(cell: str) -> bool:
    """As the lines of a legend are."""
    bare = without_brackets(cell)
    return "=" in bare or ": " in bare or len(bare.split()) > 7


def _starts_a_new_table(rows: list[Row], old: _Headed, new: _Headed) -> bool:
    """Whether what came before was only a block of facts about the file."""
    names, old_names = rows[new.header], rows[old.header]
    if names == old_names:
        return False
    is_set_apart, is_heavier = not filled(rows[new.header - 1]), new.weight > old.weight
    is_reshaped = new.width != old.width and new.width == len(names)
    is_other = is_set_apart or is_reshaped or old.width != len(old_names) or _is_prose(old_names[0])
    if is_other and _date_place(old.data) is None and _date_place(new.data) is not None:
        return len(new.data) >= len(old.data)
    if names[0] == old_names[0]:
        return False
    if is_reshaped and is_heavier:
        return True
    if is_comment(names):
        return False
    return new.weight >= old.weight if filled(names) > filled(old_names) else is_set_apart and is_heavier


def _layout_of_words(rows: list[Row]) -> Layout | None:
    """A table without numbers starts at its first widest row."""
    widths = [0 if is_comment(row) else filled(row) for row in rows]
    return layout_at(rows, widths.index(max(widths))) if max(widths, default=0) > 1 else None
