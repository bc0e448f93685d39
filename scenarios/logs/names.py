"""The names that logging systems give to columns, SAP's and Maximo's among them."""

import re

from scenarios.tables.names import squash, without_brackets
from scenarios.tables.table import Column, Table

_WHEN = "(date|time|datetime|dateandtime|timestamp|at|on|dt|d|t|datum|zeit|uhrzeit)?(utc|local)?"
_WHAT = "(timestamp|time|date|datetime|event|alarm|stop|act|actual|ist|downtime|outage|fault|failure)?"
_ID = "(id|name|no|nr|num|number)?"
_UNIT = "(in)?(s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|weeks|months|y|yrs?|years)?"
_HOURS = "(h|hrs?|hours|time|timeh|minutes|mins?)"
_MONEY = "[km]?([a-z]{3})?"
_MALFUNCTION = "(malf|malfn|malfunct|malfunctn|malfunction|breakdown|storungs?)"
_PLANNED = "(bas|basic|sched|scheduled|targ|target|planned|eck)"
ANY_TIME = (
    "(event|alarm|log|status)?(timestamp|datetime|date|datum|time|zeit|uhrzeit|zeitstempel)(utc|local)?"
)
FAULT_FLAG = "(is|has)?(fault|failure|failed)(msg|flag)?"
PLANNED_START = f"{_PLANNED}start(termin)?{_WHEN}|gstrp|gsuzp"
PLANNED_END = f"{_PLANNED}(fin|finish|end|ende|comp)(termin)?{_WHEN}|gltrp|gluzp"
NAMES = {
    "turbine": (
        f"((wind)?turbine|wtg|wt|wec|wea|anlage){_ID}",
        f"(asset|engine|machine|device|station|unit|system){_ID}",
        "(functional|functl?|func)?loc(ation)?|floc|tplnr|techn(ischer)?platz",
        f"(equipment|equip|eq){_ID}|equnr",
    ),
    "start": (
        f"{_MALFUNCTION}(start|strt|beginn){_WHEN}|start(of)?{_MALFUNCTION}{_WHEN}|ausvn|auztv",
        f"{_WHAT}(start|started|begin|beginn|from|von){_WHEN}|gstri|gsuzi",
        f"(time|date)?(of)?(on|detected|raised|occurred|failure|failed|fault|opened|reported|created){_WHEN}",
        ANY_TIME,
        f"(report|notif|notification|creation|entered|meldungs){_WHEN}|qmdat|mzeit|erdat|erzeit|(angelegt|erfasst)[au]m",
        PLANNED_START,
    ),
    "end": (
        f"{_MALFUNCTION}(end|ende){_WHEN}|end(of)?{_MALFUNCTION}{_WHEN}|ausbs|auztb",
        f"{_WHAT}(end|ended|ende|finish|to|bis|until){_WHEN}|getri|geuzi",
        f"(time|date)?(off|reset|cleared|restored|resolved|finished|completed|closed){_WHEN}",
        "stop(date|time|datetime|timestamp)?",
        PLANNED_END,
    ),
    "duration": (
        f"(total)?(downtime|outage|stop|breakdown)(dur|duration)?{_UNIT}|auszt|(ausfall|stillstands)(dauer|zeit)",
        f"(duration|dauer){_UNIT}|(hours|minutes|days)down",
    ),
    "component": (
        "(main|failed)?component(name|group)?|komponente",
        "(sub)?assembly|subsystem|baugruppe|part|objectpart",
        "system",
        "failurecode",
    ),
    "category": (
        "(iec|stop|failure|repair|fault|event|alarm)?(category|cat|class)|kategorie",
        "(failure)?mode|severity|(work|order|workorder|repair|maintenance|failure|event)?type",
        "(wo|pm|notif|notifictn|notification)type|auart|qmart|(auftrags|meldungs)art",
    ),
    "code": (
        "(alarm|error|fault|status|event|failure)?code",
        "(alarm|error|fault)(id|no|nr|number)",
        "(problem|damage)code|alarm",
    ),
    "labour": (
        f"(act|actual|total)?(labou?r{_HOURS}?|(lab|man|person|technician|tech){_HOURS})",
        "act(ual)?work|ismnw|istarbeit",
    ),
    "work": (f"(work|handson){_HOURS}",),
    "technicians": ("(noof|numberof|num|n)?(technicians|techs|persons|people)|(crew|team)size",),
    "cost": (
        f"(act|actual)?(spare)?(parts?|spares|mat|materials?)costs?{_MONEY}",
        f"(total)?costs?{_MONEY}|kosten",
        f"(total|tot|sum)?(act|actual)(total)?costs?{_MONEY}|(gesamt)?istkosten",
    ),
    "count": ("(failure|fault|event|stop)?count|(noof|numberof|num|n)?(failures|faults|occurrences)|anzahl",),
}
"""By role, the likeliest first."""
LIFE_NAMES = {
    **{role: NAMES[role] for role in ("turbine", "component", "code")},
    "category": (*NAMES["category"], "(failure|fail|fault)?(mode|cause|mechanism)|(cause|mode)offailure"),
    "age": (
        f"(age|life|lifetime){_UNIT}",
        f"(operating|running|run|service|survival|failure)?(time{_UNIT}|(kilo)?hours|days|weeks|months|years)",
        f"(ttf|timeto(failure|event)|ageat(failure|exit|removal)|exit(age)?|duration|t){_UNIT}",
        "(hours|days|weeks|months|years)(tofailure|inservice|run)",
    ),
    "failed": (
        r"(is|has|was)?(failed|failure|fail|(un|right)?cens(or|ored|oring)?|suspended|suspension|survived)"
        "(flag|indicator|status|code|type)?",
        "event|status|state",
        "(event)?observed|eventindicator|outcome|delta|fs|fors|stateforse?",
    ),
    "entry": (f"(entry(age)?|ageatentry){_UNIT}",),
    "count": (
        "count|quantity|qty|number|n",
        "freq(uency)?|(no|number)(of(units|parts|items)|instate)|anzahl",
    ),
}
_PLAIN_WHEN = "(date|time|datetime|dateandtime|timestamp|at|on)?(utc|local)?"
_PLAIN_WHAT = "(timestamp|time|date|event|alarm|stop|actual|downtime)?"
PLAIN_START = (
    f"{_PLAIN_WHAT}(start|started|begin|beginn|from|von){_PLAIN_WHEN}|{ANY_TIME}"
    f"|(time|date)?(on|detected|raised|occurred|failure|failed|fault|opened|reported|created){_PLAIN_WHEN}"
)
PLAIN_NAMES = {
    "turbine": (*NAMES["turbine"][:2], "(functional)?location"),
    "end": (
        f"{_PLAIN_WHAT}(end|ended|ende|finish|to|bis|until){_PLAIN_WHEN}|stop(date|time|datetime|timestamp)",
        f"(time|date)?(off|reset|cleared|restored|resolved|finished|completed|closed){_PLAIN_WHEN}",
    ),
    "duration": ("(downtime|outage|stop|duration|dauer)(duration)?" + _UNIT.removeprefix("(in)?"),),
    "labour": (f"(actual|total)?(labou?r{_HOURS}?|(man|person|technician|tech){_HOURS})",),
    "cost": (f"((spare)?(parts?|spares|materials?)|total)?costs?{_MONEY}|kosten",),
    "count": LIFE_NAMES["count"][:1],
}
"""The names that leave no doubt of a role. A fault in such a column refuses the log, as release 1.1 has it.
A column of any other name is a guess, so that adding to `NAMES` never refuses a log that could be read."""


def bare_name(column: Column) -> str:
    return squash(without_brackets(column.header))


def named(table: Table, *patterns: str) -> list[Column]:
    """The columns whose names fit, those of the first pattern first."""
    names = [(bare_name(column), column) for column in table.columns]
    fitting = (column for pattern in patterns for name, column in names if re.fullmatch(pattern, name))
    return list(dict.fromkeys(fitting))
