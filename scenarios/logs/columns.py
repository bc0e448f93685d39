"""What each column of a log holds, under the names that logging systems give it."""

import re
from dataclasses import dataclass
from functools import cached_property

from scenarios.logs.options import HOURS_IN, FitOptions
from scenarios.tables.names import normalise, shown, squash, without_brackets
from scenarios.tables.numerals import BLANK_WORDS
from scenarios.tables.table import Column, Table

_WHEN = "(date|time|datetime|dateandtime|timestamp|at|on)?(utc|local)?"
_UNIT = "(s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|months|y|yrs?|years)?"
_HOURS = "(h|hrs?|hours|time|timeh|minutes|mins?)"
_MONEY = "[km]?([a-z]{3})?"
_NAMES = {
    "turbine": (
        "((wind)?turbine|wtg|wt|wec|wea|anlage)(id|name|no|nr|num|number)?",
        "(asset|engine|machine|device|station|unit|system)(id|name|no|nr|num|number)?",
        "(functional)?location",
    ),
    "start": (
        f"(timestamp|time|date|event|alarm|stop|actual|downtime)?(start|started|begin|beginn|from|von){_WHEN}",
        f"(time|date)?(on|detected|raised|occurred|failure|failed|fault|opened|reported|created){_WHEN}",
        "(event|alarm)?(timestamp|datetime|date|datum|time|zeit|uhrzeit|zeitstempel)(utc|local)?",
    ),
    "end": (
        f"(timestamp|time|date|event|alarm|stop|actual|downtime)?(end|ended|ende|finish|to|bis|until){_WHEN}",
        f"(time|date)?(off|reset|cleared|restored|resolved|finished|completed|closed){_WHEN}",
        "stop(date|time|datetime|timestamp)",
    ),
    "duration": (f"(downtime|outage|stop)(duration)?{_UNIT}", f"(duration|dauer){_UNIT}"),
    "component": (
        "(main|failed)?component(name|group)?|komponente",
        "(sub)?assembly|subsystem|baugruppe|part",
        "system",
    ),
    "category": (
        "(iec|stop|failure|repair|fault|event|alarm)?(category|cat|class)|kategorie",
        "(failure)?mode|severity|(work|order|workorder|repair|maintenance|failure|event)?type",
    ),
    "code": ("(alarm|error|fault|status|event|failure)?code", "(alarm|error|fault)(id|no|nr|number)"),
    "labour": (f"(actual|total)?(labou?r{_HOURS}?|(man|person|technician|tech){_HOURS})",),
    "work": (f"(work|handson){_HOURS}",),
    "technicians": ("(noof|numberof|num|n)?(technicians|techs|persons|people)|(crew|team)size",),
    "cost": (f"(spare)?(parts?|spares|materials?)costs?{_MONEY}", f"(total)?costs?{_MONEY}|kosten"),
    "age": (
        f"(age|life|lifetime){_UNIT}",
        f"(operating|running|service)?(time{_UNIT}|hours|days|months|years)",
    ),
    "failed": ("failed|failure|censored|suspended", "event|status|state"),
    "entry": (f"(entry(age)?|ageatentry){_UNIT}",),
    "count": ("count|quantity|qty|number|n",),
}
"""By role, the likeliest first."""
LIFE_ROLES = ("turbine", "component", "category", "code", "age", "failed", "entry", "count")
EVENT_ROLES = tuple(_NAMES)[:-4]
_UNIT_WORDS = {
    "seconds": "s sec secs", "minutes": "min mins", "hours": "h hr hrs hour", "days": "d day",
    "months": "month", "years": "y yr yrs year",
}  # fmt: skip
_UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in (unit, *words.split())}
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?[\d.,' ]+([eE][-+]?\d+)?")
_DATE = re.compile(
    r".*(\d{1,4}[-/. ]+\w{1,9}[-/., ]+\d{2,4}|\w{3,9} \d\d?,? \d{4}|\d{8}T).*|\d{5,}([.,]\d+)?"
)


def first_cell(column: Column) -> str:
    cells = column.cells[:200].to_pylist()
    return next((cell[:99] for cell in cells if any(map(str.isdigit, cell[:99]))), "")


def _holds_names(column: Column) -> bool:
    """Work orders often list who went, under the header that others give to how many."""
    cells = [cell for cell in column.cells[:200].to_pylist() if cell.lower() not in BLANK_WORDS]
    return any(cells) and all(cell[0].isalpha() for cell in cells if cell)


@dataclass(frozen=True, eq=False)
class LogTable:
    """One table of a log, with the column of each role."""

    table: Table
    options: FitOptions

    @cached_property
    def is_life_table(self) -> bool:
        if self.options.age_column or self.options.start_column:
            return bool(self.options.age_column)
        age, failed, start = map(self._find, ("age", "failed", "start"))
        if not (age and failed):
            return False
        return start in (None, age) or (age.name.startswith("age") and failed.name in ("failed", "censored"))

    @cached_property
    def roles(self) -> dict[str, Column]:
        found = {role: self._find(role) for role in (LIFE_ROLES if self.is_life_table else EVENT_ROLES)}
        if found.get("end"):
            del found["duration"]
        return {role: column for role, column in found.items() if column}

    def require(self, role: str, meaning: str) -> Column:
        if role not in self.roles:
            advice = f"Set `{role}_column` to one of {self.table.listing}"
            raise self.table.error(f"has no column for {meaning}", suggestion=advice)
        return self.roles[role]

    def column(self, name: str) -> Column:
        """By its header, or else by its role."""
        return self.roles[name] if name not in self.table and name in self.roles else self.table.column(name)

    def clock(self, role: str) -> Column | None:
        """The time of day, where it stands apart from the date."""
        if ":" in first_cell(self.roles[role]):
            return None
        return next((each for each in self._named(role) if _CLOCK.fullmatch(first_cell(each))), None)

    def stated(self, label: str) -> str | None:
        """What a line above the header says, as in `# Turbine: A01`."""
        lines = (" ".join(filter(None, row)).lstrip("#/ ") for row in self.table.preamble)
        found = (re.fullmatch(rf"{label} ?: *(.+)", line, re.IGNORECASE) for line in lines)
        return next((match[1] for match in found if match), None)

    def hours_in_unit(self, column: Column, default: float | None = None) -> float:
        """How many hours one of a column's numbers stands for."""
        words = normalise(f"{column.header} {column.unit}").split("_")
        if unit := next((_UNITS[word] for word in reversed(words) if word in _UNITS), None):
            if default == 1 and unit not in ("seconds", "minutes", "hours") and not self.is_life_table:
                raise self.table.error(f"gives work in {unit}", column=column.header, suggestion="Give hours")
            return HOURS_IN[unit]
        if default or self.options.time_unit:
            return default or HOURS_IN[self.options.time_unit or ""]
        advice = f"Set `time_unit` to one of {', '.join(HOURS_IN)}"
        raise self.table.error(f"does not name the unit of {shown(column.header)}", suggestion=advice)

    def _named(self, role: str) -> list[Column]:
        names = [(squash(without_brackets(column.header)), column) for column in self.table.columns]
        return [column for pattern in _NAMES[role] for name, column in names if re.fullmatch(pattern, name)]

    def _find(self, role: str) -> Column | None:
        if stated := getattr(self.options, f"{role}_column"):
            return self.table.column(stated)
        taken = {value for key, value in self.options if key.endswith("_column") and value}
        named = [column for column in self._named(role) if column.header not in taken]
        if role in ("start", "end"):
            dated = [column for column in named if _DATE.fullmatch(first_cell(column))]
            # Of a misspelt date, the reader's own fault says more than "no such column" would.
            named = dated or [column for column in named if not _NUMBER.fullmatch(first_cell(column))]
        elif role in ("technicians", "labour"):
            named = [each for each in named if not _holds_names(each)]
        elif role in ("turbine", "component") and any(each.name == "system" for each in named):
            # `System` is the turbine only where nothing else names it.
            others = [each for each in self._named("turbine") if each.name != "system"]
            is_component = bool(others or self.options.turbine_column or self.stated("turbine"))
            named = [each for each in named if each.name != "system" or is_component == (role == "component")]
        elif role == "age":
            named = [each for each in named if each.name != "time" or _NUMBER.fullmatch(first_cell(each))]
        return named[0] if named else None
