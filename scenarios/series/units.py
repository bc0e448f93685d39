"""Units and measuring heights, as headers write them."""

import re

from scenarios.tables.names import bracketed, normalise, shown, split_words, squash, without_brackets
from scenarios.tables.table import Column, Table

Units = dict[str, tuple[float, str]]
"""By a unit's name: its size, and a pattern for its normalised spellings."""

_KNOT_M_S = 1852 / 3600
_M_S = r"m_?s(ec)?(_?1)?|mps|m(et(er|re)s?)?_(per_)?s(ec(ond)?|ekund)?"
_KNOTS = r"kn|kts?|knots?|knoten|knop(en)?|noeuds|nœuds|nudos"
_TENTHS = r"(0_1|1_10|tenths?(_of(_an?)?)?)_?"
WIND_UNITS: Units = {
    "0.1 m/s": (0.1, rf"{_TENTHS}({_M_S})|dm_s|tenths"),
    "0.1 knots": (_KNOT_M_S / 10, rf"{_TENTHS}({_KNOTS})"),
    "km/h": (1 / 3.6, r"km_?hr?(_?1)?|km_[tu]|km?ph|(km|kilomet(er|re)s?)_(per_)?h(our)?"),
    "mph": (0.44704, r"mph|mp_h|mi_h|miles_(per_)?hour"),
    "knots": (_KNOT_M_S, _KNOTS),
    "cm/s": (0.01, r"cm_?s(_?1)?"),
    "ft/s": (0.3048, r"ft_s|fps"),
    "m/s": (1, _M_S),
}
WAVE_UNITS: Units = {
    "0.1 m": (0.1, rf"{_TENTHS}m|dm|tenths"),
    "cm": (0.01, r"cm|centimet(er|re)s?"),
    "mm": (0.001, r"mm"),
    "ft": (0.3048, r"ft|feet|foot"),
    "m": (1, r"m|met(er|re)s?"),
}
PERIOD_UNITS: Units = {"s": (1, r"s|secs?|seconds?|sek")}
VISIBILITY_UNITS: Units = {
    "km": (1, r"km|kilomet(er|re)s?"),
    "nautical miles": (1.852, r"nmi?|nautical_miles?"),
    "miles": (1.609344, r"mi|sm|(statute_)?miles?"),
    "ft": (0.0003048, r"ft|feet"),
    "m": (0.001, r"m|met(er|re)s?"),
}
PRICE_UNITS = {"cents per kWh": 10, "per kWh": 1000, "per MWh": 1}
POWER_UNITS: Units = {"MW": (1000, "mw|megawatts?"), "kW": (1, "kw|kilowatts?"), "W": (0.001, "w|watts?")}

_HEIGHT = re.compile(r"(?<![\d.,])(\d{1,4}(?:[.,]\d+)?)[ _]?m(?:et(?:er|re)s?)?(?![a-z/]|[ _.]s(?![a-z]))")
_BARE_HEIGHT = re.compile(r"[a-z]_?([1-9]\d{1,2})(?:_|$)")
_NO_UNIT = re.compile(
    r"(avg|average|mean|hub(_height)?|hs|hm0|t[pzm]|total|observed|measured|tm0[12]|(at_)?[1-9]\d*(_\d)?_?(m(in|sl)?|ft)(?!_s))(_|$)|in_"
)
"""What else brackets hold."""


def find_unit(table: Table, column: Column, units: Units, key: str, description: str = "") -> str | None:
    """The unit under a header, in its brackets, or among its words. One that is not known is refused."""
    marked = []
    for text in (column.unit, *bracketed(column.header)):
        rest = normalise(text)
        while rest:
            for name, (_, pattern) in units.items():
                if re.fullmatch(pattern, rest):
                    return name
            if not (aside := _NO_UNIT.match(rest)):
                marked.append(text)
                break
            rest = rest[aside.end() :]
    if unit := unit_among(without_brackets(description or column.header), units):
        return unit
    for text in marked or re.findall(r"bft|beaufort", squash(column.header)):
        hint = f"Set `{key}` to one of {', '.join(reversed(units))}" if key else None
        if re.search("(?i)bft|beaufort", text):
            hint = "Beaufort numbers are not supported. Download wind speeds"
        raise table.error(f"{shown(text)} is not a known unit", column=column.header, suggestion=hint)
    return None


def unit_among(text: str, units: Units) -> str | None:
    """Anywhere among other words, as in `knots Wind Speed`, `WindSpeedKmph` or `windspeedmph`."""
    for words in (normalise(text), re.sub(r"(?<=speed)(?=[a-z])", "_", split_words(text))):
        for name, (_, pattern) in units.items():
            if re.search(rf"_({pattern})(_|$)|^({pattern})_", words):
                return name
    return None


def find_price_unit(text: str) -> str | None:
    words = normalise(text.replace("¢", " c ")).replace("k_wh", "kwh")
    if "kwh" not in words:
        return "per MWh" if "mwh" in words else None
    cents = r"(^|_)((c|p|rp)_(eur_|per_)?kwh|(ct|snt|(euro?)?cents?|pence|[oø]re)(_|$))"
    return "cents per kWh" if re.search(cents, words) else "per kWh"


def find_height_m(header: str) -> float | None:
    """From a name such as `wind_speed_100m`, `Spd 80 m [m/s]` or `u10`."""
    # A capital after the metres names a boom, as in `Spd80mN`.
    if match := _HEIGHT.search(re.sub(r"(?<=\dm)(?=[A-Z])", " x", header[:300]).lower()):
        height_m = float(match[1].replace(",", "."))
    elif match := re.search(r"(?i)(?<![\d.,])(\d{1,4})[ _]?(ft|feet)(?![a-z/]|_s\b)", header[:300]):
        height_m = round(0.3048 * int(match[1]), 1)
    else:
        match = _BARE_HEIGHT.search(re.sub(r"\d+_min", "", normalise(without_brackets(header))))
        height_m = float(match[1]) if match else 0
    return height_m if 1 <= height_m <= 1000 else None
