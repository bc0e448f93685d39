"""Column names and the units written in or under them."""

import re
import unicodedata
from functools import lru_cache

from simcore.words import some

_BRACKETS = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_UNIT = re.compile(
    r"""(0[.,]1\ ?)?(
      [ckmn]?m|ft|feet|n?mi|met(er|re)s?|(k?m|cm|ft|met(er|re)s?)\ ?(/|per)\ ?(s|h|sec(ond)?|hr)
      |ts|rn|volts?|(milli)?bars?|w/m\^?2|avg|smp|wvc|m[ .]?s(\*\*|\^)?[-−]1
      |mps|kmh|kph|mph|kn|kts?|knots?|[kmg]?wh?|mva?|kv|kn?m|[hk]?pa|mbar|k?g|t|k|rpm|pu|p\.u\.|%|-+|–|1
      |°\w?|deg\w*|degrees?[ _]\w+|s|secs?|seconds?|mn|mins?|minutes?|h|hrs?|hours?|d|dy|days?|weeks?
      |mo|yr|years?|utc|gmt|cet|local|units?|[ymdh]{2,4}([-/.: t][ymdhs]{2,4})+|iso\ ?8601|text|count
      |(eur|usd|gbp|dkk|ct|[€$£])(\ ?/\ ?\w+)?
    )""",
    re.VERBOSE,
)


@lru_cache(maxsize=4096)
def normalise(header: str) -> str:
    """`Wind Speed [m/s]` becomes `wind_speed_m_s`."""
    letters = unicodedata.normalize("NFKD", header[:300]).casefold()
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[\W_]+", "_", plain).strip("_")


def squash(header: str) -> str:
    """The key under which a name is looked up, so that `Bus 1` is `bus1`."""
    return normalise(header).replace("_", "")


def without_brackets(header: str) -> str:
    return _BRACKETS.sub(" ", header[:300])


def words_of(header: str) -> str:
    """The name without what brackets hold."""
    return normalise(without_brackets(header))


def split_words(header: str) -> str:
    """`SpotPriceDKK` becomes `spot_price_dkk`, and `Spd80mNStd` ends in `_std`."""
    return normalise(re.sub(r"(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", header[:300]))


def bracketed(header: str) -> list[str]:
    return [text.strip() for text in _BRACKETS.findall(header[:300])]


def is_unit(cell: str) -> bool:
    return bool(_BRACKETS.fullmatch(cell) or _UNIT.fullmatch(unicodedata.normalize("NFKC", cell).lower()))


def shown(text: str, most: int = 60) -> str:
    """Users' text, made short and safe for a message."""
    return repr(text if len(text) <= most else f"{text[: most - 3]}...")


def listed(names: list[str], most: int = 12) -> str:
    """Long names stay whole, so that they can be copied into a key."""
    return some([shown(name, 200) for name in names], most)
