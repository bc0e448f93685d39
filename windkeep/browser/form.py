"""The fields that the page shows: the farm's main settings, or those that a search finds."""

import re
from collections.abc import Mapping
from typing import Any

from scenarios.documents.tree import KeyPath
from scenarios.labels import label_of
from simcore.inputs.farm import task_name
from simcore.inputs.labels import Topic
from windkeep.browser.settings import POLICY, REPLICATIONS, Setting
from windkeep.browser.values import as_text, is_number, slider_for
from windkeep.browser.what_if import OF_THE_COMPARISON, WhatIf
from windkeep.report.assumptions import brief

MOST_FAILURES, MOST_IN_A_GROUP, MOST_FOUND = 5, 24, 30
_SHOWN_IF_UNSET = (Topic.CHARTERS, Topic.POLICY)
_OF_REAL_LOGISTICS = (Topic.WEATHER, Topic.CHARTERS, Topic.SPARES)


def form(what_if: WhatIf, query: str, lost_by_task: Mapping[str, float]) -> dict[str, Any]:
    """`lost_by_task` is the energy that each task loses on the farm as it is, which ranks the failures."""
    settings = what_if.settings
    if query.strip():
        groups = {"Found": _found(what_if, query)}
    else:
        groups = _main(what_if, lost_by_task)
        groups["Simulations"] = [settings[key] for key in OF_THE_COMPARISON]
    shown = {setting.key for group in groups.values() for setting in group}
    wanted = {*what_if.changes, *what_if.messages, what_if.last_key} - shown
    others = {"Other changes": [setting for key, setting in settings.items() if key in wanted]}
    groups = groups | others if query.strip() else others | groups
    return {
        "groups": [
            {"title": title, "fields": [_field(what_if, setting) for setting in group]}
            for title, group in groups.items()
            if group
        ],
        "query": query,
        "found_nothing": not groups.get("Found", True),
        "changes": described(what_if),
        "name": what_if.name,
        "problems": [
            {"key": key, "label": str(settings[key].label) if key in settings else "", "text": text}
            for key, text in what_if.messages.items()
        ],
    }


def _main(what_if: WhatIf, lost_by_task: Mapping[str, float]) -> dict[str, list[Setting]]:
    def matters(setting: Setting) -> bool:
        own = what_if.farm.settings.get(setting.key, setting)
        is_set = setting.value is not None or own.value is not None or setting.topic in _SHOWN_IF_UNSET
        if setting.topic in _OF_REAL_LOGISTICS and what_if.settings["logistics"].value == "ideal":
            return False
        return setting.is_in_use and is_set and setting.kind not in ("block", "new")

    main = [setting for setting in what_if.settings.values() if setting.topic and matters(setting)]
    groups = {topic: [setting for setting in main if setting.topic is topic] for topic in Topic}
    losses: dict[KeyPath, float] = {
        ("farm", *(path[:-1] if "ageing" in path else path)): lost_by_task.get(task_name(path), 0)
        for path in reversed(what_if.farm.loaded.scenario.farm.tasks_by_key())
    }

    def loss(setting: Setting) -> float:
        return losses.get(setting.path[:-1], losses.get(setting.path[:-2], 0))

    groups[Topic.FAILURES] = sorted(groups[Topic.FAILURES], key=loss, reverse=True)[:MOST_FAILURES]
    return {str(topic): group[:MOST_IN_A_GROUP] for topic, group in groups.items()}


def _found(what_if: WhatIf, query: str) -> list[Setting]:
    """Those with every word of the query. Their order does not depend on the changes, so no field jumps."""
    words = query.lower().split()

    def rank(setting: Setting) -> tuple[bool, ...] | None:
        name = f"{setting.label} {setting.key}".lower()
        is_in_use = what_if.farm.settings.get(setting.key, setting).is_in_use
        meaning = _meaning(setting).lower() * is_in_use
        if not all(word in f"{name} {meaning}" for word in words):
            return None
        merits = (
            setting.key == query.strip(),
            all(word in name for word in words),
            is_in_use,
            any(word in setting.label.text.lower() for word in words),
        )
        return tuple(not merit for merit in merits)

    ranks = {key: order for key, setting in what_if.settings.items() if (order := rank(setting))}
    return [what_if.settings[key] for key in sorted(ranks, key=ranks.__getitem__)[:MOST_FOUND]]


def _meaning(setting: Setting) -> str:
    text = setting.definition.field.description or ""
    if setting.key == POLICY and setting.policy:
        text = (setting.policy.__doc__ or "").partition("\n\n")[0]
    text = re.sub(r": [\d.]+ % is [\d.]+", "", text)  # a file has fractions, but the page has percentages
    return " ".join(text.replace("`", "").split())


def _field(what_if: WhatIf, setting: Setting) -> dict[str, Any]:
    key, label, own = setting.key, setting.label, what_if.farm.settings.get(setting.key)
    unread, is_changed = what_if.unread.get(key), key in what_if.changes
    centre = own.value if own else setting.definition.field.default
    text = as_text(setting, setting.value)
    is_blank = setting.definition.is_optional or setting.value is None
    return {
        "key": key,
        "kind": setting.kind,
        "label": f"Add: {label.text.lower()}" if setting.kind == "new" else label.text,
        "owner": label.owner,
        "unit": label.unit_in(what_if.farm.loaded.scenario.currency),
        "meaning": _meaning(setting),
        "text": unread.text if unread else text,
        "hint": _hint(setting, text),
        "choices": [""] * (is_blank and setting.kind == "choice") + list(setting.definition.choices),
        "slider": slider_for(setting, centre) if key not in OF_THE_COMPARISON else None,
        "was": _said(what_if, key, own.value if own else None) if is_changed or unread else None,
        "message": what_if.messages.get(key, ""),
    }


def _hint(setting: Setting, text: str) -> str:
    """What an empty field shows."""
    if setting.kind == "new":
        return "its name"
    if setting.key == REPLICATIONS:
        return "as needed"
    return "from a file" if setting.value and not text else "–" if setting.label.unit else "not set"


def described(what_if: WhatIf) -> list[dict[str, str]]:
    """Each change in words."""
    rows = []
    for key, value in what_if.changes.items():
        if key not in OF_THE_COMPARISON:
            own, now = what_if.farm.settings.get(key), what_if.settings.get(key)
            label = now.label if now else label_of(key, what_if.farm.document.data)
            was = (
                _said(what_if, key, own.value)
                if own and own.kind != "block" and own.value is not None
                else ""
            )
            said = "added" if value == {} else "removed" if value is None else _said(what_if, key, value)
            rows.append({"key": key, "label": str(label), "was": was, "now": said})
    return rows


def _said(what_if: WhatIf, key: str, value: Any) -> str:
    setting = what_if.settings.get(key) or what_if.farm.settings.get(key)
    if is_number(value) and setting:
        return setting.label.said(value, what_if.farm.loaded.scenario.currency)
    if isinstance(value, bool):
        return "on" if value else "off"
    if value is None:
        return "not set"
    return (setting and as_text(setting, value)) or re.sub(r"\S*[/\\]", "", brief(value))
