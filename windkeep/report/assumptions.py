"""The section "What was assumed", from the values of `results/assumed.py`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from policies import BUILT_IN
from scenarios.schema import DEFAULT_POLICY
from simcore.inputs.farm import task_name
from simcore.inputs.logistics import Vessel
from simcore.inputs.technicians import Technicians
from simcore.scenario import ScenarioSettings
from simcore.weather.climate import BUILT_IN_CLIMATES
from windkeep.report.blocks import Item, Table
from windkeep.report.numbers import count, horizon, listed, setting
from windkeep.results.assumed import dotted

_MOST_IN_A_CELL, _MOST_ROWS = 12, 500
_YEARS = set(range(1901, 2100)) - {2000}
_KINDS = {
    "transfer": "crew transfer vessel",
    "work": "work vessel",
    "service": "service operation vessel",
    "helicopter": "helicopter",
    "tug": "tug",
}


def assumptions(assumed: Mapping[str, Any]) -> list[Item]:
    keys, found = dict(assumed["keys"]), assumed.get("found", {})
    farm = keys.pop("scenario", None) or (keys if "farm" in keys else None)  # a fit holds its scenario
    items: list[Item] = [*_changes(assumed["changes"], keys)]
    if farm is not keys:
        items += _settings("Settings", keys, folded=False)
    if farm:
        with suppress(ValidationError):  # an edited resolved.yaml is only listed
            settings = ScenarioSettings.model_validate(
                {key: farm[key] for key in ScenarioSettings.model_fields if key in farm}
            )
            items += [_overview(farm, settings, found), *_fleet(settings), *_tasks(farm, settings.currency)]
        items += _settings(
            "The other keys, as stated", farm | {"farm": _without_tasks(farm["farm"])}, folded=True
        )
    return items


def brief(value: Any) -> str:
    """A value in a table's cell."""
    if isinstance(value, Mapping):
        if len(value) > _MOST_IN_A_CELL:
            return count(len(value), "value")
        return ", ".join(f"{key}: {brief(item)}" for key, item in value.items()) or "none"
    if not isinstance(value, list):
        return "–" if value is None else _amount(value)
    if len(value) <= _MOST_IN_A_CELL and not any(isinstance(item, list | Mapping) for item in value):
        return ", ".join(map(brief, value)) or "none"
    if all(isinstance(item, int | float) for item in value):
        return f"{count(len(value), 'value')}, from {_amount(min(value))} to {_amount(max(value))}"
    return count(len(value), "row")


def _amount(value: Any) -> str:
    is_large = isinstance(value, int | float) and 1000 <= abs(value) < 1e15 and value not in _YEARS
    return f"{value:,.0f}" if is_large else setting(value)


def _changes(changes: Mapping[str, Mapping[str, Any]], keys: Mapping[str, Any]) -> list[Table]:
    before, rows = dotted(keys), []

    def old(key: str) -> str:
        block = {
            name.removeprefix(f"{key}."): each for name, each in before.items() if name.startswith(f"{key}.")
        }
        return brief(before.get(key, block or "not stated"))

    for name, own in changes.items():
        rows += [
            [name, key, old(key), "removed" if value is None else brief(value)] for key, value in own.items()
        ] or [[name, "nothing", "", ""]]
    return [Table("What each variant changes", ["Variant", "Setting", "From", "To"], rows)] if rows else []


def _overview(keys: Mapping[str, Any], settings: ScenarioSettings, found: Mapping[str, Any]) -> Table:
    site, money = keys.get("site") or {}, settings.currency
    rows = {
        "Farm": _farm(keys["farm"], found),
        "Length of a run": horizon(dict(settings)),
        "Port": f"{brief(site.get('port_distance_km', 0))} km away",
        "Weather": _weather(site.get("weather", BUILT_IN_CLIMATES[0]), found.get("weather")),
        "Price of power": _price(site.get("price_per_mwh", 0), found.get("mean_price_per_mwh"), money),
        "Technicians": _technicians(settings.technicians, money),
        "Policy": _policy(keys.get("policy") or {}, found.get("policy", {})),
    }
    if settings.logistics == "ideal":
        rows["Logistics"] = "Ideal: no job waits for a vessel, a team or the weather"
    if settings.spare_parts:
        rows["Spare parts"] = "; ".join(
            f"{name}: {part.stock} in stock, delivered in {part.lead_time_days:g} days"
            for name, part in settings.spare_parts.items()
        )
    rows |= {key.capitalize(): brief(dotted(keys[key])) for key in ("contract", "finance") if keys.get(key)}
    return Table("", ["", ""], list(rows.items()))


def _source(stated: Any) -> str:
    """The file, the files or the built-in name."""
    if isinstance(stated, list):
        return listed([_source(each) for each in stated])
    if not isinstance(stated, Mapping):
        return str(stated)
    return next((_source(stated[key]) for key in ("file", "files", "climate", "name") if key in stated), "")


def _farm(farm: Mapping[str, Any], found: Mapping[str, Any]) -> str:
    number = found.get("turbines", farm.get("turbines"))
    types = [name for name in (_source(farm.get("turbine", "")), *(farm.get("turbine_types") or ())) if name]
    text = (count(int(number), "turbine") if number else "Turbines") + f" ({listed(types)})" * bool(types)
    text += f", {found['rated_mw']:,.4g} MW in all" if found else ""
    text += f", laid out as in {file}" if (file := _source(farm.get("layout") or "")) else ""
    return text + (f", {brief(age)} years old" if (age := farm.get("age_years")) else "")


def _weather(stated: Any, record: Mapping[str, float] | None) -> str:
    source = _source(stated) or BUILT_IN_CLIMATES[0]
    if source in BUILT_IN_CLIMATES:
        return f"Generated from the built-in climate {source}, which is not this site's own"
    if isinstance(stated, Mapping) and stated.get("sampling") == "generate":
        return f"Generated from a climate fitted to {source}"
    if not record:
        return source
    means = f"{record['wind_m_s']:.1f} m/s at the hub and {record['wave_m']:.2f} m"
    return f"{source}: {count(int(record['years']), 'year')}, with a mean wind and wave height of {means}"


def _price(stated: Any, mean: float | None, money: str) -> str:
    if isinstance(stated, int | float):
        return f"{stated:g} {money}/MWh" if stated else "None is given, so downtime costs nothing"
    return _source(stated) + ("" if mean is None else f", with a mean of {mean:,.1f} {money}/MWh")


def _technicians(pool: Technicians, money: str) -> str:
    def crew(number: int, shift: str, yearly: float, daily: float) -> str:
        pay = [f"{rate:,.0f} {money} a {each}" for rate, each in ((yearly, "year"), (daily, "day")) if rate]
        return f"{number:,}, working {shift}, " + (f"at {' and '.join(pay)} each" if pay else "unpaid")

    crews = [crew(pool.count, pool.shift, pool.cost_per_person_year, pool.day_rate)] * bool(pool.count)
    for name, own in pool.crews.items():
        season = f", from {own.season.start} to {own.season.end}" if own.season else ""
        crews.append(f"{name}: {crew(own.count, own.shift or pool.shift, *pool.pay_of(own))}{season}")
    return "; ".join(crews) or "No pool" + f". Teams cost {pool.day_rate:,.0f} {money} a person-day" * bool(
        pool.day_rate
    )


def _policy(stated: Any, defaults: Mapping[str, Any]) -> str:
    keys = dict(stated) if isinstance(stated, Mapping) else {"name": stated}
    name = keys.pop("name", DEFAULT_POLICY)
    meaning = (BUILT_IN[name].__doc__ or "").partition("\n\n")[0] if name in BUILT_IN else ""
    used = {key: value for key, value in {**defaults, **keys}.items() if value not in (None, [], {})}
    return " ".join([f"{name}.", *meaning.replace("`", "").split(), f"({brief(used)})" * bool(used)]).strip()


def _fleet(settings: ScenarioSettings) -> list[Table]:
    def limits(vessel: Vessel) -> str:
        each = ((vessel.max_wave_height_m, "m waves"), (vessel.max_wind_speed_m_s, "m/s wind"))
        words = [f"{limit:g} {unit}" for limit, unit in each if limit]
        words += ["waves by period"] * bool(vessel.max_wave_height_m_by_period_s)
        words += [f"{vessel.min_visibility_km} km visibility"] * bool(vessel.min_visibility_km)
        return f"up to {', '.join(words)}" if words else "any"

    def hire(vessel: Vessel) -> str:
        if not (terms := vessel.charter):
            return "by the hour" if settings.logistics == "ideal" else "all year"
        cost = f" and {terms.mobilisation_cost:,.0f} {settings.currency}" * bool(terms.mobilisation_cost)
        return f"charters of {terms.duration_days:g} days; {terms.mobilisation_days:g} days{cost} to mobilise"

    def rate(vessel: Vessel) -> str:
        months = vessel.day_rate_by_month
        rates = sorted({months.get(month, vessel.day_rate) for month in range(1, 13)})
        return f"{rates[0]:,.0f}" + f" to {rates[-1]:,.0f}" * (len(rates) > 1)

    rows = [
        [
            name,
            _KINDS[each.behaviour],
            str(each.count),
            rate(each),
            brief(each.seats),
            limits(each),
            hire(each),
        ]
        for name, each in settings.vessels.items()
    ]
    header = ["Vessel", "Kind", "Number", f"Day rate ({settings.currency})", "Seats", "Weather", "On hire"]
    return [Table("Fleet", header, rows)] if rows else []


def _is_task(value: Any) -> bool:
    return isinstance(value, Mapping) and "work_h" in value


def _each_task(keys: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Mapping[str, Any]]]:
    if _is_task(keys):
        yield path, keys
    if isinstance(keys, Mapping):
        for key, value in keys.items():
            yield from _each_task(value, (*path, key))


_TASK_COLUMNS = ("work_h", "technicians", "vessel", "parts_cost")
_HOW_OFTEN = ("rate_per_year", "weibull", "every_days")


def _without_tasks(keys: Any) -> Any:
    """Without what the table of tasks shows."""
    if not isinstance(keys, Mapping):
        return keys
    shown = (*_TASK_COLUMNS, *_HOW_OFTEN) if _is_task(keys) else ()
    kept = {key: _without_tasks(value) for key, value in keys.items() if key not in shown}
    return {key: value for key, value in kept.items() if value != {}}


def _tasks(keys: Mapping[str, Any], money: str) -> list[Table]:
    def how_often(task: Mapping[str, Any]) -> str:
        if isinstance(rate := task.get("rate_per_year"), Mapping):
            return f"{float(rate['mean']):.3g} a year (sd {float(rate['sd']):.2g})"
        if life := task.get("weibull"):
            return f"Weibull, {float(life['scale_years']):.3g} years, shape {float(life['shape']):.3g}"
        if rate is not None:
            return f"{float(rate):.3g} a year"
        return f"every {brief(task['every_days'])} days" if "every_days" in task else "by age or alarm"

    rows = [
        [task_name(path), how_often(task), *(brief(task.get(key)) for key in _TASK_COLUMNS)]
        for path, task in _each_task(keys["farm"])
        if len(path) > 1
    ]
    header = ["Task", "How often", "Work (h)", "Team", "Vessel", f"Parts ({money})"]
    return [Table(f"Failures and services: {count(len(rows), 'task')}", header, rows, True)] if rows else []


def _settings(title: str, keys: Mapping[str, Any], folded: bool) -> list[Table]:
    """A table that a case holds, as rows or as columns, is shown as one."""
    tables = {key: table for key, value in keys.items() if (table := _held_table(key, value))}
    plain = dotted({key: value for key, value in keys.items() if key not in tables})
    rows = [[key, brief(value)] for key, value in plain.items()]
    return [Table(title, ["Setting", "Value"], rows, folded)] * bool(rows) + list(tables.values())


def _held_table(key: str, value: Any) -> Table | None:
    parts = list(value.values()) if isinstance(value, Mapping) else value if isinstance(value, list) else []
    if parts and isinstance(value, list) and all(isinstance(row, Mapping) for row in parts):
        header = list(dict.fromkeys(name for row in parts for name in row))
        rows = [[row.get(name) for name in header] for row in parts]
    elif len(parts) > 1 and all(isinstance(part, list) and len(part) == len(parts[0]) for part in parts):
        header, *rows = (
            parts if isinstance(value, list) else [list(value), *map(list, zip(*parts, strict=True))]
        )
    else:
        return None
    title = f"{key}: {count(len(rows), 'row')}" + f", the first {_MOST_ROWS}" * (len(rows) > _MOST_ROWS)
    return Table(title, list(map(str, header)), [list(map(brief, row)) for row in rows[:_MOST_ROWS]], True)
