"""One configuration of a library, as the files of a scenario."""

from collections.abc import Iterator
from pathlib import Path

from policies import ByLevel
from scenarios.documents import dump_yaml
from scenarios.importers.conversion import SCENARIO, Converted, check_runs, heading
from scenarios.importers.wombat import plant, weather
from scenarios.importers.wombat.costs import convert_finance
from scenarios.importers.wombat.dates import shift
from scenarios.importers.wombat.library import Library
from scenarios.importers.wombat.tasks import LEVEL, TaskReader
from scenarios.importers.wombat.vessels import TOW, Fleet, Keys
from scenarios.tables.writing import csv_text
from simcore.inputs.farm import task_name

_ALWAYS_ASSUMED = (
    "WOMBAT has no currency and no price. Set currency, and site.price_per_mwh for lost revenue.",
    "Technicians are no limit, and a vessel does one job at a time, as in WOMBAT.",
    "A failure mode cannot fail again before it is repaired. WOMBAT queues it again, so where faults wait "
    "long on running turbines it has more of them.",
    "A vessel sets out only if an hour of work fits the weather window (min_work_window_h).",
    "The weather's wind is at hub height, and 29 February is left out.",
)


def convert(folder: Path, config_name: str) -> Converted:
    """Raises InputError unless the scenario passes every check."""
    library = Library(folder, config_name)
    config = library.config
    climate = weather.convert_weather(library)
    fleet = Fleet(library, range(climate.first_year, climate.first_year + climate.years))
    farm = plant.Plant(library, TaskReader(fleet, climate.first_year))
    levels = {task_name(key): level for key, level in _take_levels(farm.farm, ()) if level}
    scenario: Keys = {
        "format": 1,
        "name": config.text("name"),
        "currency": "USD",
        "years": climate.years,
        "seed": config.whole("random_seed", 1),
        "site": {"port_distance_km": fleet.distance_km, "weather": climate.key, "price_per_mwh": 0},
        "farm": farm.farm,
        "technicians": {"shift": shift(fleet.workday)},
        "vessels": fleet.vessels,
    }
    if fleet.port and TOW in fleet.by_capability:
        scenario["port"] = fleet.port_keys()
    if finance := convert_finance(library, fleet.port, farm.capacity_kw):
        scenario["finance"] = finance
    scenario["policy"] = {"name": ByLevel.name, "levels": levels}
    config.skip("library", "maintenance_start", "turbines", "substations", "cables", "vessels")
    for text in _ALWAYS_ASSUMED:
        library.note("assumed", text)
    notes = library.notes()
    files = {
        plant.FILE: csv_text(
            [farm.layout.columns, *farm.layout.astype(object).where(farm.layout.notna(), None).to_numpy()]
        ),
        weather.FILE: climate.table.to_csv(index=False, lineterminator="\n", float_format="%.6g"),
        SCENARIO: heading(f"Imported from WOMBAT: {library.config_file.name}", notes) + dump_yaml(scenario),
    }
    check_runs(files, library.config_file)
    return Converted(files, notes)


def _take_levels(keys: Keys, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], int]]:
    """Removes each task's level, and yields it with the task's path."""
    if isinstance(keys.get(LEVEL), int):
        yield path, keys.pop(LEVEL)
    for key, value in keys.items():
        if isinstance(value, dict):
            yield from _take_levels(value, (*path, key))
