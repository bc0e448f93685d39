"""Sliders over the stored points of a grid sweep, for its report."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from scenarios.labels import label_of
from windkeep.judge.tables import read_verdicts
from windkeep.judge.verdicts import PAYS
from windkeep.judge.words import Speaker
from windkeep.report.assumptions import brief
from windkeep.report.blocks import Controls, Section
from windkeep.report.numbers import horizon
from windkeep.results.base import jsonable
from windkeep.results.cards import FIGURES, figures_view, gain_scale, sentences_on, verdict_view
from windkeep.results.services import means_by
from windkeep.results.sweep_answer import in_words

MOST_POINTS = 5000
"""Each adds about 1 kB to the report."""


def controls(facts: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> list[Section]:
    """A sweep that an earlier release stored has no verdicts, and shows its figures alone."""
    points, currency = dict(enumerate(facts["points"], 1)), facts["currency"]
    if facts["method"] != "grid" or not 1 < len(points) <= MOST_POINTS:
        return []
    steps = {key: _steps([point[key] for point in points.values()]) for key in facts["parameters"]}
    places = {
        number: ",".join(str(values.index(point[key])) for key, values in steps.items())
        for number, point in points.items()
    }
    verdicts = read_verdicts(tables["verdicts"]) if "verdicts" in tables else {}
    held = facts.get("judged_at_same", [])
    unchanged = [number for number, each in verdicts.items() if each.ci95_low == each.ci95_high == 0]
    as_it_is = unchanged[0] if unchanged and not held else None
    means, metrics = means_by(tables["metrics"], "point"), list(dict.fromkeys([*FIGURES, *facts["shown"]]))
    speaker, scale = Speaker(facts), gain_scale([each.gain_per_year for each in verdicts.values()], currency)

    def card(number: int) -> dict[str, Any]:
        base = means[as_it_is] if as_it_is and number != as_it_is else None
        figures = figures_view(means[number], base, currency, metrics)
        shown = {"period": f"Yearly means over {horizon(facts)}", "figures": figures, "sentences": []}
        if number == as_it_is or not verdicts:
            return shown | {"title": "The same as the farm as it is" if verdicts else f"Point {number}"}
        shared = in_words({key: points[number][key] for key in held}, currency)
        against = f"Against the farm with {shared}" if held else "Against the farm as it is"
        sentences = sentences_on(f"{against}, this", verdicts[number], speaker)
        return shown | verdict_view(verdicts[number], scale) | {"sentences": sentences}

    paying = [number for number, verdict in verdicts.items() if verdict.verdict == PAYS]
    shortcuts = {
        "Best point": min(paying, key=lambda number: verdicts[number].rank, default=None),
        "As it is": as_it_is,
    }
    content = {
        "axes": [_axis(key, values, facts) for key, values in steps.items()],
        "cards": {places[number]: card(number) for number in points},
        "shortcuts": [[words, places[number]] for words, number in shortcuts.items() if number],
    }
    return [Section("Try the settings", [Controls(jsonable(content))])]


def _steps(values: list[Any]) -> list[Any]:
    """Each once, and numbers in rising order."""
    distinct = list({repr(value): value for value in values}.values())
    return sorted(set(distinct)) if all(map(_is_number, distinct)) else distinct


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _axis(key: str, values: list[Any], facts: Mapping[str, Any]) -> dict[str, Any]:
    label = label_of(key, facts.get("assumed", {}).get("keys"))

    def said(value: Any) -> str:
        if _is_number(value):
            return label.said(value, facts["currency"])
        return "not set" if value is None else brief(value)

    return {"label": str(label), "values": list(map(said, values))}
