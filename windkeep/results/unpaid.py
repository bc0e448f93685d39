"""What a gain may owe to things that the scenario does not charge for."""

from collections.abc import Iterable, Iterator
from typing import Any

from optim.search.goals import LOSS_OF_PROFIT
from windkeep.report.numbers import metric_scale

UNDONE, OFF_SHIFT = "undone_work_cost_per_year", "technicians_needed_off_shift"
_TELLING_SHARE = 0.05
"""Of the gain. It is small, because undone work is priced without the vessels that it would take."""


def unpaid(differences: Iterable[Any], currency: str) -> Iterator[str]:
    """From an alternative's rows of differences. Each follows "it gains, but"."""
    changes = {row.metric: row.mean for row in differences if not row.within_noise}
    gain = -changes.get(LOSS_OF_PROFIT, 0)
    if gain <= 0:
        return
    if (undone := changes.get(UNDONE, 0)) > _TELLING_SHARE * gain:
        scale = metric_scale(LOSS_OF_PROFIT, undone, currency)
        yield f"leaves more work undone, worth at least {scale.show(undone)} {scale.unit}"
    if (people := changes.get(OFF_SHIFT, 0)) >= 0.5:
        yield f"takes {people:.1f} more people off shift, unpaid"
