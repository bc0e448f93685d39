"""What each column of a log holds: by its name, if its cells bear that out."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from scenarios.logs import cells
from scenarios.logs.names import (
    ANY_TIME,
    LIFE_NAMES,
    NAMES,
    PLAIN_NAMES,
    PLANNED_END,
    PLANNED_START,
    bare_name,
    named,
)
from scenarios.logs.options import FitOptions
from scenarios.tables.table import Column, Table

MAX_LOOKED_AT = 100
_SURVIVOR = re.compile("(?i)(right.?)?censor|suspen")
_ORDER = (*NAMES, "failed")
_CLOCK_BESIDE = re.compile("time|zeit|clock")


@dataclass(frozen=True, eq=False)
class LogTable:
    """One table of a log, with the column of each role."""

    table: Table
    options: FitOptions
    unguessed: frozenset[str] = frozenset()
    """The roles that only a column with a plain name may play."""

    @cached_property
    def is_life_table(self) -> bool:
        if self.options.age_column or self.options.start_column:
            return bool(self.options.age_column)
        age, failed, cause = (self._find(role, LIFE_NAMES) for role in ("age", "failed", "category"))
        start = next(iter(self._candidates("start", NAMES)), None)
        if not (age and (failed or cause)):  # with survivors and no dates, it is the ages that are missing
            words = [cell for each in (failed, cause) if each for cell in cells.sample(each)]
            has_flag = failed in named(self.table, LIFE_NAMES["failed"][0]) or any(
                map(_SURVIVOR.match, words)
            )
            return has_flag and start is None and not self._written_dates()
        return start in (None, age) or bool(
            failed and age.name.startswith("age") and failed in named(self.table, LIFE_NAMES["failed"][0])
        )

    @cached_property
    def roles(self) -> dict[str, Column]:
        """A time of day that stands apart from its date is `start_time` or `end_time`."""
        names = LIFE_NAMES if self.is_life_table else NAMES
        roles = {role: column for role in names if (column := self._find(role, names))}
        if self.is_life_table:
            return roles
        if self.options.failed_column:
            roles["failed"] = self.table.column(self.options.failed_column)
        for role in ("start", "end"):
            if role in roles:
                roles |= self._date_and_time(role, roles.pop(role))
        if roles.get("duration") in (roles.get("end"), roles.get("end_time")):  # as `Stop` may be either
            roles.pop("duration", None)
        return {
            role: roles[role] for role in sorted(roles, key=lambda role: _ORDER.index(role.partition("_")[0]))
        }

    def is_guess(self, role: str) -> bool:
        """Whether neither a key nor a plain name gives this role to its column."""
        is_found = role in self.roles and not getattr(self.options, f"{role}_column")
        return is_found and self.roles[role] not in named(self.table, *PLAIN_NAMES[role])

    def require(self, role: str, meaning: str) -> Column:
        if role not in self.roles:
            advice = f"Set `{role}_column` to one of {self.table.listing}"
            raise self.table.error(f"has no column for {meaning}", suggestion=advice)
        return self.roles[role]

    def column(self, name: str) -> Column:
        """By its header, or else by its role."""
        return self.roles[name] if name not in self.table and name in self.roles else self.table.column(name)

    def stated(self, label: str) -> str | None:
        """What a line above the header says, as in `# Turbine: A01`."""
        lines = (" ".join(filter(None, row)).lstrip("#/ ") for row in self.table.preamble)
        found = (re.fullmatch(rf"{label} ?: *(.+)", line, re.IGNORECASE) for line in lines)
        return next((match[1] for match in found if match), None)

    def is_chosen_by(self, column: Column, *conditions: Iterable[str] | None) -> bool:
        """Whether `where`, or another key that names columns, names this one."""
        names = [name for each in conditions for name in ([each] if isinstance(each, str) else each or ())]
        return any(self.column(name) is column for name in names)

    def rivals(self, role: str) -> list[Column]:
        """The other columns that could play a role, unless the user chose."""
        if getattr(self.options, f"{role}_column"):
            return []
        return [column for column in self._candidates(role, NAMES) if column not in self.roles.values()]

    def time_beside(self, date: Column, role: str) -> Column | None:
        """The time of day that belongs to a column of dates. One that belongs to another date does not."""
        patterns = [each for each in NAMES[role] if re.fullmatch(each, bare_name(date))]
        patterns = [*NAMES[role]] if ANY_TIME in patterns else [*patterns, *[ANY_TIME] * (role == "start")]
        beside = self.table.columns[self.table.columns.index(date) + 1 :][:1]
        others = named(self.table, *NAMES["end" if role == "start" else "start"], *NAMES["duration"])
        beside = [each for each in beside if _CLOCK_BESIDE.search(each.name) and each not in others]
        clock = next(filter(cells.holds_clocks, named(self.table, *patterns) + beside), None)
        return None if clock is None or cells.shows_time_of_day(date) else clock

    def _date_and_time(self, role: str, column: Column) -> dict[str, Column]:
        if not cells.holds_clocks(column):
            clock = self.time_beside(column, role)
            return {role: column} | ({f"{role}_time": clock} if clock else {})
        if date := next(filter(cells.holds_dates, named(self.table, *NAMES[role])), None):
            return {role: date, f"{role}_time": column}
        return {"end_time" if role == "end" else role: column}

    def _find(self, role: str, names: dict[str, tuple[str, ...]]) -> Column | None:
        if stated := getattr(self.options, f"{role}_column"):
            return self.table.column(stated)
        found = self._candidates(role, names)
        if role == "turbine" and len(found) > 1 and self.options.turbines:
            found = [each for each in found if self._could_name_the_turbines(each)] or found
        return next(iter(found or (self._starts_by_their_cells() if role == "start" else ())), None)

    def _starts_by_their_cells(self) -> list[Column]:
        """Under any other name, a lone column of dates can only be the start. So can the months of counts."""
        ends = named(self.table, *NAMES["end"])
        ends += [self.table.column(self.options.end_column)] if self.options.end_column else []
        found = [each for each in self._written_dates() if each not in ends]
        if not found and self._find("count", NAMES):
            found = [each for each in self.table.columns[:MAX_LOOKED_AT] if cells.holds_months(each)]
        return found if len(found) == 1 else [each for each in found if "start" in each.name]

    def _written_dates(self) -> list[Column]:
        return [each for each in self.table.columns[:MAX_LOOKED_AT] if cells.starts_with_a_date(each)]

    def _could_name_the_turbines(self, column: Column) -> bool:
        """`Location` may be the farm and `Equipment` a part. A column `Turbine` is never doubted."""
        stated = self.options.turbines or 0
        most = stated if isinstance(stated, int) else len(stated)
        values = sum(map(bool, column.cells.unique().to_pylist()))
        is_numbered = column not in named(self.table, "location|system|station") or most == 1
        return column in named(self.table, NAMES["turbine"][0]) or (
            values <= most
            and (values > 1 or (is_numbered and any(map(str.isdigit, cells.first_cell(column)))))
        )

    def _candidates(self, role: str, names: dict[str, tuple[str, ...]]) -> list[Column]:
        stated = (value for key, value in self.options if key.endswith("_column") and value)
        taken = {self.table.column(name) for name in stated if name in self.table}
        patterns = PLAIN_NAMES[role] if role in self.unguessed else names[role]
        found = [each for each in named(self.table, *patterns) if each not in taken]
        if role not in ("start", "end"):
            return [each for each in found if self._fits(role, each)]
        if role == "end" and self._find("start", names) not in named(self.table, PLANNED_START):
            found = [each for each in found if each not in named(self.table, PLANNED_END)]
        # Of a misspelt date, the reader's own fault says more than "no such column" would.
        return [*filter(cells.holds_dates, found)] or [
            each
            for each in found
            if not cells.holds_numbers(each) and (cells.first_cell(each) or role == "start")
        ]

    def _fits(self, role: str, column: Column) -> bool:
        if column.name == "system":  # the turbine only where nothing else names it
            others = [each for each in named(self.table, *NAMES["turbine"][:3]) if each is not column]
            has_turbine = bool(others or self.options.turbine_column or self.stated("turbine"))
            return has_turbine == (role == "component")
        if role == "turbine":
            if self.stated("turbine") and column not in named(self.table, *PLAIN_NAMES["turbine"]):
                return False  # in one turbine's file, `Equipment` is a part
            is_blank = len(self.table) and not any(column.cells[:1].to_pylist()) and not cells.sample(column)
            return not (is_blank or (column.name == "unit" and cells.holds_units(column)))
        if role == "component" and bare_name(column) == "failurecode":  # Maximo's class of asset
            return cells.holds_words(column) and not cells.first_cell(column)
        if role == "age" and column.name == "time" and not self.options.time_unit:
            return cells.holds_numbers(column) and not cells.holds_day_counts(column)
        if role == "age":
            return cells.holds_numbers(column) or column in named(self.table, LIFE_NAMES["age"][0])
        if role == "count":
            return not (cells.holds_words(column) or cells.numbers_the_rows(column))
        return role not in ("technicians", "labour", "duration") or not cells.holds_words(column)
