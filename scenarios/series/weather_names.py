"""Telling from their names which columns hold the mean wind, its direction and the total sea."""

import re

from scenarios.series.measures import descriptions
from scenarios.series.preamble import legend
from scenarios.series.providers import provider_of
from scenarios.series.rows import by_variable
from scenarios.series.units import WIND_UNITS, unit_among
from scenarios.tables.names import bracketed, normalise, split_words, without_brackets, words_of
from scenarios.tables.table import Column, Table

WIND = re.compile(
    r"wind_?(speed|spd|vel)|^wspd|^ws(\d|_|$)|(^|_)spd|^speed|_anem_"
    r"|(^|_)wind(_?\d|_(m|k|at|avg|mean|hub)\w*$|$)"
    r"|windgeschw|^ff\d*$|^w\d\d+$|^si\d+$|windsnelheid|vitesse\w*vent|vindhastigh|middelvind|velocidad\w*viento"
)
WAVES = re.compile(
    r"(^|_)(hs|hsig|v?hm0|swh|wvht)(_|$)|wave_?(height|ht|hgt)|sig\w*(wave|height)|(^|^(c?m|ft)_)waves?(_(c?m|ft))?$"
    r"|wellenhoe?he|golfhoogte|b[oø]lgeh[oø]|vaghojd|hauteur\w*(vague|houle)|altura_signif"
)
DIRECTION = re.compile(
    r"wind_?(from_|to_)?dir|^wdir|^wd(\d|_|$)|windricht|vindri[kn]|vindretn|_vane_|^d(_?\d\d+m?)$|^dir(ection)?(_?\d|_deg|$)"
)
COMPONENT = re.compile(
    r"(?:\d+m_)?(?:wind_)?(u|v|x(?=_wind)|y(?=_wind)|eastward|northward)(?:_?component_of)?(?:_?wi?nd)?(?:_?\d+m?)?(?:_m_?s)?"
)
_EXTREME = re.compile(r"gust|h[oø]yeste|hoogste|(^|_)(max\w*|min(imum)?(?<!\d_min))(_|$)")
_OTHER_MEASURE = re.compile(
    _EXTREME.pattern
    + r"|(^|_)(std\w*|sd|var|variance|qc|dm|flag|quality|status|count|bias|[mk]wh?|power|ww|sw\d)(_|$)"
    r"|deviation|dispersion|uncertain|(^|_)z_wind|_units?$"
    r"|current|period|chill|turbul|vertical|rotor|_sea$|^(?!\w*combined)\w*(swell|wind_?(wave|sea))"
)
_SECOND_BEST = {"vavh": "significant wave height", "vghs": "significant wave height"}
"""Copernicus Marine's names for what stands in where a buoy gives no `VHM0`."""


def has_weather(table: Table) -> bool:
    table = by_variable(table)
    patterns = (WIND.search, WAVES.search, DIRECTION.search, COMPONENT.fullmatch)
    return any(found(name) for name in usable_names(table).values() for found in patterns)


def usable_names(table: Table) -> dict[Column, str]:
    """The columns that could be a mean wind, a direction or a total wave height."""
    provider, entries, texts = provider_of(table), _SECOND_BEST | legend(table), descriptions(table)
    names = {column: words_of(text) for column, text in texts.items() if not _is_other(text)}
    own = {name: "wind_speed" for name in provider.winds if name in table}
    own = dict(list(own.items())[:1]) | dict.fromkeys(provider.directions, "wind_direction")
    names = {c: own.get(name, name) for c, name in names.items() if name in own or name not in provider.winds}
    if not any(WIND.search(name) or COMPONENT.fullmatch(name) for name in names.values()):
        # A letter says little, but with a unit of speed it is the wind, as Vortex's `M(m/s)` is.
        for column, name in names.items():
            units = normalise(" ".join([*bracketed(column.header), column.unit]))
            if re.fullmatch(r"[mfs](_?\d+m)?", name) and unit_among(f"in {units}", WIND_UNITS):
                names[column] = "wind_speed"
            elif name == "d" and units.startswith("deg"):
                names[column] = "wind_direction"
    for pattern, canonical in ((WIND, "wind_speed"), (WAVES, "wave_height")):
        if not any(pattern.search(name) or COMPONENT.fullmatch(name) for name in names.values()):
            for column in names:
                text = entries.get(column.name, "")
                if pattern.search(words_of(text)) and "dir" not in text.lower() and not _is_other(text):
                    names[column] = canonical
    return names


def _is_other(text: str) -> bool:
    bare = without_brackets(text)
    return any(_OTHER_MEASURE.search(words) for words in (normalise(bare), split_words(bare))) or bool(
        re.search(r"(?i)[\[(]([mk]wh?|max|min|std)[\])]", text)
    )


def extreme_columns(table: Table, patterns: list[re.Pattern[str]]) -> list[str]:
    names = {text: split_words(text) for text in descriptions(table).values()}
    return [
        text
        for text, name in names.items()
        if _EXTREME.search(name)
        and any(pattern.search(name.replace("gust", "speed")) for pattern in patterns)
    ]
