"""Time zones, as people and files name them."""

import re
from datetime import UTC, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from scenarios.suggest import closest

CENTRAL_EUROPE = "Europe/Brussels"
_ALIASES = {
    **dict.fromkeys(("cet/cest", "cet", "mez/mesz", "mez"), CENTRAL_EUROPE),
    **dict.fromkeys(("eet/eest", "eet"), "Europe/Athens"),
    **dict.fromkeys(("wet/west", "wet"), "Europe/Lisbon"),
    "gmt/bst": "Europe/London",
    # The names of fixed zones have their signs turned.
    "norsk normaltid": "Etc/GMT-1",
    "jst": "Etc/GMT-9",
    "aest": "Etc/GMT-10",
    "pst": "Etc/GMT+8",
}
_OFFSET = re.compile(r"(?:utc|gmt)?\s*([+-])\s*(\d\d?)(?::?([0-5]\d))?")


@cache
def _zone_names() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}


def find_zone(name: str) -> tzinfo | None:
    key = name.strip().lower()
    if key in ("utc", "gmt", "z", "ut"):
        return UTC
    if (offset := _OFFSET.fullmatch(key)) and int(offset[2]) <= 14:
        minutes = 60 * int(offset[2]) + int(offset[3] or 0)
        return timezone(timedelta(minutes=-minutes if offset[1] == "-" else minutes))
    known = _ALIASES.get(key) or _zone_names().get(key)
    return ZoneInfo(known) if known else None


def valid_zone(name: str) -> str:
    if find_zone(name) is None:
        near = closest(name, sorted(_zone_names().values()))
        hint = f"Did you mean {near}?" if near else "Write a name such as Europe/Berlin, or UTC+1"
        raise ValueError(f"{name!r} is not a time zone. {hint}")
    return name


_LABELS_H = {"cet": 1, "mez": 1, "cest": 2, "mesz": 2, "bst": 1, "wet": 0, "west": 1, "eet": 2, "eest": 3}


def offset_s(label: str) -> float:
    """The offset written after a time, such as `Z`, `+01:00` or `(CEST)`."""
    label = re.sub(r"(?<=\d) utc$", "", label.strip("() "))
    if label in _LABELS_H:
        return 3600 * _LABELS_H[label]
    zone = find_zone(label)
    if not isinstance(zone, timezone):
        raise ValueError(label)
    return zone.utcoffset(None).total_seconds()
