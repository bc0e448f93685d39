"""A MATPOWER case as the linear DC market that the planner models. The file is parsed, and never run."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matpowercaseframes.reader import parse_file

from optim.market.case import Generator, Line
from scenarios.tables import read_text
from simcore.calendar import Floats
from simcore.errors import Fault, InputError

# Columns of the format's matrices, from 0.
_BUS_TYPE, _BUS_LOAD, _BUS_SHUNT, _ISOLATED = 1, 2, 4, 4
_GEN_STATUS, _GEN_MOST, _GEN_LEAST = 7, 8, 9
_REACTANCE, _RATING, _TAP, _SHIFT, _BRANCH_STATUS = 3, 5, 8, 9, 10
_ANGLE_LIMITS = slice(11, 13)
_PIECEWISE, _POLYNOMIAL, _COST_COUNT = 1, 2, 3


class Matpower(NamedTuple):
    load_mw: dict[int, float]  # by bus
    lines: tuple[Line, ...]
    generators: tuple[Generator, ...]
    notes: list[str]


def read_matpower(file: str) -> Matpower:
    text = _plain(file)
    bus, gen, branch, costs = (
        _matrix(file, text, name, width)
        for name, width in (("bus", 5), ("gen", 10), ("branch", 11), ("gencost", 5))
    )
    numbers = {row[0] for row in bus}
    if len(numbers) < len(bus):
        raise InputError(Fault("numbers a bus twice", file, key="mpc.bus"))
    for name, rows, ends in (("gen", gen, 1), ("branch", branch, 2)):
        for stray in sorted({number for row in rows for number in row[:ends]} - numbers):
            raise InputError(Fault(f"there is no bus {stray:g}", file, key=f"mpc.{name}"))
    if len(costs) < len(gen):
        raise InputError(Fault(f"has {len(costs)} rows for {len(gen)} generators", file, key="mpc.gencost"))

    load = {int(row[0]): row[_BUS_LOAD] + row[_BUS_SHUNT] for row in bus if row[_BUS_TYPE] != _ISOLATED}
    branch = [row for row in branch if row[_BRANCH_STATUS] > 0 and row[0] in load and row[1] in load]
    running = {i: row for i, row in enumerate(gen) if row[_GEN_STATUS] > 0 and row[0] in load}
    priced = {
        i: _cost_per_mwh(file, i, costs[i], row[_GEN_MOST])
        for i, row in running.items()
        if row[_GEN_MOST] > 0
    }
    simplified = {
        "each curved cost is taken as its mean a MWh up to full output": any(
            curved for _, curved in priced.values()
        ),
        "generators' least outputs are taken as 0": any(row[_GEN_LEAST] for row in running.values()),
        "phase shifts are left out": any(row[_SHIFT] for row in branch),
        "limits on the angles across branches are left out": any(
            0 < abs(degrees) < 360 for row in branch for degrees in row[_ANGLE_LIMITS]
        ),
        "DC lines are left out": "mpc.dcline" in text,
    }
    return Matpower(
        load,
        tuple(_line(file, row) for row in branch),
        tuple(
            Generator(f"G{i + 1}", int(gen[i][0]), gen[i][_GEN_MOST], cost) for i, (cost, _) in priced.items()
        ),
        [f"{Path(file).name}: {note}" for note, applies in simplified.items() if applies],
    )


def _plain(file: str) -> str:
    """Without comments, and with one row of a matrix on each line."""
    text = "\n".join(line.partition("%")[0] for line in read_text(Path(file)).splitlines())
    if change := re.search(r"mpc\.(bus|gen|branch|gencost)\s*\([^=\n]*\)\s*=[^=]", text):
        line = text.count("\n", 0, change.start()) + 1
        hint = "Load it in MATPOWER and write it again with savecase"
        raise InputError(Fault("changes its tables by code, which is not run", file, line, None, hint))
    text = re.sub(r"\]\s*;?", "];", re.sub(r"\.\.\..*\n", " ", text))
    return text.replace(",", " ").replace(";", ";\n")


def _matrix(file: str, text: str, name: str, width: int) -> list[list[float]]:
    rows = parse_file(name, text)
    if not rows:
        raise InputError(Fault(f"has no mpc.{name}", file, suggestion="Give a MATPOWER case of version 2"))
    for number, row in enumerate(rows, 1):
        if len(row) < width or any(isinstance(cell, str) or np.isnan(cell) for cell in row):
            raise InputError(Fault(f"row {number} is not {width} or more numbers", file, key=f"mpc.{name}"))
    return [[float(cell) for cell in row] for row in rows]


def _line(file: str, row: list[float]) -> Line:
    if not row[_REACTANCE] or row[0] == row[1]:
        cause = f"the branch from bus {row[0]:g} to bus {row[1]:g} needs a reactance and two ends"
        raise InputError(Fault(cause, file, key="mpc.branch"))
    return Line(int(row[0]), int(row[1]), row[_REACTANCE] * (row[_TAP] or 1), row[_RATING] or np.inf)


def _cost_per_mwh(file: str, index: int, row: list[float], most_mw: float) -> tuple[float, bool]:
    """The mean marginal cost, and whether the cost is curved."""
    count, terms = int(row[_COST_COUNT]), row[_COST_COUNT + 1 :]
    if row[0] == _POLYNOMIAL and 1 <= count <= len(terms):
        return float(np.polyval([0, *terms[: count - 1]], most_mw)), any(terms[: max(0, count - 2)])
    if row[0] == _PIECEWISE and 2 <= count <= len(terms) / 2:
        outputs_mw, costs = np.reshape(terms[: 2 * count], (count, 2)).T
        if (np.diff(outputs_mw) > 0).all():
            return _mean_slope(outputs_mw, costs, most_mw), count > 2
    raise InputError(Fault(f"row {index + 1} is no polynomial or piecewise cost", file, key="mpc.gencost"))


def _mean_slope(outputs_mw: Floats, costs: Floats, most_mw: float) -> float:
    """From the curve's first point, or 0 MW, up to full output. Its last segment goes on past its end."""
    slopes = np.diff(costs) / np.diff(outputs_mw)
    widths_mw = np.diff(np.clip([*outputs_mw[:-1], np.inf], 0, most_mw))
    if not 0 < widths_mw.sum() < np.inf:
        return float(slopes[-1 if widths_mw.sum() else 0])
    return float(np.average(slopes, weights=widths_mw))
