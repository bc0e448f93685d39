"""Turn a plan against a market into tables."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from windkeep.results.market import FIGURES, MarketResult

if TYPE_CHECKING:
    from optim.market.case import MarketCase
    from optim.market.planner import Plan


def plan_figures(plan: "Plan") -> dict[str, Any]:
    settled = plan.settlement
    money = settled.objective, plan.bound, settled.farm_profit, settled.system_cost.sum()
    return dict(
        zip(FIGURES, (str(plan.status), plan.gap, *money, np.nanmean(settled.bus_prices)), strict=True)
    )


def jobs_table(plan: "Plan") -> pd.DataFrame:
    from optim.market.settlement import Booking

    return pd.DataFrame(plan.settlement.bookings, columns=Booking._fields)


def market_result(case: "MarketCase", plan: "Plan", method: str, notes: Sequence[str]) -> MarketResult:
    from optim.market.work import in_shift

    settled, hour = plan.settlement, np.arange(1, case.hours + 1)
    hours = {
        "hour": hour,
        "clock": case.clock,
        "in_shift": in_shift(case),
        "wave_height_m": case.wave_height_m,
        "highest_wave_height_m": case.highest_waves_m,
        "wind_mw": case.wind_mw,
        "potential_mw": case.farm_mw @ case.probabilities,
        "offered_mw": settled.offer_mw,
        "output_mw": settled.output_mw,
        "farm_price_per_mwh": settled.farm_price,
        "farm_margin": settled.farm_margin,
    }
    tables = {"jobs": jobs_table(plan), "hours": pd.DataFrame(hours)}
    if case.grid:
        tables["hours"] = tables["hours"].assign(
            load_mw=case.grid.load_mw.sum(axis=1), system_cost=settled.system_cost
        )
        places = pd.MultiIndex.from_product([hour, case.grid.buses], names=["hour", "bus"])
        tables["prices"] = pd.DataFrame({"price_per_mwh": settled.bus_prices.ravel()}, places).reset_index()
    facts = {
        **plan_figures(plan),
        "name": case.name,
        "currency": case.currency,
        "notes": [*notes, *plan.notes],
        "aim": case.objective,
        "method": method,
        "prices": case.prices if case.grid else "given",
        "scenarios": len(case.scenarios),
        "wave_limits_m": {vessel.name: vessel.max_wave_height_m for vessel in case.vessels},
    }
    return MarketResult(facts, tables)
