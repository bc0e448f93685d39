"""The what-if that is being tried: its changes, and what is wrong with them."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from scenarios.documents.tree import value_at
from scenarios.labels import label_of
from simcore.errors import Fault, InputError
from windkeep.browser.farm import Changes, Farm
from windkeep.browser.settings import REPLICATIONS, Setting
from windkeep.browser.values import in_sentences, plain, read_value

MOST_CHANGES = 300
OF_THE_COMPARISON = (REPLICATIONS, "seed")
"""The farm as it is takes these too, so that both meet the same weather and failures."""
_NEW_NAME = re.compile(r"[^\W\d_][\w -]{0,39}")


class Unread(NamedTuple):
    text: str
    message: str


@dataclass(frozen=True)
class WhatIf:
    farm: Farm
    changes: Changes = field(default_factory=dict)
    unread: dict[str, Unread] = field(default_factory=dict)
    """What was typed into a field and could not be read."""
    last_key: str = ""
    name: str = ""
    """That of the kept what-if, lever or point from which it was loaded, until it is changed."""

    @cached_property
    def settings(self) -> dict[str, Setting]:
        """A vessel or task that has been removed keeps its switch, with which to bring it back."""
        settings, own = self.farm.settings_with(self.changes), self.farm.settings
        removed = (
            key for key, value in self.changes.items() if value is None and key in own and key not in settings
        )
        return settings | {key: replace(own[key], value=False) for key in removed if own[key].kind == "block"}

    @property
    def own_changes(self) -> Changes:
        """Those of its variant. A block that was added is implied by the keys in it."""
        return {
            key: value
            for key, value in self.changes.items()
            if key not in OF_THE_COMPARISON and not self._is_implied(key)
        }

    @property
    def shared_changes(self) -> Changes:
        return {key: value for key, value in self.changes.items() if key in OF_THE_COMPARISON}

    def _is_implied(self, key: str) -> bool:
        is_new = key in self.settings and value_at(self.farm.document.data, self.settings[key].path) is None
        return is_new and self.changes[key] == {} and any(each.startswith(f"{key}.") for each in self.changes)

    def loading(self, name: str, changes: Changes) -> "WhatIf":
        own = {key: value for key, value in changes.items() if key not in OF_THE_COMPARISON}
        return WhatIf(self.farm, self.shared_changes | self.farm.key_by_key(own), name=name)

    def without(self, key: str) -> "WhatIf":
        def others(entries: dict[str, Any]) -> dict[str, Any]:
            return {each: value for each, value in entries.items() if not f"{each}.".startswith(f"{key}.")}

        name = self.name if key in OF_THE_COMPARISON else ""
        return WhatIf(self.farm, others(self.changes), others(self.unread), self.last_key, name)

    def typing(self, key: str, text: str) -> "WhatIf":
        if key not in self.settings:
            raise InputError("the page has no such setting")
        if len(self.changes) + len(self.unread) >= MOST_CHANGES and key not in self.changes:
            raise InputError(f"a what-if may have at most {MOST_CHANGES} changes")
        setting = self.settings[key]
        try:
            if setting.kind == "new":
                return self._adding(key, text.strip())
            value = read_value(setting, text)
        except ValueError as error:
            return replace(self, unread=self.unread | {key: Unread(text, str(error))}, last_key=key)
        undone = replace(self.without(key), last_key=key)
        before = undone.settings.get(key)
        if setting.kind == "block":
            is_same, value = value == bool(before and before.value), {} if value else None
        elif value is None:
            is_same = value_at(self.farm.document.override(undone.changes).data, setting.path) is None
        else:
            is_same = before is not None and plain(value) == plain(before.value)
        in_order = {each: old for each, old in self.changes.items() if each in undone.changes or each == key}
        return undone if is_same else replace(undone, changes=in_order | {key: value})

    def _adding(self, key: str, name: str) -> "WhatIf":
        unread = {each: entry for each, entry in self.unread.items() if each != key}
        if not name:
            return replace(self, unread=unread)
        if not _NEW_NAME.fullmatch(name):
            raise ValueError("A name starts with a letter, and has up to 40 letters, digits and hyphens.")
        if (added := f"{key}.{name}") in self.settings:
            raise ValueError("There is already one of this name.")
        return WhatIf(self.farm, self.changes | {added: {}}, unread, added)

    @cached_property
    def _checked(self) -> Farm | tuple[Fault, ...]:
        try:
            return self.farm.changed(self.changes)
        except InputError as error:
            return error.faults

    @property
    def changed_farm(self) -> Farm | None:
        """None while any setting is wrong."""
        return self._checked if isinstance(self._checked, Farm) and not self.unread else None

    @cached_property
    def messages(self) -> dict[str, str]:
        """By the key of the field beside which each belongs. A fault elsewhere is due to the last change."""
        messages = {key: entry.message for key, entry in self.unread.items()}
        blamed = self.last_key if self.last_key in self.changes else next(reversed(self.changes), "")
        for fault in () if isinstance(self._checked, Farm) else self._checked:
            key, text = fault.key or "", in_sentences(fault.cause, fault.suggestion)
            if missing := self._missing_at(key):
                messages = dict.fromkeys(missing, "This needs a value.") | messages
            elif key in self.changes:
                messages.setdefault(key, text)
            else:
                messages.setdefault(
                    blamed, f"{label_of(key, self.farm.document.data)}: {text}" if key else text
                )
        return messages

    def _missing_at(self, key: str) -> list[str]:
        """The key itself, or those of its block, if they are required and have no value."""
        return [
            each
            for each, setting in self.settings.items()
            if key in (each, each.rpartition(".")[0])
            and setting.value is None
            and setting.definition.field.is_required()
        ]
