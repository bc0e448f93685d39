"""What a result rests on, as plain values that are stored with it. Files keep only their names."""

import os
from collections.abc import Collection, Mapping
from pathlib import PureWindowsPath
from typing import Any

import numpy as np

from scenarios.documents.parsing import parse_yaml
from simcore.scenario import Scenario, ScenarioSettings
from simcore.weather.series import MeasuredWeather

_OF_A_STUDY = ("format", "variants", "sweep", "optimize")


def stated(resolved: Mapping[str, Any], options: Mapping[str, Any], files: Collection[str]) -> dict[str, Any]:
    """The `keys` of the scenario or case, and what each that it is compared with `changes` in them."""
    names = list(options.get("variants", ()))[1:]
    keys, options = _plain(resolved, files), _plain(options, files)
    others = {name: options[key] for n, name in enumerate(names, 2) if (key := f"scenario {n}") in options}
    others |= dict(list(options.get("cases", {}).items())[1:])
    changes = {name: dotted(keys["variants"][name]) for name in names if name not in others}
    changes = {name: _differences(keys, other) for name, other in others.items()} | changes
    return {"keys": _own(keys), "changes": changes}


def stated_in_yaml(text: str, manifest: Mapping[str, Any]) -> dict[str, Any]:
    """For a result of release 1.0.0, from its resolved.yaml. No file that it names is opened."""
    return stated(parse_yaml(text, "resolved.yaml", "")[0], manifest["options"], manifest["files"])


def found_in(scenario: Scenario) -> dict[str, Any]:
    """What the keys do not tell, because it is in a file or a default."""
    farm, site, policy = scenario.farm, scenario.site, scenario.policy
    found: dict[str, Any] = {
        "turbines": farm.turbines,
        "rated_mw": farm.rated_mw,
        "mean_price_per_mwh": float(np.mean(site.price_per_mwh)),
        "policy": {key: getattr(policy, key) for key in type(policy).model_fields},
        "places": [
            [place.name, *place.position_km, place.connects_to, place.type in farm.substations]
            for place in farm.layout
            if place.position_km
        ],
    }
    if isinstance(site.weather, MeasuredWeather):
        record = site.weather.record
        wind_m_s, wave_m = float(record.wind_speed_m_s.mean()), float(record.wave_height_m.mean())
        found["weather"] = {"years": record.years, "wind_m_s": wind_m_s, "wave_m": wave_m}
    return _plain(found, ())


def dotted(keys: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """By dotted key. A mapping by number, such as a power curve, is one value."""
    flat: dict[str, Any] = {}
    for key, value in keys.items():
        if isinstance(value, Mapping) and not all(name.replace(".", "").isdigit() for name in value):
            flat |= dotted(value, f"{prefix}{key}.")
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def _own(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if key not in _OF_A_STUDY}


def _differences(base: Mapping[str, Any], other: Mapping[str, Any]) -> dict[str, Any]:
    before, after = dotted(_own(base)), dotted(_own(other))
    if "farm" in other and "years" not in after:  # it is written out for the first scenario alone
        after["years"] = before.get("years") if "months" in after else ScenarioSettings().years
    keys = (key for key in before | after if key not in ("name", "seed", "replications"))
    return {key: after.get(key) for key in keys if before.get(key) != after.get(key)}


def _plain(value: Any, files: Collection[str]) -> Any:
    if isinstance(value, str):
        is_file = value in files or (os.path.isabs(value) and os.path.splitext(value)[1])
        return PureWindowsPath(value).name if is_file else str(value)  # it splits at both kinds of slash
    if isinstance(value, Mapping):
        return {str(key): _plain(item, files) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, files) for item in value]
    return value if isinstance(value, int | float | None) else str(value)
