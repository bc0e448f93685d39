"""From a typed case back to keys, which load as the same case."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from optim.market.case import Job, Level, Line, MarketCase, Turbine, Vessel
from optim.market.settlement import book
from scenarios.market.loading import SETTINGS

Rows = list[list[Any]]


def case_keys(case: MarketCase) -> dict[str, Any]:
    """The case with every table inline, as rows under a header."""
    hours = range(1, case.hours + 1)
    weather = zip(hours, case.clock.tolist(), case.wind_mw.tolist(), case.wave_height_m.tolist(), strict=True)
    keys = {"format": 1, **{key: getattr(case, key) for key in SETTINGS}}
    keys |= {
        "turbines": _turbines(case.turbines),
        "vessels": _rows(Vessel._fields, case.vessels),
        "weather": _rows(("hour", "clock", "wind_mw", "wave_height_m"), weather),
        **_market_keys(case),
    }
    if case.levels:
        levels = _rows(Level._fields, case.levels)
        keys["uncertainty"] = {"levels": levels, "wind_sd_mw": case.wind_sd_mw, "wave_sd_m": case.wave_sd_m}
    if case.transfers_h:
        transfers = ((*pair, transfer_h) for pair, transfer_h in case.transfers_h.items())
        keys["transfers"] = _rows(("turbine", "vessel", "transfer_h"), transfers)
    if case.forced_outages:
        keys["forced_outages"] = _rows(("turbine", "hour"), sorted(case.forced_outages))
    if case.fixed:
        ends = (book(case, job).end_hour for job in case.fixed)
        jobs = ((*job[:3], end) for job, end in zip(case.fixed, ends, strict=True))
        keys["fixed"] = {"jobs": _rows((*Job._fields[:3], "end_hour"), jobs)}
    if case.from_hour > 1:
        keys["replan"] = {"from_hour": case.from_hour}
    return keys


def _turbines(turbines: Sequence[Turbine]) -> Rows:
    columns = Turbine._fields[: Turbine._fields.index("owner")]
    if not any(turbine.owner for turbine in turbines):
        return _rows(columns, (turbine[: len(columns)] for turbine in turbines))
    rows = (
        (each.place, *each[1 : len(columns)], each.name[len(each.place) + 1 :] or None) for each in turbines
    )
    return _rows((*columns, "job"), rows)


def _market_keys(case: MarketCase) -> dict[str, Any]:
    if (grid := case.grid) is None:
        prices = _rows(("hour", "price_per_mwh"), enumerate(map(float, case.market), 1))  # type: ignore[arg-type]
        return {"price_per_mwh": prices, "farm_cost_per_mwh": case.farm_cost_per_mwh}
    farm = ("Wind farm", grid.farm_bus, float(case.farm_mw.max()), case.farm_cost_per_mwh, 0, 1)
    columns = ("name", "bus", "capacity_mw", "variable_cost", "outage_h", "is_farm")
    load = ((hour, *row) for hour, row in enumerate(grid.load_mw.tolist(), 1))
    return {
        **({"lines": _rows(Line._fields, grid.lines)} if grid.lines else {}),
        "generators": _rows(columns, [*((*unit, 0) for unit in grid.generators), farm]),
        "load": _rows(("hour", *(f"bus{bus}" for bus in grid.buses)), load),
    }


def _rows(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Rows:
    """No limit is a blank."""
    return [list(header), *([None if cell == math.inf else cell for cell in row] for row in rows)]
