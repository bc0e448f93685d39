"""The simple rules that a plan must beat. Each is a few keys of a scenario."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from policies import Corrective
from scenarios.derive.derivation import Derived
from scenarios.derive.due import dates_matter
from scenarios.derive.services import with_calendar
from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.logistics import Charter
from simcore.scenario import Scenario

Terms = dict[str, Any]
"""The keys of a vessel's `charter` that say when it comes."""

NEVER: Terms = {"call_at_backlog": 10**9}
NO_CALL: Terms = {
    "call_at_backlog": None,
    "call_at_output_loss": None,
    "max_wait_days": None,
    "arrives_on": (),
}
_BACKLOGS = (1, 2, 4, 7)
_MONTHS = ((5,), (7,), (9,), (4, 9), (2, 5, 8, 11))
_LONGEST_WAITS_DAYS = (120, 240)
_CAMPAIGNS = ((0, 0), (0, 0.5), (0.25, 0), (0.25, 0.25), (0.25, 0.5), (0.375, 0), (0.375, 0.25), (0.5, 0))
"""When the services begin to fall due, and for how long, as shares of the horizon."""


class Rule(NamedTuple):
    words: str
    applied_to: Callable[[Scenario], Scenario]


OWN = Rule("the scenario's own policy", lambda scenario: scenario)


def service_rules(derived: Derived, end_h: float) -> list[Rule]:
    """Campaigns. Where the dates matter they stay, and a late service goes ahead of repairs instead."""
    scenario, start_h = derived.farm.scenario, derived.start_h
    if dates_matter(scenario, derived.due):
        waits = (0, 30, 90) if isinstance(scenario.policy, Corrective) else ()
        changes = ({"service_overdue_days": days} for days in waits)
        return [OWN, *(Rule(f"policy.{in_words(each)}", partial(_with_policy, each)) for each in changes)]
    rules, days, names = [OWN], (end_h - start_h) / HOURS_PER_DAY, set(derived.services.values())
    for begin, length in _CAMPAIGNS:
        first_day = (scenario.age_h + start_h) / HOURS_PER_DAY + int(begin * days)
        keys = {"first_due_day": first_day, "spread_days": int(length * days)}
        words = f"a campaign, with the service's {in_words(keys)}"
        rules.append(Rule(words, partial(with_calendar, names=names, changes=keys)))
    return rules


def first_terms(own: Charter) -> list[Terms]:
    """Its own, calls at a backlog, and the same dates every year."""
    stated = {key: getattr(own, key) for key, nothing in NO_CALL.items() if getattr(own, key) != nothing}
    by_backlog = ({"call_at_backlog": backlog} for backlog in _BACKLOGS)
    terms = [stated or {"call_at_backlog": 1}, *by_backlog, *map(_on_the_first_of, _MONTHS)]
    return [each for place, each in enumerate(terms) if each not in terms[:place]]


def terms_near(best: Terms) -> Iterator[Terms]:
    if backlog := best.get("call_at_backlog"):
        yield from (best | {"call_at_backlog": each} for each in (backlog - 1, backlog + 1) if each)
        yield from (best | {"max_wait_days": days} for days in _LONGEST_WAITS_DAYS if backlog > 1)
    if dates := best.get("arrives_on"):
        months = [int(date.split("-")[0]) for date in dates]
        yield from (best | _on_the_first_of([month + step for month in months]) for step in (-1, 1))


def comes_in_time(terms: Terms, scenario: Scenario, earliest_h: float) -> bool:
    first_h = min(
        (scenario.calendar.next_h(date, 0) for date in terms.get("arrives_on", ())), default=math.inf
    )
    return first_h >= earliest_h


def with_terms(scenario: Scenario, terms: Mapping[str, Terms]) -> Scenario:
    """The vessel types that are named come by these terms alone."""
    vessels = dict(scenario.vessels)
    for name, keys in terms.items():
        if own := vessels[name].charter:
            vessels[name] = vessels[name].model_copy(
                update={"charter": own.model_copy(update=NO_CALL | keys)}
            )
    return scenario.model_copy(update={"vessels": vessels})


def in_words(keys: Mapping[str, Any]) -> str:
    def shown(value: Any) -> str:
        return f"[{', '.join(value)}]" if isinstance(value, tuple | list) else f"{value:g}"

    return " and ".join(f"{key}: {shown(value)}" for key, value in keys.items())


def _on_the_first_of(months: Any) -> Terms:
    return {"arrives_on": tuple(sorted(f"{(month - 1) % 12 + 1:02}-01" for month in months))}


def _with_policy(changes: dict[str, Any], scenario: Scenario) -> Scenario:
    return scenario.model_copy(update={"policy": scenario.policy.model_copy(update=changes)})
