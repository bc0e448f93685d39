"""The layout, with its turbines, substations and cables."""

from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd

from scenarios.farm.positions import local_km
from scenarios.importers.conversion import short_name
from scenarios.importers.wombat.library import Library, Settings, tidy
from scenarios.importers.wombat.tasks import TaskReader, asset_value
from scenarios.importers.wombat.vessels import Keys
from scenarios.tables import read_table

FILE = "layout.csv"


class Plant:
    """`farm` holds the keys of a scenario's farm, and `layout` its table."""

    def __init__(self, library: Library, tasks: TaskReader) -> None:
        self._library, self._tasks = library, tasks
        self._table = table = read_table(library.file_at("layout", library.config, "layout"))
        table.require("id", "substation_id", "string", "order", "subassembly", "upstream_cable")
        self._ids, self._hubs = table.texts("id", unique=True), table.texts("substation_id")
        self._rows = {name: row for row, name in enumerate(self._ids)}
        self._is_turbine = self._find_turbines()
        self._assets = [
            self._definition("turbines" if is_turbine else "substations", "subassembly", row, reference)
            for row, (is_turbine, reference) in enumerate(
                zip(self._is_turbine, table.texts("subassembly"), strict=True)
            )
        ]
        self.capacity_kw = sum(
            asset.number("capacity_kw")
            for asset, is_turbine in zip(self._assets, self._is_turbine, strict=True)
            if is_turbine
        )
        self.farm: Keys = {"layout": FILE}
        towards = self._connections()
        self.layout = pd.DataFrame(
            {
                "name": self._ids,
                "type": self._types(),
                **self._positions(),
                "connects_to": [None if row is None else self._ids[row] for row in towards],
                "cable": self._cables(towards),
            }
        )

    def _definition(self, kind: str, column: str, row: int, reference: str) -> Settings:
        return self._library.definition(kind, reference, self._table.fault("", row, column))

    def _find_turbines(self) -> list[bool]:
        table, found = self._table, []
        for row, stated in enumerate(table.texts("type", blank="")):
            kind = stated.lower() or ("substation" if self._ids[row] == self._hubs[row] else "turbine")
            if kind == "electrolyzer":
                advice = "Remove its row to import the wind farm alone"
                raise table.error("Windkeep does not model electrolyzers", row, "type", advice)
            if kind not in ("turbine", "substation"):
                raise table.error(f"{stated} is neither turbine nor substation", row, "type")
            found.append(kind == "turbine")
        if not any(found):
            raise table.error("has no turbine")
        return found

    def _connections(self) -> list[int | None]:
        """For each row, the next one towards the shore."""
        table = self._table
        strings, orders = table.texts("string", blank=""), table.numbers("order", blank=np.nan)
        towards: list[int | None] = [None] * len(table)
        last: dict[tuple[int, str], int] = {}
        for row in np.argsort(orders, kind="stable").tolist():
            hub = self._rows.get(self._hubs[row])
            if hub is None or self._is_turbine[hub]:
                raise table.error(f"{self._hubs[row]} is not a substation", row, "substation_id")
            if not self._is_turbine[row]:
                towards[row] = None if hub == row else hub
                continue
            if not strings[row] or np.isnan(orders[row]):
                raise table.error("a turbine needs a string and an order", row)
            towards[row] = before = last.get((hub, strings[row]), hub)
            if before != hub and orders[before] == orders[row]:
                raise table.error(f"has the same string and order as {self._ids[before]}", row, "order")
            last[hub, strings[row]] = row
        return towards

    def _types(self) -> list[str | None]:
        """The commonest turbine is the farm's own, and has no type name."""
        references = self._table.texts("subassembly")
        kinds = list(zip(self._is_turbine, references, strict=True))
        names: dict[tuple[bool, str], str | None] = {}
        for kind, _ in Counter(kinds).most_common():
            asset = self._assets[kinds.index(kind)]
            keys = ({"turbine": self._turbine(asset)} if kind[0] else {}) | self._tasks.upkeep(asset)
            if kind[0] and "turbine" not in self.farm:
                names[kind] = None
                self.farm |= keys
            else:
                names[kind] = name = short_name(Path(kind[1]).stem, set(filter(None, names.values())))
                self.farm.setdefault("turbine_types" if kind[0] else "substations", {})[name] = keys
        return [names[kind] for kind in kinds]

    def _turbine(self, asset: Settings) -> Keys:
        curve = asset.part("power_curve")
        table = read_table(self._library.file_at("turbines", curve, "file"))
        table.require("windspeed_ms", "power_kw")
        points = zip(table.numbers("windspeed_ms", low=0), table.numbers("power_kw"), strict=True)
        power_kw = {tidy(speed): tidy(power) for speed, power in sorted(points) if power > 0}
        if len(power_kw) < 2:
            raise table.error("has fewer than two wind speeds with any power")
        curve.skip("bin_width")
        self._library.note("assumed", "Power is linear between a curve's points, where WOMBAT takes steps.")
        rated_kw, capacity_kw = max(power_kw.values()), asset.number("capacity_kw")
        if abs(rated_kw - capacity_kw) > 0.05 * capacity_kw:
            asset.note(
                "warning", "capacity_kw", f"Is {capacity_kw:,g}, but the power curve rises to {rated_kw:,g}."
            )
        return {"power_curve_kw": power_kw}

    def _positions(self) -> Keys:
        table = self._table
        in_metres = (
            self._library.config.choice("layout_coords", ("wgs-84", "distance"), "wgs-84") == "distance"
        )
        north, east = (table.numbers(name, blank=np.nan) for name in ("latitude", "longitude"))
        if np.isnan([north, east]).any() or not (np.ptp(north) or np.ptp(east)):
            text = "Gives no positions, or not for every row, so no time goes on travel inside the farm."
            self._library.note("warning", text, table.file)
            return {}
        if in_metres:
            east_km, north_km = east / 1000, north / 1000
        else:
            east_km, north_km = local_km(table.numbers("latitude", low=-90, high=90), east)
        return {"x_km": east_km.round(4), "y_km": north_km.round(4)}

    def _cables(self, towards: list[int | None]) -> list[str | None]:
        """A cable whose parts are a share of the asset at its shore end is a type for each such value."""
        names: dict[tuple[str, float], str | None] = {}
        types: Keys = {}
        column = []
        for row, reference in enumerate(self._table.texts("upstream_cable", blank="")):
            shore_end = towards[row]
            kind = reference, asset_value(self._assets[row if shore_end is None else shore_end])
            if reference and kind not in names:
                cable = self._definition("cables", "upstream_cable", row, reference)
                keys = self._tasks.subassembly(cable, kind[1])
                twins = [name for (other, _), name in names.items() if other == reference and name]
                names[kind] = next((name for name in twins if types[name] == keys), None)
                if keys and not names[kind]:
                    names[kind] = name = short_name(Path(reference).stem, {*types, *self._prefixes()})
                    types[name] = keys
                if any(0 < mode["output_loss"] < 1 for mode in keys.get("failures", {}).values()):
                    cable.note(
                        "warning",
                        "failures",
                        "A partial operation_reduction derates what is behind the cable. WOMBAT ignores it.",
                    )
            column.append(names.get(kind))
        if types:
            self.farm["cables"] = types
        return column

    def _prefixes(self) -> list[str]:
        """What the names of other tasks begin with."""
        return [
            name for key in ("components", "turbine_types", "substations") for name in self.farm.get(key, ())
        ]
