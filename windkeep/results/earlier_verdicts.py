"""The verdicts of a result that was stored before there was a judge, from its stated run's differences."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from simcore.accounts.services import does_fewer_services
from windkeep.judge import verdicts
from windkeep.judge.verdicts import Verdict, with_effects
from windkeep.results.services import means_by

_SETS_EARNINGS = ("site.price_per_mwh", "finance.price_inflation_per_year")


def earlier_verdicts(
    tables: Mapping[str, pd.DataFrame], column: str, keys: Mapping[str, Iterable[str]]
) -> dict[str, Verdict]:
    """`column` names the alternatives, of which the base is first. `keys` are those that each one changes."""
    means, found = means_by(tables["metrics"], column), {}
    base, count = next(iter(means.values())), int(tables["replications"]["replication"].max())
    for name, rows in tables["differences"].groupby(column, sort=False):
        changes: dict[Any, Any] = {row.metric: row for row in rows.itertuples()}
        loss, own = changes["cost_and_lost_revenue_per_year"], means[name]
        output, usual = (
            each["energy_mwh_per_year"] + each["lost_energy_mwh_per_year"] for each in (own, base)
        )
        has_other_price = any(key.startswith(_SETS_EARNINGS) for key in keys.get(str(name), ()))
        tests = {
            verdicts.OTHER_EARNINGS: has_other_price or abs(output - usual) > 1e-3 * usual,
            verdicts.TOO_FEW_EVENTS: count == 1,
            verdicts.WITHIN_NOISE: loss.within_noise,
            verdicts.DOES_NOT_PAY: loss.mean > 0,
            verdicts.SKIPS_SERVICES: does_fewer_services(own, base),
        }
        word = next((word for word, holds in tests.items() if holds), verdicts.PAYS)
        verdict = Verdict(word, 0.0 - loss.mean, -loss.ci95_high, -loss.ci95_low, count, years=0)
        is_moved = not changes["availability_time"].within_noise
        found[str(name)] = with_effects(verdict, own, base)._replace(moves_availability=is_moved)
    return found
