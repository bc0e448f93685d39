"""An hourly market case, from a farm."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from scenarios.derive.caution import LEAST_DONE, Caution, Trial
from scenarios.derive.derivation import Derivation, Derived, tidy
from scenarios.derive.months import SHORE
from scenarios.derive.visits import Visits
from scenarios.derive.workload import yearly_overload
from scenarios.documents.tree import value_at
from scenarios.suggest import suggest
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from simcore.lifetime.prepared import first_sky
from simcore.lifetime.production import productions
from simcore.weather.series import MeasuredWeather

GRID_KEYS = ("lines", "generators", "network", "load", "objective")
TRIPS_SHARE = 0.5
"""Of the trips that the weather allows, the share that is filled by default. The rest is room to choose."""


def derive(farm: Derivation) -> Derived:
    farm.require_service()
    scenario, start_h = farm.scenario, farm.start_h("market", "06-01")
    edges_h = start_h + np.arange(farm.setting("market", "days") * HOURS_PER_DAY + 1)
    hours = (HOURS_PER_DAY * farm.record_days(edges_h)[:, None] + np.arange(HOURS_PER_DAY)).ravel()
    years = max(scenario.calendar.record_years, int(hours[-1]) // HOURS_PER_YEAR + 1)
    known = first_sky(scenario, years)
    visits = Visits(farm, known.weather, hours)
    chosen = _chosen_turbines(farm, visits)
    made = zip(scenario.farm.turbine_counts(), productions(scenario, *known), strict=True)
    power = {kind: each.power_mw[hours] for kind, each in made}
    wind_mw = power[farm.types[chosen[0]]]
    factors = {kind: tidy(mw.sum() / wind_mw.sum()) if wind_mw.any() else 1 for kind, mw in power.items()}
    work_h = {name: visits.length_h(name) for name in chosen}
    columns = (
        range(1, len(hours) + 1),
        (hours % HOURS_PER_DAY).tolist(),
        tidy(wind_mw),
        visits.waves_m.tolist(),
    )
    keys = {
        "turbines": [
            ["name", "work_h", "power_factor"],
            *([name, work_h.get(name, 0), factors[kind]] for name, kind in farm.types.items()),
        ],
        "vessels": [
            ["name", "transfer_h", "cost_factor", "max_wave_height_m"],
            [farm.vessel or SHORE, visits.transfer_h, 0, visits.wave_limit_m],
        ],
        "weather": [["hour", "clock", "wind_mw", "wave_height_m"], *map(list, zip(*columns, strict=True))],
        "work_cost_per_h": tidy(visits.cost_per_h),
        "shift": visits.shift,
        "crews": visits.crews,
        "rounds": visits.rounds,
        **_market(farm, known.prices_per_mwh[hours]),
    }
    farm.notes.append("the forecast is the weather of the scenario's first replication")
    farm.notes.append("the jobs' cost leaves out parts, salaries and owned vessels, which no plan changes")
    if len(power) > 1:
        farm.notes.append(f"other turbine types follow the power of {chosen[0]}, scaled to their own energy")
    if overload := yearly_overload(farm):
        farm.warnings.append(f"plan: {overload}")
    site = {"weather": MeasuredWeather(known.weather), "price_per_mwh": known.prices_per_mwh}
    derived = replace(farm.derived(keys, edges_h), known_site=site, record_hours=hours)
    if block := value_at(
        farm.loaded.document.data, ("plan", "market")
    ):  # so that a grid's faults name its lines
        derived.document.data.places.update({key: block.places[key] for key in GRID_KEYS if key in block})
    return derived


def tighten(derived: Derived, trial: Trial, confidence: float) -> Caution:
    """Visits are late when repairs need their vessel. Such days are barred, or else a crew is spared."""
    caution, crews = derived.caution, derived.document.data["crews"]
    caution = replace(caution, buffer=caution.buffer + int(trial.done_share.mean() < LEAST_DONE))
    if trial.is_on_time(confidence):
        return caution
    days = ((trial.planned_start_h - derived.start_h) // HOURS_PER_DAY).astype(int)
    shares = {day: np.mean(trial.slip_h[:, days == day] == 0) for day in np.unique(days).tolist()}
    poor = sorted((day for day in shares if shares[day] < confidence), key=shares.__getitem__)
    if crews > 1 and len(poor) > len(shares) / 3:
        return replace(caution, fewer_crews=caution.fewer_crews + 1)
    worst = (poor or [min(shares, key=shares.__getitem__)])[: math.ceil(len(shares) / 4)]
    return replace(caution, barred_days=caution.barred_days.union(worst))


def _chosen_turbines(farm: Derivation, visits: Visits) -> list[str]:
    trips, key = visits.most_trips(), "plan.market.turbines"
    if trips < visits.rounds:
        cause = (
            f"the horizon's weather allows {trips} visits to a turbine, and its service takes {visits.rounds}"
        )
        raise farm.error("plan.market", cause, "Give more `days`, or another `start`")
    usual = min(max(1, int(TRIPS_SHARE * trips * visits.crews / visits.rounds)), len(farm.services))
    stated = farm.setting("market", "turbines", usual)
    if isinstance(stated, int):
        if stated > len(farm.services):
            raise farm.error(key, f"must be at most {len(farm.services)}, the turbines that have the service")
        stated = list(farm.due)[:stated]
    for name in stated:
        if name not in farm.services:
            raise farm.error(
                key, f"there is no turbine {name} with the service", suggest(name, farm.services)
            )
    return [name for name in farm.services if name in stated]


def _market(farm: Derivation, prices: Floats) -> dict[str, Any]:
    stated = value_at(farm.loaded.document.data, ("plan", "market")) or {}
    keys = {key: stated[key] for key in GRID_KEYS if stated.get(key) is not None}
    if keys.keys() - {"objective"}:
        return keys
    if not np.ndim(farm.scenario.site.price_per_mwh):
        return keys | {"price_per_mwh": prices.item(0)}
    return keys | {"price_per_mwh": [["hour", "price_per_mwh"], *map(list, enumerate(prices.tolist(), 1))]}
