"""The grid, from tables or from a MATPOWER case."""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from optim.market.case import Generator, Grid, Line
from scenarios.market.matpower import read_matpower
from scenarios.market.reading import Reading, hour_order
from scenarios.market.schema import MOST_MW, MOST_PER_MWH, MarketCaseFile, Network
from scenarios.suggest import suggest
from scenarios.tables import Table
from simcore.calendar import Floats


def grid_from_tables(reading: Reading, file: MarketCaseFile, hours: int) -> tuple[Grid, float]:
    """The grid, and the farm's marginal cost."""
    lines = reading.table("lines", file.lines, _read_lines) or ()
    reading.settle()
    buses = sorted({bus for line in lines for bus in line[:2]})
    units = reading.table("generators", file.generators, _read_generators, buses)
    reading.settle()
    assert units is not None
    generators, farm = units
    grid = Grid(tuple(buses or [farm.bus]), lines, generators, farm.bus, np.empty(0))
    _check_connected(reading, "lines", grid)
    return _with_load(reading, file, grid, hours, None), farm.cost_per_mwh


def grid_from_network(reading: Reading, file: MarketCaseFile, network: Network, hours: int) -> Grid:
    found = read_matpower(network.file)
    reading.notes += found.notes
    if network.farm_bus not in found.load_mw:
        reading.blame("network.farm_bus", f"the network has no bus {network.farm_bus} in service")
    names = [unit.name for unit in found.generators]
    outages = (
        network.outage_h if isinstance(network.outage_h, dict) else dict.fromkeys(names, network.outage_h)
    )
    for name in sorted(outages.keys() - set(names)):
        cause = f"the network has no generator {name} that can give power"
        reading.blame(("network", "outage_h", name), cause, suggest(name, names))
    generators = tuple(unit._replace(outage_h=outages.get(unit.name, 0)) for unit in found.generators)
    grid = Grid(tuple(found.load_mw), found.lines, generators, network.farm_bus, np.empty(0))
    _check_connected(reading, "network", grid)
    return _with_load(reading, file, grid, hours, np.array(list(found.load_mw.values())))


def _with_load(
    reading: Reading, file: MarketCaseFile, grid: Grid, hours: int, base_mw: Floats | None
) -> Grid:
    load = reading.table("load", file.load, _read_load, grid.buses, hours, base_mw)
    reading.settle()
    return replace(grid, load_mw=np.tile(np.asarray(base_mw), (hours, 1)) if load is None else load)


def _read_lines(table: Table) -> tuple[Line, ...]:
    table.require("from_bus", "to_bus", "reactance", "capacity_mw", optional=("name",))
    lines = tuple(
        map(
            Line,
            table.integers("from_bus", low=0).tolist(),
            table.integers("to_bus", low=0).tolist(),
            table.numbers("reactance", low=1e-7, high=1e7).tolist(),
            table.numbers("capacity_mw", blank=np.inf, low=0).tolist(),
        )
    )
    for row, line in enumerate(lines):
        if line.from_bus == line.to_bus:
            raise table.error(f"the line joins bus {line.to_bus} to itself", row)
    return lines


def _read_generators(table: Table, buses: list[int]) -> tuple[tuple[Generator, ...], Generator]:
    """The other generators, and the farm."""
    optional = ("heat_rate", "fuel_price", "outage_h")
    table.require("name", "bus", "capacity_mw", "variable_cost", "is_farm", optional=optional)
    if "heat_rate" in table or "fuel_price" in table:
        table.require("heat_rate", "fuel_price")
    fuel = table.numbers("heat_rate", blank=0, low=0, high=1e6)
    fuel = fuel * table.numbers("fuel_price", blank=0, low=0, high=MOST_PER_MWH)
    units = list(
        map(
            Generator,
            table.texts("name", unique=True),
            table.integers("bus", low=0).tolist(),
            table.numbers("capacity_mw", low=0, high=MOST_MW).tolist(),
            (fuel + table.numbers("variable_cost", low=-MOST_PER_MWH, high=MOST_PER_MWH)).tolist(),
            table.integers("outage_h", blank=0, low=0, high=100_000).tolist(),
        )
    )
    farms = np.flatnonzero(table.flags("is_farm", blank=False)).tolist()
    if len(farms) != 1:
        raise table.error(f"marks {len(farms)} rows as the farm, and must mark one", column="is_farm")
    for row, unit in enumerate(units):
        if unit.bus not in (buses or [units[0].bus]):
            raise table.error(f"no line reaches bus {unit.bus}", row, "bus")
    farm = units.pop(farms[0])
    if farm.outage_h:
        raise table.error("must be 0 for the farm, whose jobs are its turbines'", farms[0], "outage_h")
    return tuple(units), farm


def _read_load(table: Table, buses: tuple[int, ...], hours: int, base_mw: Floats | None) -> Floats:
    if base_mw is not None and "load_factor" in table:
        table.require("hour", "load_factor", optional=())
        return np.outer(table.numbers("load_factor", low=0, high=100)[hour_order(table, hours)], base_mw)
    columns = table.numbered("bus")
    if not columns:
        raise table.error(
            f"has no column such as bus{buses[0]}{'' if base_mw is None else ' or load_factor'}"
        )
    table.require("hour", optional=tuple(columns.values()))
    load = np.zeros((len(table), len(buses)))
    for bus, column in columns.items():
        if bus not in buses:
            raise table.error(f"no line reaches bus {bus}", column=column)
        load[:, buses.index(bus)] = table.numbers(column, low=-MOST_MW, high=MOST_MW)
    return load[hour_order(table, hours)]


def _check_connected(reading: Reading, key: str, grid: Grid) -> None:
    place = {bus: index for index, bus in enumerate(grid.buses)}
    ends = np.array([(place[line.from_bus], place[line.to_bus]) for line in grid.lines], int).reshape(-1, 2)
    links = coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(place), len(place)))
    parts, part_of = connected_components(links, directed=False)
    if parts > 1:
        apart = grid.buses[int(np.argmax(part_of != part_of[0]))]
        reading.blame(key, f"the grid is in {parts} parts: no path joins bus {apart} to bus {grid.buses[0]}")
