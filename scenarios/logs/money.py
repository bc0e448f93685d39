"""What the header of a log's costs says of their currency and their size."""

import re

from scenarios.logs.columns import LogTable
from scenarios.series.currencies import currencies_in, other_currencies
from scenarios.tables.names import shown
from scenarios.tables.table import Column

_PREFIXES = {"k": 1e3, "t": 1e3, "m": 1e6}
_WORDS = {r"thousands?|tsd|1?[ ,.'’]?000s?": 1e3, "millions?|mio|mn": 1e6}


def cost_factor(column: Column) -> float:
    """1,000 for `kEUR`, `£k` or `EUR '000`."""
    text = f"{column.header} {column.unit}".lower().replace("_", " ")
    for prefix, rest in re.findall(r"\b([ktm]) ?([a-z]{3}\b|[€£$])", text):
        if currencies_in(rest):
            return _PREFIXES[prefix]
    for rest, prefix in re.findall(r"(\b[a-z]{3} |[€£$] ?)([km])\b", text):
        if currencies_in(rest):
            return _PREFIXES[prefix]
    return next((size for word, size in _WORDS.items() if re.search(rf"(?<!\w)({word})\b", text)), 1)


def check_costs(log: LogTable, currency: str | None, notes: list[str]) -> None:
    """Refuses another currency than the scenario's, and says how the costs were taken."""
    if not (cost := log.roles.get("cost")):
        return
    if currency and (found := other_currencies(f"{cost.header} {cost.unit}", currency)):
        cause = f"has costs in {found}, and the scenario's `currency` is {currency}"
        raise log.table.error(cause, column=cost.header, suggestion="Convert them")
    if (factor := cost_factor(cost)) != 1:
        notes.append(f"Multiplied {shown(cost.header)} by {factor:,.0f}.")
    if not any(word in cost.name for word in ("part", "spare", "material")):
        notes.append(f"Took {shown(cost.header)} as parts alone. A run adds labour and vessels to it.")
