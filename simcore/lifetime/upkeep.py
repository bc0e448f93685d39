"""Which components and services each turbine, substation and cable has, under the names of the results."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from simcore.inputs.farm import FARM_WIDE, Component, Farm
from simcore.inputs.tasks import Service

Places = dict[str, int]
"""The index of each asset, by its name. Turbines are indexed together, and other assets type by type."""


class Fitted(NamedTuple):
    """A component, wherever it is fitted."""

    name: str
    """What its tasks' names begin with."""
    short_name: str
    spec: Component
    places: Places

    @property
    def size(self) -> int:
        return 1 + max(self.places.values())


class Served(NamedTuple):
    """A service, wherever it is done."""

    name: str
    short_name: str
    spec: Service
    places: Places


def asset_name(farm: Farm, stated: int | str | None) -> str | None:
    """A name goes before a turbine's number from 1. None stays None, for the farm as a whole."""
    if stated is None:
        return None
    text = str(stated).strip()
    if not text.isdecimal() or len(text) > 9 or any(place.name == text for place in farm.layout):
        return text
    if not 1 <= int(text) <= farm.turbines:
        return text
    return farm.turbine_places()[int(text) - 1].name if farm.layout else f"turbine {int(text)}"


def fitted_components(farm: Farm) -> Iterator[Fitted]:
    for prefix, components, places in _on_turbines(farm, "components"):
        yield from (Fitted(prefix + name, name, spec, places) for name, spec in components.items())
    for kind, places in _substations(farm).items():
        components = farm.substations[kind].components
        yield from (Fitted(f"{kind}.{name}", name, spec, places) for name, spec in components.items())
    for kind, places in _cables(farm).items():
        yield Fitted(kind, kind, Component(failures=farm.cables[kind].failures), places)
    for name, failure in farm.farm_wide.failures.items():
        yield Fitted(FARM_WIDE, FARM_WIDE, Component(failures={name: failure}), {FARM_WIDE: 0})


def services(farm: Farm) -> Iterator[Served]:
    owners = list(_on_turbines(farm, "services"))
    owners += [(f"{kind}.", farm.substations[kind].services, at) for kind, at in _substations(farm).items()]
    owners += [(f"{kind}.", farm.cables[kind].services, at) for kind, at in _cables(farm).items()]
    owners += [(f"{FARM_WIDE}.", farm.farm_wide.services, {FARM_WIDE: 0})]
    for prefix, specs, places in owners:
        yield from (Served(prefix + name, name, spec, places) for name, spec in specs.items())


def _on_turbines(farm: Farm, block: str) -> Iterator[tuple[str, Mapping, Places]]:
    """Types of turbine that share the farm's block share its tasks."""
    own = {name: kind for name, kind in farm.turbine_types.items() if getattr(kind, block) is not None}
    places: dict[str | None, Places] = defaultdict(dict)
    for index, place in enumerate(farm.turbine_places()):
        places[place.type if place.type in own else None][place.name] = index
    for kind, turbines in places.items():
        yield f"{kind}." if kind else "", getattr(own[kind] if kind else farm, block), turbines


def _substations(farm: Farm) -> dict[str, Places]:
    return _by_type([(place.type, place.name) for place in farm.layout if place.type in farm.substations])


def _cables(farm: Farm) -> dict[str, Places]:
    return _by_type([(place.cable, f"{place.name} cable") for place in farm.layout])


def _by_type(assets: list[tuple[str | None, str]]) -> dict[str, Places]:
    places: dict[str, Places] = defaultdict(dict)
    for kind, name in assets:
        if kind is not None:
            places[kind][name] = len(places[kind])
    return places
