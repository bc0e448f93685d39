"""Everything that reaches the terminal. Users' text is never markup, and never a control sequence."""

import io
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import IO, Any, NamedTuple

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from windkeep.report.blocks import Item, Table

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_UNLIMITED = 10_000
_BETWEEN, _NARROWEST, _LONGEST_WORD = 2, 5, 16
"""In letters. A longer word, such as a dotted key, breaks before any other."""


class Listener(NamedTuple):
    """Follows the work of one thread, for the browser page."""

    advance: Callable[..., None]
    """Takes the place of any progress bar. It may raise, to stop the work."""
    hear: Callable[[str], None]
    """Is told all that is said."""


_LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)


def plain(text: object) -> str:
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), str(text))


def _console(file: IO[str]) -> Console:
    """A pipe or a file has no width, so nothing in it is folded."""
    return Console(
        file=file, width=None if file.isatty() else _UNLIMITED, highlight=False, force_jupyter=False
    )


def show(items: Iterable[Item], file: IO[str] | None = None) -> None:
    console = _console(file or sys.stdout)
    after_table = False
    for number, item in enumerate(item for item in items if item):
        if number and (after_table or not isinstance(item, str)):
            console.print()
        after_table = not isinstance(item, str)
        if isinstance(item, list):
            item = Table.of_headlines(item)
        if isinstance(item, Table):
            if item.title:
                console.print(Text(plain(item.title), "bold"))
            console.print(_table(item, console.width))
        else:
            console.print(Text(plain(item)), soft_wrap=True)


def _table(table: Table, room: int) -> RichTable:
    shown = RichTable(
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        show_header=any(table.header),
        padding=(0, 0, 0, 1),
    )
    for column, (name, width) in enumerate(zip(table.header, _widths(table, room), strict=True)):
        shown.add_column(
            Text(plain(name)),
            justify="right" if table.is_numeric(column) else "left",
            overflow="fold",
            max_width=width,
        )
    for row in table.rows:
        shown.add_row(*(Text(plain(cell)) for cell in row))
    return shown


def _widths(table: Table, room: int) -> list[int]:
    """Cells fold between words. Failing that, words break: in headings, then in names, last in figures."""

    def longest(texts: Iterable[str]) -> int:
        return max([1, *map(cell_len, texts)])

    columns = [[plain(row[n]) for row in (table.header, *table.rows)] for n in range(len(table.header))]
    widths = list(map(longest, columns))
    whole, cells = (
        [min(longest(" ".join(column[first:]).split()), _LONGEST_WORD) for column in columns]
        for first in (0, 1)
    )
    figures = [width if table.is_numeric(n) else min(width, _NARROWEST) for n, width in enumerate(cells)]
    room -= _BETWEEN * (len(widths) - 1)
    for least in (whole, list(map(max, cells, (min(width, _NARROWEST) for width in whole))), figures):
        while sum(widths) > room and (loose := [n for n, width in enumerate(widths) if width > least[n]]):
            widths[max(loose, key=widths.__getitem__)] -= 1
    return widths


def as_text(items: Iterable[Item]) -> str:
    file = io.StringIO()
    show(items, file)
    return file.getvalue().rstrip()


def show_json(value: Any) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def say(text: object) -> None:
    """A note, a warning or an error, on standard error."""
    print(plain(text), file=sys.stderr)
    if listener := _LISTENER.get():
        listener.hear(str(text))


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    earlier = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(earlier)


@contextmanager
def progress_bar(label: str, total: int | None, enabled: bool = True) -> Iterator[Callable[..., None]]:
    """Yields `advance(steps, total=None)`. Only a terminal or a notebook gets the bar."""
    if listener := _LISTENER.get():
        listener.advance(0, total)
        yield listener.advance
        return
    console = Console(stderr=True)
    if not (enabled and (console.is_terminal or console.is_jupyter)):
        yield lambda steps=1, total=None: None
        return
    from rich import progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    name = progress.TextColumn("{task.description}", markup=False)
    with progress.Progress(name, *columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(plain(label), total=total)
        yield lambda steps=1, total=None: bar.update(task, advance=steps, total=total)
