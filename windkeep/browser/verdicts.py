"""The page's only calls of `compare`, whose judgements it shows as they come."""

import time
from collections.abc import Callable, Mapping
from contextvars import copy_context
from typing import Any

from windkeep.api.compare import WATCHER, compare
from windkeep.browser import charts
from windkeep.browser.farm import MOST_REPLICATIONS, Changes, Farm
from windkeep.browser.lane import Job
from windkeep.judge import Judgement
from windkeep.judge.evidence import Evidence
from windkeep.judge.verdicts import TOO_FEW_EVENTS, WITHIN_NOISE
from windkeep.report.numbers import count
from windkeep.results.base import Result
from windkeep.results.cards import figures_view, gain_scale, sentences_on, verdict_view

_NAME = "this what-if"
_FIRST_LOOK = 3
"""Lifetimes that are judged on their own first, so that a figure comes at once."""
_BETWEEN_VIEWS_S = 0.4
_UNPRICED = "Only the scenario's own prices count: a better vessel is free unless you raise its day rate."
_OPEN = (WITHIN_NOISE, TOO_FEW_EVENTS)

View = Callable[[Judgement, bool], dict[str, Any]]
"""What the page shows of a judgement, given whether it is the last."""


def answer(farm: Farm, changes: Changes, job: Job) -> None:
    result = _compare(farm, {_NAME: changes}, job, _answer_view, with_first_look=True)
    job.update(warnings=result.warnings)


def side_by_side(farm: Farm, kept: Mapping[str, Changes], job: Job) -> None:
    job.result = _compare(farm, kept, job, lambda judgement, is_last: {"cards": _cards(judgement, is_last)})
    job.update(sentences=job.result.answer(), warnings=job.result.warnings)


def _compare(
    farm: Farm, variants: Mapping[str, Changes], job: Job, view: View, with_first_look: bool = False
) -> Result:
    engine = farm.engine_for(*variants.values())
    common: dict[str, Any] = farm.options | {"scenario": farm.with_variants(variants), "engine": engine}
    stated, shown_at = farm.loaded.stated_replications, 0.0

    def run(watch: Callable[[Judgement], None], **options: Any) -> Result:
        context = copy_context()
        context.run(WATCHER.set, watch)
        return context.run(compare, **common | options)

    def show_first_look(judgement: Judgement) -> None:
        if judgement.is_final:
            job.update(**view(judgement, False))

    def show(judgement: Judgement) -> None:
        nonlocal shown_at
        is_news = (
            time.monotonic() > shown_at + _BETWEEN_VIEWS_S
            and judgement.judged.base.replications > _FIRST_LOOK
        )
        if judgement.is_final or is_news:
            job.update(**view(judgement, judgement.is_final))
            shown_at = time.monotonic()

    if with_first_look and not (stated and stated <= _FIRST_LOOK):
        run(show_first_look, replications=_FIRST_LOOK, workers=farm.workers if engine else 1)
    return run(show)


def _answer_view(judgement: Judgement, is_last: bool) -> dict[str, Any]:
    cases, verdict, speaker = judgement.judged, judgement.verdicts[_NAME], judgement.speaker()
    simulations, (card,) = count(verdict.replications, "simulation"), _cards(judgement, is_last)
    if is_last or verdict.verdict not in _OPEN:
        card["sentences"] = sentences_on("This what-if", verdict, speaker)
    else:
        card["sentences"] = [f"It is too early to say after {simulations}. More are running."]
    needed = min(verdict.replications_needed or 0, MOST_REPLICATIONS)
    return {
        "card": card,
        "chart": charts.downtime(_downtime(cases.base), _downtime(cases.choices[_NAME])),
        "basis": f"From {simulations}. {speaker.meaning()} {_UNPRICED}"
        if is_last
        else f"{simulations} so far.",
        "more": needed if is_last and needed > verdict.replications else None,
    }


def _cards(judgement: Judgement, is_last: bool) -> list[dict[str, Any]]:
    cases, verdicts, speaker = judgement.judged, judgement.verdicts, judgement.speaker()
    scale = gain_scale([each.gain_per_year for each in verdicts.values()], speaker.currency)
    cards = []
    for name, verdict in verdicts.items():
        own, base = (_means(each, verdict.replications) for each in (cases.choices[name], cases.base))
        card = {
            "name": name,
            "simulations": verdict.replications,
            "period": f"Yearly means {speaker.horizon}",
            **verdict_view(verdict, scale),
        }
        if not is_last:
            card["verdict"] = {"code": "", "words": "Simulating…", "tone": "unsure"}
        cards.append(card | {"figures": figures_view(own, base, speaker.currency)})
    return cards


def _means(evidence: Evidence, replications: int) -> dict[str, float]:
    return {metric: float(values[:replications].mean()) for metric, values in evidence.values.items()}


def _downtime(evidence: Evidence) -> dict[str, float]:
    """The share of availability that is lost to each cause."""
    sums = evidence.mean_lifetime
    causes = {key.detail for key in sums.series if key.quantity == "downtime_h"}
    return {
        cause: (sums.total("downtime_h", detail=cause) / sums.total("turbine_h")).item() for cause in causes
    }
