"""What the lines above a header say: a legend, a list of places, a time zone."""

import re
from datetime import timedelta, timezone, tzinfo
from itertools import takewhile

from scenarios.series.zones import find_zone
from scenarios.tables.header import has_values
from scenarios.tables.names import normalise, shown
from scenarios.tables.table import Table

_ZONE = re.compile(
    r"(?i)(?P<whose>(?:site|local|station)[ _])?"
    r"(?:time[ _]?zone|time sync|zeitzone|utc[ _]offset|offset from utc"
    r"|(?:times?|stamps?|dates?) (?:are )?in|\bin(?= utc\b))"
    r"(?: ?\((?:h|hrs|hours)\))?(?P<mark>[:= ]+)\(?(?P<zone>[\w/:.+-]+(?: ?[-+] ?\d[\d:]*)?)"
)


def lines_above(table: Table) -> list[str]:
    return [" ".join(row)[:2000].strip("#/ ") for row in table.preamble]


def legend(table: Table) -> dict[str, str]:
    """The rest of each line, by its first word, as in `FH = Hourly mean wind speed (in 0.1 m/s)`."""
    entries = (re.fullmatch(r"(\w+)[-:=\s]+(.+)", line) for line in reversed(lines_above(table)))
    return {normalise(entry[1]): entry[2] for entry in entries if entry}


def places_above(table: Table) -> tuple[str | None, list[dict[str, str]]]:
    """The rows of a small table of facts. If it shares a key with the data: that, and the rows in use."""
    for index, row in enumerate(table.preamble):
        names = [normalise(cell) for cell in row]
        if has_values(row) or not {"latitude", "utc_offset_seconds"} & set(names):
            continue
        below = takewhile(has_values, table.preamble[index + 1 :])
        places = [dict(zip(names, other, strict=False)) for other in below]
        if not (names[0] and names[0] in table):
            return None, places
        used = set(table.column(names[0]).cells.unique().to_pylist())
        return names[0], [place for place in places if place[names[0]] in used]
    return None, []


def zone_above(table: Table) -> tzinfo | None:
    """The zone of the data's times. That of the site counts only if there is no other."""
    places = places_above(table)[1]
    if offsets := {place["utc_offset_seconds"] for place in places if "utc_offset_seconds" in place}:
        # Open-Meteo applies one offset all year. Of several places, one must be chosen anyway.
        if not (re.fullmatch(r"-?\d{1,5}", offset := min(offsets)) and abs(int(offset)) <= 14 * 3600):
            raise table.error("does not have a valid utc_offset_seconds", suggestion="Set `time_zone`")
        return timezone(timedelta(seconds=int(offset)))
    lines = [f"{name}={value}" for place in places[:1] for name, value in place.items()] + lines_above(table)
    matches = [match for line in lines for match in _ZONE.finditer(line)]
    for match in sorted(matches, key=lambda match: bool(match["whose"])):
        text = match["zone"].rstrip(".")
        if re.fullmatch(r"[-+]?\d\d?(\.\d+)?", text) and abs(float(text)) <= 14:
            return timezone(timedelta(minutes=round(60 * float(text))))
        if zone := find_zone(text):
            return zone
    text = "\n".join(lines)
    if "in LST" in text and (east := re.search(r"(?i)longitude\W+?(-?\d{1,3}(\.\d+)?)", text)):
        return timezone(timedelta(hours=round((float(east[1]) + 180) % 360 / 15) - 12))  # local solar time
    for match in [match for match in matches if match["mark"].strip()][:1]:
        table.notes.append(f"does not know the time zone {shown(match['zone'])}. Set `time_zone`")
    return None
