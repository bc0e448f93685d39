"""An answer at a glance, as the plain values that `controls.js` draws in the browser and in a report."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from simcore.accounts.metrics import METRICS
from windkeep.judge import Verdict
from windkeep.judge.verdicts import DOES_NOT_PAY, OTHER_EARNINGS, PAYS
from windkeep.judge.words import Speaker, in_a_word
from windkeep.report.numbers import Scale, higher_is_better, metric_scale

FIGURES = (
    "availability_time",
    "cost_per_year",
    "lost_revenue_per_year",
    "guarantee_missed_share",
    "damages_per_year",
)
_TONES = {PAYS: "good", DOES_NOT_PAY: "bad"}
Means = Mapping[str, float]


def verdict_view(verdict: Verdict, scale: Scale) -> dict[str, Any]:
    """A choice that earns otherwise has no gain to show, since a lower price would look like one."""
    code = verdict.verdict
    badge = {"code": code, "words": in_a_word(verdict).capitalize(), "tone": _TONES.get(code, "unsure")}
    gain = gain_view(verdict.gain_per_year, verdict.ci95_low, verdict.ci95_high, scale)
    return {"verdict": badge, "gain": None if code == OTHER_EARNINGS else gain}


def sentences_on(subject: str, verdict: Verdict, speaker: Speaker) -> list[str]:
    return [f"{subject} {speaker.effect(verdict)}.", *speaker.consequences(verdict)]


def gain_scale(gains: Sequence[float], currency: str) -> Scale:
    size = max((abs(gain) for gain in gains if math.isfinite(gain)), default=0)
    return metric_scale("cost_per_year", size, currency).rough()


def gain_view(mean: float, low: float, high: float, scale: Scale) -> dict[str, Any]:
    words = {"value": scale.show(mean, True), "interval": scale.interval(low, high, True)}
    return {"mean": mean, "low": low, "high": high, "unit": scale.words} | {
        name: _with_minus(text) for name, text in words.items()
    }


def figures_view(
    own: Means, base: Means | None, currency: str, metrics: Sequence[str] = FIGURES
) -> list[dict[str, str]]:
    """The means that a farm has, each beside the base's. The base sets their units."""
    figures, yardstick = [], base or own
    for metric in (metric for metric in metrics if metric in own):
        is_money = METRICS[metric].unit == METRICS["cost_per_year"].unit
        size = yardstick["cost_per_year"] if is_money else yardstick.get(metric, own[metric])
        scale = metric_scale(metric, size, currency)
        if metric == "guarantee_missed_share":
            scale = Scale(100, "% of years", 1)
        figure = {
            "label": METRICS[metric].label,
            "unit": scale.unit.removesuffix("/year") if is_money else scale.words,
            "value": scale.show(own[metric]),
        }
        if base and metric in base:
            change = scale.show(own[metric] - base[metric], signed=True)
            is_better = change.startswith("+") == higher_is_better(metric)
            tone = ("good" if is_better else "bad") if change[0] in "+-" else ""
            figure |= {
                "base": scale.show(base[metric]),
                "change": _with_minus(change) if tone else "no change",
                "tone": tone,
            }
        figures.append(figure)
    return figures


def _with_minus(text: str) -> str:
    return text.replace("-", "\N{MINUS SIGN}")
