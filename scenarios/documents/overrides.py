"""Changes to a tree, as made by `extends`, a variant or `--set`. The original is never touched."""

import os
from typing import Any

from scenarios.documents.parsing import MAX_DEPTH, read_scalar
from scenarios.documents.task_tables import names_a_table
from scenarios.documents.tree import Block, KeyPath, Place, adopt, has, join_key, split_key
from scenarios.files.frames import HeldFile
from scenarios.suggest import suggest
from simcore.errors import Fault, InputError
from simcore.weather.climate import BUILT_IN_CLIMATES

_KIND_KEYS = ("name", "distribution", "method")
"""A mapping that changes one of these is another thing, to which the old keys do not belong."""


def apply_overrides(data: Block, overrides: Block) -> tuple[Block, list[Fault]]:
    """The tree with each dotted key set, and the overrides that could not be made."""
    faults: list[Fault] = []
    for dotted, value in overrides.items():
        place = overrides.places[dotted]
        if dotted.count(".") >= MAX_DEPTH:
            faults.append(Fault(f"a key is nested more than {MAX_DEPTH} levels deep", *place))
            continue
        try:
            data = _set(data, split_key(data, dotted), 0, value, place)
        except InputError as error:
            faults += error.faults
    return data, faults


def _set(parent: Any, path: KeyPath, depth: int, value: Any, place: Place) -> Any:
    key, is_last = path[depth], depth == len(path) - 1
    _check_step(parent, path, depth, value is None and not is_last, place)
    changed = parent.copy()
    old = parent[key] if has(parent, key) else None
    if is_last and value is None and has(parent, key):
        del changed[key]
        return changed
    if isinstance(old, str) and not is_last and (whole := _written_out(path[: depth + 2], old)) is not None:
        old = adopt(whole, parent.places[key])
    elif (
        isinstance(old, str) and not is_last and isinstance(parent, Block) and (short := _short_for(key, old))
    ):
        old = adopt({short: old}, parent.places[str(key)])
    if not is_last:
        changed[key] = _set(Block() if old is None else old, path, depth + 1, value, place)
    elif _merges(old, value, path):
        for name, item in value.items():
            changed[key] = _set(changed[key], (*path, name), depth + 1, item, value.places[name])
    else:
        changed[key] = value
    if isinstance(changed, Block) and (old is None or changed[str(key)] is value):
        changed.places[str(key)] = place
    return changed


def _written_out(path: KeyPath, name: str) -> dict[str, str] | None:
    """The mapping for which a plain name is short, where `path` leads to one of its keys."""
    if path[:-1] == ("policy",):
        return {"name": name}
    if path[:-1] not in (("site", "weather"), ("site", "price_per_mwh")):
        return None
    if path[-1] in ("file", "files", "climate"):
        return {}
    return {"climate" if name in BUILT_IN_CLIMATES else "file": name}


def _short_for(key: str | int, text: str) -> str | None:
    """A file stands for `{file: ...}`, so a key that a reader asks for can be set beside it."""
    if isinstance(text, HeldFile) or os.path.isfile(
        os.path.join(getattr(text, "folder", ""), os.path.expanduser(text))
    ):
        return "file"
    return {"turbine": "type", "weather": "climate"}.get(str(key))


def _check_step(parent: Any, path: KeyPath, depth: int, must_exist: bool, place: Place) -> None:
    key, above = path[depth], join_key(path[:depth])
    if isinstance(parent, list) and not has(parent, key):
        cause, suggestion = f"{above} is a list of {len(parent)}", "Number its items from 0"
    elif not isinstance(parent, list | Block):
        cause, suggestion = f"{above} is a single value, with no keys", f"Set {above} to a whole mapping"
    elif must_exist and not has(parent, key):
        cause, suggestion = f"there is no {join_key(path[: depth + 1])}", suggest(key, parent) or ""
    else:
        return
    raise InputError(Fault(cause, *place, join_key(path), suggestion))


def _merges(old: Any, new: Any, path: KeyPath) -> bool:
    """A mapping changes only the keys that it states. Tables of numbers and what-ifs are replaced whole."""
    if not (isinstance(old, Block) and isinstance(new, Block) and new) or names_a_table(new, path):
        return False
    is_table = not any(isinstance(read_scalar(key), str) for key in new) and None not in new.values()
    is_study = path == ("sweep", "parameters") or (len(path) == 2 and path[0] == "variants")
    if path[:2] == ("optimize", "parameters"):  # a bundle of choices is a what-if too
        is_study = len(path) == 5 or (len(path) == 3 and ("choices" in old) != ("choices" in new))
    changes_kind = any(isinstance(new.get(key), str) and new[key] != old.get(key) for key in _KIND_KEYS)
    return not (is_table or is_study or changes_kind)
