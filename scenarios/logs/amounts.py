"""The hours, teams, costs and counts of a log's failures."""

import re

import numpy as np

from scenarios.logs.account import RowAccount
from scenarios.logs.columns import LogTable
from scenarios.logs.periods import Periods
from scenarios.logs.times import read_hours, read_numbers
from scenarios.series.currencies import currencies_in, other_currencies
from scenarios.tables.names import shown
from scenarios.tables.table import Column
from simcore.calendar import Floats

MAX_FAILURES = 5_000_000
_PREFIXES = {"k": 1e3, "t": 1e3, "m": 1e6}
_WORDS = {r"thousands?|tsd|1?[ ,.'’]?000s?": 1e3, "millions?|mio|mn": 1e6}


def read_amounts(
    account: RowAccount, periods: Periods, notes: list[str], warnings: list[str]
) -> dict[str, Floats]:
    """By role and origin. Only failures' cells are read: what other rows hold does not matter."""
    roles = [role for role in ("labour", "work", "technicians", "cost") if _header(account, role)]
    amounts = {role: _amounts(account, role) for role in roles}
    for role, values in amounts.items():
        if len(credits := np.flatnonzero(values < 0)):
            warnings.append(
                f"{_header(account, role)} is below 0 on {account.lines(credits)}. Such a row still counts. "
                "Its amount comes off the failure that it is merged with, and is otherwise taken as unknown."
            )
    if header := _header(account, "count"):
        if account.files[0].options.count_column or (not periods.is_timed and _could_count(account)):
            return amounts | {"count": _counts(account, header, notes)}
        # Beside an alarm's time it may as well count the alarm's repeats, or run on from row to row.
        warnings.append(
            f"Each row counts once. If {header} says how many failures it stands for, set `count_column`."
        )
        for log in account.files:
            log.roles.pop("count", None)
    return amounts


def _header(account: RowAccount, role: str) -> str:
    return next((shown(log.roles[role].header) for log in account.files if role in log.roles), "")


def _amounts(account: RowAccount, role: str, absent: float = np.nan) -> Floats:
    values, first = np.full(account.read, absent, float), 0
    for log in account.files:
        own, first = slice(first, first + len(log.table)), first + len(log.table)
        if role in log.roles:
            # An amount that cannot be read is unknown, as a blank one is, and the failure still counts.
            forgiving = log.options.model_copy(update={"drop_faulty_rows": True})
            kept = LogTable(log.table.select(account.open[own]), forgiving)
            column = kept.table.columns[log.table.columns.index(log.roles[role])]
            read = read_hours(kept, column, 1) if role in ("labour", "work") else read_numbers(kept, column)
            values[own][account.open[own]] = read * (cost_factor(column) if role == "cost" else 1)
    return values


def _could_count(account: RowAccount) -> bool:
    counts = _amounts(account, "count", 1)[account.open]
    return bool(((counts >= 0) & (counts % 1 == 0)).all() and 0 < counts.sum() <= MAX_FAILURES)


def _counts(account: RowAccount, header: str, notes: list[str]) -> Floats:
    counts = _amounts(account, "count", 1)
    account.drop_faulty(
        {("count", "has no whole number of failures"): ~(counts >= 0) | (counts % 1 > 0)}, notes
    )
    account.enter(counts == 0, "filtered", "Its count is 0")
    if counts[account.open].sum() > MAX_FAILURES:
        cause = f"counts {counts[account.open].sum():,.0f} failures, and the limit is {MAX_FAILURES:,}"
        raise account.error(int(np.nanargmax(counts)), cause, "Check `count_column`", "count")
    notes.append(f"Each row stands for as many failures as its {header} says. No life is fitted to them.")
    return counts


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
    if not any(word in cost.name for word in ("part", "spare", "mat")):
        notes.append(f"Took {shown(cost.header)} as parts alone. A run adds labour and vessels to it.")
