"""The currency that a name or a title states."""

import re

from scenarios.tables.names import split_words

_CODES = "eur|gbp|usd|dkk|nok|sek|pln|chf|czk|huf|ron|bgn|aud|cad|nzd|jpy|cny|krw|twd|inr|brl"
_KRONER = {"DKK", "NOK", "SEK"}
_SIGNS = {"円": {"JPY"}, "₺": {"TRY"}, "₩": {"KRW"}, "₹": {"INR"}}
_SIGNS |= {"€": {"EUR"}, "£": {"GBP"}, "$": {"USD", "AUD", "CAD", "NZD", "TWD", "BRL"}, "¥": {"JPY", "CNY"}}
_WORDS = {
    **{rf"(\w*price|[km])?{code}(_?[mk]wh)?": {code.upper()} for code in _CODES.split("|")},
    "euros?|eurocents?": {"EUR"},
    "pounds?|pence|p_kwh": {"GBP"},
    "dollars?": _SIGNS["$"],
    "kr|kron[eo]r|[oø]re_kwh": _KRONER,
    "zł": {"PLN"},
    **{
        f"{word}_[mk]wh": {code}
        for word, code in (("kc", "CZK"), ("tl", "TRY"), ("ft", "HUF"), ("lei", "RON"))
    },
}


def currencies_in(text: str) -> set[str]:
    """Several for a sign such as $, unless a code says which."""
    words = split_words(re.sub(r"(?i)([mk])wh", lambda unit: unit[0].lower(), text[:300]))
    named = [codes for pattern, codes in _WORDS.items() if re.search(rf"(^|_)({pattern})(_|$)", words)]
    found = named + [codes for sign, codes in _SIGNS.items() if sign in text]
    found = found or [{code} for code in re.findall(r"(?:^|[(\[]|in )([A-Z]{3}) ?/ ?[kM]Wh", text)]
    return set().union(*([codes for codes in found if len(codes) == 1] or found))


def currencies_meant(currency: str) -> set[str]:
    """By a scenario's `currency`. Empty if it is no known name or code."""
    return currencies_in(currency) or set(re.findall("^[A-Z]{3}$", currency))


def other_currencies(header: str, currency: str) -> str:
    """What a header states, if that cannot be the scenario's `currency`."""
    stated, wanted = currencies_in(header), currencies_meant(currency)
    return " or ".join(sorted(stated)) if wanted and not wanted & stated else ""
