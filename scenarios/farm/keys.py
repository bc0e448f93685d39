"""The `farm` block of a scenario."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from scenarios.farm.layouts import Strings, read_layout
from scenarios.farm.losses import StatedLoss
from scenarios.farm.turbines import TurbineFile, TurbineOrPath, load_turbine
from scenarios.files.paths import FilePath
from scenarios.suggest import suggest
from scenarios.tables import TableFile
from simcore.errors import Fault, InputError
from simcore.inputs.farm import MAX_TURBINES, Component, FarmSettings, OtherTurbine, OwnUpkeep, TurbineType
from simcore.inputs.labels import Label
from simcore.inputs.layout import Place
from simcore.inputs.tasks import Service


def _or_table(keys: Any) -> BeforeValidator:
    """Only editors and the reference meet the table: its rows are keys before anything is validated."""
    return BeforeValidator(lambda rows: rows, json_schema_input_type=keys | FilePath | TableFile)


class OtherTurbineFile(OwnUpkeep):
    """A further type of turbine, which the layout's `type` column names."""

    turbine: TurbineOrPath | TurbineFile
    """A built-in type, the file of a power curve, or a mapping."""
    components: Annotated[dict[str, Component] | None, _or_table(dict[str, Component] | None)] = None
    """Its own components, in place of the farm's."""
    services: Annotated[dict[str, Service] | None, _or_table(dict[str, Service] | None)] = None
    """Its own services, in place of the farm's."""


class FarmFile(FarmSettings):
    components: Annotated[dict[str, Component], _or_table(dict[str, Component])] = {}
    """The components of each turbine by name, or a table with a row for each failure mode."""
    services: Annotated[dict[str, Service], _or_table(dict[str, Service])] = {}
    """The calendar services of each turbine by name, or a table with a row for each."""
    turbines: Annotated[Annotated[int, Field(ge=1, le=MAX_TURBINES)] | None, Label("Number of turbines")] = (
        None
    )
    """The number of turbines. A layout table makes it needless."""
    turbine: TurbineOrPath | TurbineFile
    """A built-in type, the file of a power curve, or a mapping."""
    turbine_types: Mapping[str, OtherTurbineFile] = {}
    """Further types of turbine, by name."""
    layout: FilePath | TableFile | Strings | None = None
    """A table of turbines and substations with their positions and cables, or plain strings."""
    wake_loss: StatedLoss = 0
    """The share of output lost to wakes: a number, shares by wind speed in m/s, or a table."""
    electrical_loss: StatedLoss = 0
    """The share of the remaining output that is lost on its way to the grid, in the same forms."""


def other_turbines(
    spec: FarmFile, folder: Path, main: TurbineType, shear_exponent: float
) -> dict[str, OtherTurbine]:
    others = {}
    for name, stated in spec.turbine_types.items():
        turbine = load_turbine(stated.turbine, folder)
        heights = (
            turbine.hub_height_m / main.hub_height_m if turbine.hub_height_m and main.hub_height_m else 1
        )
        others[name] = OtherTurbine(
            turbine=turbine,
            wind_factor=heights**shear_exponent,
            components=stated.components,
            services=stated.services,
        )
    return others


def load_layout(spec: FarmFile, folder: Path) -> tuple[dict[str, Any], list[str]]:
    """The farm's `layout` and `turbines`, and notes on the reading."""
    places: tuple[Place, ...] = ()
    count, notes = spec.turbines, list[str]()
    if isinstance(spec.layout, str | TableFile):
        places, notes = read_layout(spec.layout, folder, spec.turbine_types, spec.substations, spec.cables)
        count = sum(place.type not in spec.substations for place in places)
        if spec.turbines not in (None, count):
            cause = f"is {spec.turbines}, but the layout has {count}"
            raise InputError(Fault(cause, key="farm.turbines", suggestion="Leave it out"))
        if not 0 < count <= MAX_TURBINES:
            raise InputError(Fault(f"has {count:,} turbines, not 1 to {MAX_TURBINES:,}", key="farm.layout"))
        fed = {place.connects_to for place in places}
        notes += [
            f"no row of the layout connects to the substation {place.name}, so its faults take no output"
            for place in places
            if place.type in spec.substations and place.name not in fed
        ]
    assert count is not None
    if isinstance(spec.layout, Strings):
        if faults := list(_unknown_types(spec, spec.layout)):
            raise InputError(*faults)
        places = spec.layout.places(count)
    if faults := list(_unplaced_types(spec, places)):
        raise InputError(*faults)
    return {"layout": places, "turbines": count}, notes


def _unknown_types(spec: FarmFile, strings: Strings) -> Iterator[Fault]:
    for key, block in (("substation", "substations"), ("array_cable", "cables"), ("export_cable", "cables")):
        name, known = getattr(strings, key), getattr(spec, block)
        if name is not None and name not in known:
            cause = f"{name} is not in farm.{block}"
            yield Fault(cause, key=f"farm.layout.{key}", suggestion=suggest(name, known))
    if strings.export_cable and not strings.substation:
        advice = "Name one in farm.layout.substation. It need have no tasks"
        yield Fault("needs a substation to start from", key="farm.layout.export_cable", suggestion=advice)


def _unplaced_types(spec: FarmFile, places: tuple[Place, ...]) -> Iterator[Fault]:
    types, cables = {place.type for place in places}, {place.cable for place in places}
    for block, placed in (("turbine_types", types), ("substations", types), ("cables", cables)):
        for name in getattr(spec, block):
            if name not in placed:
                advice = "Place it in farm.layout, or remove it"
                yield Fault("is nowhere in the layout", key=f"farm.{block}.{name}", suggestion=advice)
