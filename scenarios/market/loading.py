"""From a case's document to the typed case."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from optim.market.case import Grid, MarketCase, sample_forced_outages
from scenarios.documents import Document
from scenarios.farm.turbines import curve_notes, load_turbine
from scenarios.market import farm
from scenarios.market.grid import grid_from_network, grid_from_tables
from scenarios.market.prices import given_prices
from scenarios.market.reading import Reading
from scenarios.market.schema import Fixed, MarketCaseFile
from scenarios.market.weather import Weather, read_weather
from scenarios.suggest import suggest
from simcore.calendar import Floats

SETTINGS = (
    *("name", "currency", "work_cost_per_h", "shift", "crews", "rounds"),
    *("objective", "prices", "wake", "stochastic", "alarms"),
)
"""The keys that the file and the typed case share."""


class LoadedCase(NamedTuple):
    case: MarketCase
    file: MarketCaseFile
    notes: list[str]


def load_case(document: Document) -> LoadedCase:
    file, reading = document.validate(MarketCaseFile), Reading(document)
    _check_keys(reading, file)
    curve = load_turbine(file.turbine, Path()) if file.turbine else None
    reading.notes += curve_notes(file.turbine, Path()) if file.turbine else []
    turbines = reading.table("turbines", file.turbines, farm.read_turbines)
    vessels = reading.table("vessels", file.vessels, farm.read_vessels)
    weather = read_weather(reading, file.weather, curve)
    spread = file.uncertainty
    levels = reading.table("uncertainty.levels", spread and spread.levels, farm.read_levels)
    reading.settle()
    assert turbines and vessels and weather
    market, farm_cost = _market(reading, file, weather)
    case = MarketCase(
        market,
        turbines,
        vessels,
        clock=weather.clock,
        wind_mw=weather.wind_mw,
        wave_height_m=weather.wave_height_m,
        **{key: getattr(file, key) for key in SETTINGS},
        farm_cost_per_mwh=farm_cost,
        levels=levels or (),
        wind_sd_mw=spread.wind_sd_mw if spread else 0,
        wave_sd_m=spread.wave_sd_m if spread else 0,
        from_hour=file.replan.from_hour if file.replan else 1,
    )
    if case.from_hour > case.hours:
        reading.blame("replan.from_hour", f"must be at most {case.hours}, the last hour")
    _check_names(reading, case)
    case = _with_jobs(reading, file, case)
    reading.settle()
    return LoadedCase(case, file, reading.notes)


def _check_keys(reading: Reading, file: MarketCaseFile) -> None:
    if file.price_per_mwh is not None:
        chosen, barred = "price_per_mwh", ["lines", "generators", "network", "load"]
        if file.objective != "profit":
            reading.blame("objective", f"{file.objective} needs a grid", "With given prices, use profit")
    elif file.network:
        chosen, barred = "network", ["lines", "generators"]
    elif file.generators is not None and file.load is not None:
        chosen, barred = "generators", ["farm_cost_per_mwh"]
    else:
        hint = "Give `price_per_mwh`, or a `network`, or `generators` with `lines` and `load`"
        chosen, barred = "", []
        reading.blame("generators" if file.generators is None else "load", "is missing", hint)
    for key in barred:
        if getattr(file, key) is not None:
            reading.blame(key, f"cannot stand beside `{chosen}`", "Remove one of them")
    if file.stochastic and not file.uncertainty:
        reading.blame("stochastic", "needs `uncertainty`, which gives the scenarios")


def _market(reading: Reading, file: MarketCaseFile, weather: Weather) -> tuple[Grid | Floats, float]:
    cost, hours = file.farm_cost_per_mwh or 0.0, len(weather.clock)
    if file.network:
        return grid_from_network(reading, file, file.network, hours), cost
    if file.price_per_mwh is None:
        return grid_from_tables(reading, file, hours)
    return given_prices(reading, file, hours, weather.start), cost


def _check_names(reading: Reading, case: MarketCase) -> None:
    for unit in case.generators:
        if unit.name in case.turbine_index:
            reading.blame("turbines", f"{unit.name} names both a turbine and a generator")
    for name in case.alarms:
        if name not in case.turbine_index and name in case.places:
            jobs = ", ".join(case.turbines[index].name for index in case.places[name])
            reading.blame(("alarms", name), f"{name} has named jobs", f"Name one: {jobs}")
        elif name not in case.turbine_index:
            reading.blame(("alarms", name), f"there is no turbine {name}", suggest(name, case.turbine_index))
        elif not case.turbines[case.turbine_index[name]].work_h:
            reading.blame(("alarms", name), f"{name} has no job to do, since its work_h is 0")


def _with_jobs(reading: Reading, file: MarketCaseFile, case: MarketCase) -> MarketCase:
    """With the tables that name turbines, vessels and generators."""
    transfers = reading.table("transfers", file.transfers, farm.read_transfers, case)
    if file.forced_outages == "sampled":
        forced = sample_forced_outages(case.turbines, case.hours, file.seed)
    else:
        forced = (
            reading.table("forced_outages", file.forced_outages, farm.read_forced_outages, case)
            or frozenset()
        )
    fixed = None
    if file.fixed:
        free = _free_units(reading, file.fixed, case)
        fixed = reading.table("fixed.jobs", file.fixed.jobs, farm.read_fixed_jobs, case, free)
    return replace(case, transfers_h=transfers or {}, forced_outages=forced, fixed=fixed or ())


def _free_units(reading: Reading, fixed: Fixed, case: MarketCase) -> set[str]:
    kinds = {"turbines": list(case.turbine_index), "generators": [unit.name for unit in case.generators]}
    by_turbine = {name: [case.turbines[job].name for job in jobs] for name, jobs in case.places.items()}
    meanings = kinds | by_turbine | {name: [name] for names in kinds.values() for name in names}
    free: set[str] = set()
    for name in [fixed.free] if isinstance(fixed.free, str) else fixed.free:
        if name not in meanings:
            reading.blame("fixed.free", f"there is no unit {name}", suggest(name, meanings))
        free.update(meanings.get(name, ()))
    return free
