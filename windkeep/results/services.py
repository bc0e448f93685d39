"""The services done, as every ranking shows them beside the money."""

from collections.abc import Iterable, Mapping

import pandas as pd

from simcore.accounts.metrics import METRICS
from simcore.accounts.services import NUMBER_DONE, SHARE_DONE, does_fewer_services
from windkeep.report.numbers import higher_is_better

Means = Mapping[str, float]
"""One alternative's means, by metric."""

SERVICES_HEADER = "Services done (%)"
FLAG = "with fewer services"
FLAG_MEANING = (
    f'A gain "{FLAG}" skips some or makes them rarer, and may only put off work that the farm needs.'
)


def means_by(metrics: pd.DataFrame, column: str) -> dict[object, dict[str, float]]:
    """Each alternative's means, from a table of estimates in which `column` names the alternative."""
    means: dict[object, dict[str, float]] = {}
    for name, metric, mean in zip(metrics[column], metrics["metric"], metrics["mean"], strict=True):
        means.setdefault(name, {})[metric] = mean
    return means


def have_services(alternatives: Iterable[Means]) -> bool:
    return any(not pd.isna(means.get(SHARE_DONE)) for means in alternatives)


def services_cell(means: Means) -> str:
    share = means.get(SHARE_DONE)
    return "–" if share is None or pd.isna(share) else f"{100 * share:.1f}"


def gains_with_fewer_services(means: Means, base: Means, metrics: Iterable[str]) -> bool:
    """Whether it beats the base in any of the metrics while it does fewer services."""

    def gains(metric: str) -> bool:
        change = means[metric] - base[metric]
        return change > 0 if higher_is_better(metric) else change < 0

    ranked = set(metrics).intersection(METRICS, means.keys(), base.keys()) - {SHARE_DONE, NUMBER_DONE}
    return does_fewer_services(means, base) and any(map(gains, ranked))


def flagged(verdict: str, means: Means, base: Means, metric: str) -> str:
    """The words for a difference, with the flag if it is such a gain."""
    return f"{verdict}, {FLAG}" if gains_with_fewer_services(means, base, [metric]) else verdict
