"""A windIO plant as the files of a scenario, with starter values for all that windIO does not have."""

import math
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from scenarios.documents import dump_yaml
from scenarios.documents.includes import Project
from scenarios.importers.conversion import SCENARIO, Converted, Note, check_runs, heading, printable
from scenarios.importers.windio.plant import SUBSTATION, Plant
from scenarios.importers.windio.resource import wind_climate
from scenarios.tables.writing import csv_text

LAYOUT = "layout.csv"
TURBINES_PER_VESSEL = 30
_OWN_FOLDER = re.compile(r"plant(_\w+)?|wind_energy_system")
"""windIO keeps a plant's parts in such folders, side by side."""
_ASSUMED = (
    "windIO has no failures, vessels, crews, port or price. Every line marked ASSUMED is a starter value, "
    "not a fact about this plant. Replace them before you trust a result.",
    "windIO has no export cable, so none fails. To add one, name it in the substation's row of layout.csv.",
)
_TURBINE_WORK = """\
  wake_loss: 0.08
  components:
    turbine:
      failures:
        reset: {rate_per_year: 3, work_h: 3, technicians: 2, vessel: ctv}
        minor-repair: {rate_per_year: 2, work_h: 7.5, technicians: 3, vessel: ctv, parts_cost: 8000}
        major-repair: {rate_per_year: 0.3, work_h: 24, technicians: 4, vessel: ctv, parts_cost: 70000}
    main-component:
      failures:
        exchange: {rate_per_year: 0.04, work_h: 40, vessel: jack-up, parts_cost: 1200000}
  services:
    annual-service: {every_days: 365, work_h: 40, technicians: 3, vessel: ctv, parts_cost: 25000}
"""
_SUBSTATION_WORK = f"""\
  substations:
    {SUBSTATION}:
      components:
        switchgear:
          failures:
            trip: {{rate_per_year: 0.2, work_h: 8, technicians: 3, vessel: ctv, parts_cost: 10000}}
"""
_CABLE_WORK = """\
      failures:
        break: {rate_per_year: 0.003, work_h: 36, vessel: cable-layer, parts_cost: 300000}
"""
_CREWS = """\
technicians: {{count: {technicians}, cost_per_person_year: 100000}}
vessels:
  ctv: {{count: {vessels}, day_rate: 4000, speed_kn: 22, seats: 12, max_wave_height_m: 1.75}}
"""
_CHARTERED = """\
  {name}:
    day_rate: {day_rate}
    speed_kn: 10
    max_wave_height_m: 2
    shift: "00:00-24:00"
    charter: {{mobilisation_days: 30, mobilisation_cost: 600000, duration_days: 10}}
"""


def convert(file: Path, root: Path | None = None) -> Converted:
    """Raises InputError unless the scenario passes every check."""
    system = _project(file, root).open(file)
    if "wind_farm" not in system and "layouts" not in system and not isinstance(system.value, list):
        hint = "Give the wind energy system, or the wind farm. A turbine's file goes in `farm.turbine`"
        raise system.error("is not a windIO plant: it has no `wind_farm` and no `layouts`", hint)
    plant = Plant(system.within("wind_farm"))
    weather, weather_note = wind_climate(system, plant.curves[plant.main_type].hub_height_m)
    notes = [*plant.notes, weather_note, *(Note("assumed", "", "", text) for text in _ASSUMED)]
    files = {
        f"{name}.curve.csv": _csv(("wind_speed_m_s", "power_kw"), curve.power_kw.items())
        for name, curve in plant.curves.items()
    }
    files[LAYOUT] = _layout(plant)
    title = heading(f"Imported from windIO: {file.name}", notes)
    files[SCENARIO] = title + _scenario(system.text("name") or file.stem, plant, weather)
    check_runs(files, file)
    return Converted(files, notes)


def _project(file: Path, root: Path | None) -> Project:
    folder = Path(os.path.realpath(file)).parent
    allowed = [folder, *([Path(os.path.realpath(root))] if root else [])]

    def is_inside(path: Path) -> bool:
        beside = path.relative_to(folder.parent).parts[:-1] if path.is_relative_to(folder.parent) else ()
        is_own = bool(beside) and all(map(_OWN_FOLDER.fullmatch, (folder.name, beside[0])))
        return is_own or any(map(path.is_relative_to, allowed))

    return Project(is_inside, "If it belongs to the plant, give --root a folder that holds it")


def _csv(header: Iterable[str], rows: Iterable[Iterable[Any]]) -> str:
    return csv_text([header, *rows])


def _layout(plant: Plant) -> str:
    axes, main = ("longitude_deg", "latitude_deg") if plant.in_degrees else ("x_m", "y_m"), plant.main_type
    rows = (
        (row.name, "" if row.type == main else row.type, *row.point, row.connects_to, row.cable)
        for row in plant.rows
    )
    return _csv(("name", "type", *axes, "connects_to", "cable"), rows)


def _marked(text: str) -> str:
    return "".join(
        f"{line}\n" if line.endswith(":") else f"{line}  # ASSUMED\n" for line in text.splitlines()
    )


def _scenario(name: str, plant: Plant, weather: dict[str, float] | None) -> str:
    turbines = {
        kind: {"file": f"{kind}.curve.csv"}
        | ({"hub_height_m": curve.hub_height_m} if curve.hub_height_m else {})
        for kind, curve in plant.curves.items()
    }
    farm: dict[str, Any] = {"layout": LAYOUT, "turbine": turbines.pop(plant.main_type)}
    if turbines:
        farm["turbine_types"] = {kind: {"turbine": keys} for kind, keys in turbines.items()}
    cables = sorted({row.cable for row in plant.rows} - {""})
    vessels = math.ceil(sum(plant.sizes) / TURBINES_PER_VESSEL)
    work = _TURBINE_WORK + _SUBSTATION_WORK * any(row.type == SUBSTATION for row in plant.rows)
    work += "  cables:\n" * bool(cables) + "".join(f"    {cable}:\n{_CABLE_WORK}" for cable in cables)
    fleet = _CREWS.format(technicians=12 * vessels, vessels=vessels) + _CHARTERED.format(
        name="jack-up", day_rate=250000
    )
    fleet += _CHARTERED.format(name="cable-layer", day_rate=120000) * bool(cables)
    site: dict[str, Any] = {"weather": weather or {"climate": "generic-offshore"}}
    return "\n".join(
        [
            dump_yaml({"format": 1, "name": printable(name), "site": site})
            + _marked("  port_distance_km: 40\n  price_per_mwh: 80\ncurrency: EUR\nyears: 25\n"),
            dump_yaml({"farm": farm}) + _marked(work),
            _marked(fleet),
        ]
    )
