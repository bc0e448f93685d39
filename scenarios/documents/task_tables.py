"""Failure modes and services from a table. Its rows become keys, as if they were written in the YAML."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from pydantic import BaseModel, ValidationError

from scenarios.documents.annotations import known_keys, types_at
from scenarios.documents.explain import explain
from scenarios.documents.parsing import parse_yaml
from scenarios.documents.tree import Block, Cell, KeyPath, Place, adopt, join_key, place_of, value_at
from scenarios.suggest import closest
from scenarios.tables import TableFile, read_table
from scenarios.tables.names import shown, squash
from simcore.errors import Fault, InputError
from simcore.inputs.tasks import FailureMode, Service

if TYPE_CHECKING:
    from scenarios.tables.table import Column, Table

MAX_ROWS = 5000
ONLY_MODE = "failure"
"""The name of a component's mode, if the table gives none."""
REMARKS = {"note", "notes", "remark", "remarks", "comment", "comments", "source", "description"}
_PLAIN_UNIT = re.compile(r"[\[(]\s*([A-Z]{3}|[-€$£])\s*[\])]")
"""A unit that leaves a number as it is: `Parts cost (EUR)`, but not `(kEUR)`."""


class _Kind(NamedTuple):
    task: type[BaseModel]
    names: tuple[str, ...]
    """What the column that names a row may be called."""


_KINDS = {
    "components": _Kind(FailureMode, ("mode", "failure_mode", "failure", "name")),
    "services": _Kind(Service, ("service", "name")),
}


def names_a_table(value: Any, path: KeyPath) -> bool:
    """Whether a table stands at this key. A component that is called `file` is a mapping, and no path."""
    owners = path[:-1] == ("farm",) or (len(path) == 4 and path[:2] == ("farm", "turbine_types"))
    if not (owners and path[-1] in _KINDS):
        return False
    if isinstance(value, dict):
        return "file" in value and not isinstance(value["file"], dict | None)
    return isinstance(value, str)


def table_keys(data: Block) -> list[KeyPath]:
    """The keys at which tables still stand unread."""
    types = value_at(data, ("farm", "turbine_types"))
    names = list(types) if isinstance(types, dict) else []
    owners = [("farm",), *(("farm", "turbine_types", name) for name in names)]
    paths: list[KeyPath] = [(*owner, kind) for owner in owners for kind in _KINDS]
    return [path for path in paths if names_a_table(value_at(data, path), path)]


def rows_are_reached(path: KeyPath, dotted: str, value: Any) -> bool:
    """Whether a change goes into the table at `path`, rather than past it or in its place."""
    table, changed = f"{join_key(path)}.", f"{dotted.strip()}."
    if changed.startswith(table) and changed != table:
        return changed.removeprefix(table)[:-1] not in TableFile.model_fields
    if not (table.startswith(changed) and isinstance(value, dict)) or names_a_table(value, path):
        return False
    return any(rows_are_reached(path, changed + key, item) for key, item in value.items())


class TaskTable(NamedTuple):
    rows: Block
    file: str
    notes: list[str]


def read_task_table(stated: Any, path: KeyPath, place: Place) -> TaskTable:
    """The table that is `stated` at a key. Each value keeps its cell, which a later fault then names."""
    source = _source(stated, path, place)
    table, kind = read_table(source), _KINDS[str(path[-1])]
    if not 0 < len(table) <= MAX_ROWS:
        raise table.error(f"has {len(table):,} rows, not 1 to {MAX_ROWS:,}")
    naming, keys = _row_keys(table, kind)
    tasks = [Block() for _ in keys]
    for key, column in sorted(_key_columns(table, kind, naming).items()):
        for row, value in _values(table, column, set(types_at(kind.task, key))):
            cell = Cell.at(table.file, int(table.lines[row]), column.header)
            _put(tasks[row], key, adopt(value, cell), cell)
    rows, first_lines = Block(), dict[KeyPath, int]()
    for row, (key, task) in enumerate(zip(keys, tasks, strict=True)):
        line = Place(table.file, int(table.lines[row]))
        if first_lines.setdefault(key, int(table.lines[row])) != line.line:
            cause = f"{shown(join_key(key[::2]))} is also on line {first_lines[key]}"
            raise table.error(cause, row, suggestion=f"Give each row a `{kind.names[0]}` of its own")
        work = task.get("work_h")
        if isinstance(work, Block) and work.keys() - {"mean_cv"} == {"mean", "sd"}:
            work.put("distribution", "lognormal", line)
        _put(rows, key, task, line)
    return TaskTable(rows, source.file, table.named_notes())


def _source(stated: Any, path: KeyPath, place: Place) -> TableFile:
    keys = stated if isinstance(stated, dict) else {"file": stated}
    try:
        return TableFile.model_validate(keys)
    except ValidationError as error:
        faults = [
            Fault(cause, *place_of(stated, key, place), join_key(path + key * (keys is stated)), advice)
            for key, cause, advice in explain(error, TableFile, keys)
        ]
        raise InputError(*faults) from None


def _row_keys(table: "Table", kind: _Kind) -> tuple[list["Column"], list[KeyPath]]:
    """The columns that name the rows, and the key of each row."""
    name = next((name for name in kind.names if name in table), kind.names[0])
    if kind.task is Service:
        return [table.column(name)], [(service,) for service in table.texts(name)]
    pairs = zip(table.texts("component"), table.texts(name, blank=ONLY_MODE), strict=True)
    naming = [table.column(each) for each in ("component", name) if each in table]
    return naming, [(component, "failures", mode) for component, mode in pairs]


def _every_key(task: type[BaseModel], above: KeyPath = ()) -> Iterator[KeyPath]:
    for key in known_keys(task, above):
        yield (*above, key)
        yield from _every_key(task, (*above, key))


def _key_columns(table: "Table", kind: _Kind, naming: list["Column"]) -> dict[KeyPath, "Column"]:
    known = {squash(join_key(key)): key for key in _every_key(kind.task)}
    found: dict[KeyPath, Column] = {}
    faults = []
    for column in table.columns:
        if column in naming or column.name in REMARKS or not column.name:
            continue
        spellings = (column.header + column.unit, column.header, _PLAIN_UNIT.sub("", column.header))
        key = next((known[squash(each)] for each in spellings if squash(each) in known), None)
        if key is None:
            near = closest(column.name, [*map(join_key, known.values()), *kind.names])
            advice = f"Did you mean {near}?" if near else "Name it after a key of a task, or call it `notes`"
            faults.append(table.fault(f"has an unknown column {shown(column.header)}", suggestion=advice))
        elif found.setdefault(key, column) is not column:
            faults.append(table.fault(f"has two columns for {join_key(key)}", suggestion="Keep one"))
    if faults:
        raise InputError(*faults)
    return found


def _values(table: "Table", column: "Column", kinds: set[Any]) -> Iterator[tuple[int, Any]]:
    """Each row that has a value. A list or a mapping is written as in YAML: `[ctv, sov]`."""
    texts = table.texts(column.header, blank="")
    nested = np.array([text.startswith(("[", "{")) for text in texts])
    for row in np.flatnonzero(nested).tolist():
        try:
            value, faults = parse_yaml(texts[row], table.file, str(Path(table.file).parent))
        except InputError as error:
            faults = list(error.faults)
        if faults:
            raise table.error(f"{shown(texts[row])}: {faults[0].cause}", row, column.header)
        yield row, _unplaced(value)
    is_plain = ~nested & np.array([bool(text) for text in texts])
    plain, rows = table.select(is_plain), np.flatnonzero(is_plain).tolist()
    if kinds & {int, float}:
        numbers = plain.numbers(column.header).tolist()
        yield from zip(rows, (int(each) if each.is_integer() else each for each in numbers), strict=True)
    elif bool in kinds:
        yield from zip(rows, plain.flags(column.header).tolist(), strict=True)
    else:
        yield from ((row, texts[row]) for row in rows)


def _unplaced(value: Any) -> Any:
    return {key: _unplaced(item) for key, item in value.items()} if isinstance(value, dict) else value


def _put(block: Block, key: KeyPath, value: Any, place: Place) -> None:
    """A number beside its own details is their mean: `rate_per_year` and `rate_per_year.sd`."""
    for name in map(str, key[:-1]):
        if not isinstance(block.get(name), Block):
            stated_at = block.places.get(name, place)
            block.put(name, adopt({"mean": block[name]} if name in block else {}, stated_at), stated_at)
        block = block[name]
    block.put(str(key[-1]), value, place)
