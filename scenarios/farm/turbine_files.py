"""Turbines as wind resource tools keep them: windIO and FLORIS YAML, and WAsP's `.wtg`."""

import re
from dataclasses import replace
from pathlib import Path
from xml.parsers import expat

import numpy as np

from scenarios.documents.includes import Part, Project
from scenarios.documents.parsing import MAX_FILE_BYTES
from scenarios.farm.power_curves import PowerCurve, read_power_curve
from scenarios.series.options import CurveOptions
from scenarios.tables import limits
from scenarios.tables.inline import read_inline
from scenarios.tables.text import decode
from scenarios.tables.unpack import Content, damaged
from simcore.calendar import Floats
from simcore.errors import Fault, InputError

AIR_KG_M3 = 1.225
BETZ_LIMIT = 16 / 27
_YAML_KEYS = re.compile(
    r"""(^|[{,])\s*["']?(performance|power_thrust_table|assembly)["']?\s*:""", re.MULTILINE
)


def read_turbine_file(content: Content, options: CurveOptions) -> PowerCurve | None:
    """None if it is none of these formats."""
    start = content.data[:100_000].replace(b"\0", b"").replace(b"\r", b"\n").decode("utf-8-sig", "ignore")
    if re.match(r"\s*<", start) and "<WindTurbineGenerator" in start:
        return _read_wtg(content, options)
    if not _YAML_KEYS.search(re.sub(r"(?m)^[ \t]*#.*|\n\s*\n", "\n", start)):
        return None
    limits.check(content.file, len(content.data), MAX_FILE_BYTES, "bytes")
    folder = Path(content.file).resolve().parent
    project = Project(lambda path: path.is_relative_to(folder), "Put it in the turbine's folder")
    turbine = project.open(Path(content.file), decode(content.data, content.file, options.encoding)[0])
    return (
        _read_floris(turbine, options)
        if "power_thrust_table" in turbine
        else read_windio_turbine(turbine, options)
    )


def read_windio_turbine(turbine: Part, options: CurveOptions) -> PowerCurve:
    if "assembly" in turbine and "performance" not in turbine:
        cause = "is a windIO turbine design, which has no power curve and is not supported"
        raise turbine.error(cause, "Use the turbine file of a windIO plant, which has `performance`")
    if "performance" not in turbine:
        raise turbine.error("has no `performance`", "For a whole plant, use `windkeep import windio`")
    stated, notes = turbine["performance"], list[str]()
    cut_in = (
        stated.number("cutin_wind_speed", 20)
        if stated.text("cutin_wind_speed") not in ("", "0", "0.0")
        else 0
    )
    cut_out = stated.number("cutout_wind_speed", 100) if "cutout_wind_speed" in stated else None
    rated_w = stated.number("rated_power") if "rated_power" in stated else None
    if "power_curve" in stated:
        speeds, powers_w = _pairs(stated["power_curve"], "power_wind_speeds", "power_values")
    elif "Cp_curve" in stated:
        speeds, shares = _pairs(stated["Cp_curve"], "Cp_wind_speeds", "Cp_values")
        speeds, powers_w = _from_coefficients(turbine, stated, speeds, shares, AIR_KG_M3, notes)
        if rated_w:  # Cp may be the rotor's best, with no regard to the generator
            powers_w = np.minimum(powers_w, rated_w if rated_w >= 100_000 else 1000 * rated_w)
    else:
        rated_m_s = stated.number("rated_wind_speed", 45)
        if not cut_in < rated_m_s <= stated.number("cutout_wind_speed", 100):
            raise stated.error("its cut-in, rated and cut-out wind speeds must rise")
        speeds = np.linspace(cut_in, rated_m_s, 29)
        powers_w = stated.number("rated_power") * np.linspace(0, 1, 29) ** 3
        notes.append("has no curve, so took power as rising with the cube of the wind above cut-in")
    if rated_w and powers_w.max() < 1.5 * rated_w:  # a computed curve overshoots a little
        powers_w = np.minimum(powers_w, rated_w)
    # windIO fixes watts, but files in kW are about, and no rating reads plausibly in both.
    curve = _curve(Fault("", *turbine.place), *_between(speeds, powers_w, cut_in, cut_out), "power", options)
    return replace(curve, hub_height_m=_hub_height_m(turbine), notes=notes)


def _read_floris(turbine: Part, options: CurveOptions) -> PowerCurve:
    table, notes = turbine["power_thrust_table"], list[str]()
    if "power" not in table and ("power_thrust_data_file" in table or "power_thrust_data_file" in turbine):
        cause = "has a curve for each sea state, which is not supported"
        raise table.error(cause, "Give its power_thrust_data_file, and choose one curve with `where`")
    speeds, powers = _pairs(table, "wind_speed", "power")
    name = "power (kW)"
    if powers.max() < 1:  # before version 4, the power coefficient
        keys = [key for key in ("ref_density_cp_ct", "ref_air_density") if key in turbine]
        density = turbine.number(keys[0], 2) if keys else AIR_KG_M3
        speeds, powers = _from_coefficients(turbine, turbine, speeds, powers, density, notes)
        name = "power (W)"
    curve = _curve(Fault("", *turbine.place), speeds, powers, name, options)
    return replace(curve, hub_height_m=_hub_height_m(turbine), notes=notes)


def _hub_height_m(turbine: Part) -> float | None:
    return turbine.number("hub_height", 1000) if "hub_height" in turbine else None


def _pairs(part: Part, speed_key: str, value_key: str) -> tuple[Floats, Floats]:
    speeds, values = np.array(part.numbers(speed_key)), np.array(part.numbers(value_key))
    if len(speeds) != len(values):
        raise part.error(f"has {len(speeds)} {speed_key} and {len(values)} {value_key}")
    order = np.argsort(speeds, kind="stable")
    return speeds[order], values[order]


def _from_coefficients(
    turbine: Part, generator: Part, speeds: Floats, shares: Floats, density: float, notes: list[str]
) -> tuple[Floats, Floats]:
    """Watts. Far-apart points get others between them, since power is not linear where Cp is."""
    if shares.max() > BETZ_LIMIT + 0.01:
        raise turbine.error(f"has a power coefficient of {shares.max():g}, which no rotor reaches")
    efficiency = generator.number("generator_efficiency", 1) if "generator_efficiency" in generator else 1
    diameter_m = turbine.number("rotor_diameter", 1000)
    wide = np.flatnonzero((np.diff(speeds) > 1.01) & (shares[:-1] > 0) & (shares[1:] >= shares[:-1]))
    between = [np.arange(speeds[row], min(speeds[row + 1], 100), 0.5) for row in wide]
    fine = np.unique(np.concatenate([speeds, *between]))
    notes.append(f"computed power from Cp, for a rotor of {diameter_m:g} m in air of {density:g} kg/m³")
    wind_w = density / 2 * np.pi * diameter_m**2 / 4 * fine**3
    return fine, np.round(efficiency * np.interp(fine, speeds, shares) * wind_w)


def _between(speeds: Floats, powers: Floats, cut_in: float, cut_out: float | None) -> tuple[Floats, Floats]:
    """The curve from cut-in to cut-out. Its last power holds up to there."""
    low, high = max(cut_in, speeds[0]), cut_out or speeds[-1]
    inside = (speeds >= low) & (speeds <= high)
    ends = [speed for speed in {low, high} if speed not in speeds]
    return np.append(speeds[inside], ends), np.append(powers[inside], np.interp(ends, speeds, powers))


def _curve(
    place: Fault, speeds: Floats, powers: Floats, power_name: str, options: CurveOptions
) -> PowerCurve:
    columns = {"wind speed (m/s)": np.round(speeds, 9).tolist(), power_name: np.maximum(powers, 0).tolist()}
    return read_power_curve(read_inline(columns, place), CurveOptions(power_unit=options.power_unit))


def _read_wtg(content: Content, options: CurveOptions) -> PowerCurve:
    file, notes = content.file, []
    limits.check(file, len(content.data), MAX_FILE_BYTES, "bytes")
    with damaged(file, "a WAsP turbine file"):
        tables, heights = _wtg_parts(content)
        densities = [float(facts.get("AirDensity", AIR_KG_M3)) for facts, _ in tables]
        if not any(points for _, points in tables):
            raise InputError(Fault("has no PerformanceTable with points", file))
        chosen = int(np.argmin(np.abs(np.array(densities) - AIR_KG_M3)))
        facts, points = tables[chosen]
        speeds, powers_w = np.array(
            sorted((float(p["WindSpeed"]), float(p["PowerOutput"])) for p in points)
        ).T
        cut_in, cut_out = float(facts.get("LowSpeedCutIn", 0)), float(facts.get("HighSpeedCutOut", 0))
        heights_m = [height_m for text in heights if text.strip() and 0 < (height_m := float(text)) <= 1000]
    if len(tables) > 1 or densities[chosen] != AIR_KG_M3:
        notes.append(f"took table {chosen + 1} of {len(tables)}, for air of {densities[chosen]:g} kg/m³")
    if len(heights_m) > 1:
        notes.append(f"took {heights_m[0]:g} m, the first of its hub heights. See `hub_height_m`")
    curve = _curve(Fault("", file), *_between(speeds, powers_w, cut_in, cut_out), "power (W)", options)
    return replace(curve, hub_height_m=next(iter(heights_m), None), notes=notes)


def _wtg_parts(content: Content) -> tuple[list[tuple[dict[str, str], list[dict[str, str]]]], list[str]]:
    """Each table's attributes and points, and the hub heights."""
    tables: list[tuple[dict[str, str], list[dict[str, str]]]] = []
    heights: list[list[str]] = []
    parser = expat.ParserCreate()

    def start(name: str, attributes: dict[str, str]) -> None:
        if name == "PerformanceTable":
            tables.append((attributes, []))
        elif name == "StartStopStrategy" and tables:
            tables[-1][0].update(attributes)
        elif name == "DataPoint" and tables:
            tables[-1][1].append(attributes)
        elif name == "Height":
            heights.append([])
            parser.CharacterDataHandler = heights[-1].append

    def refuse(*_: object) -> None:
        cause = "declares a DOCTYPE or entities, which are never expanded"
        raise InputError(
            Fault(cause, content.file, parser.CurrentLineNumber, suggestion="Remove the DOCTYPE")
        )

    parser.StartElementHandler, parser.StartDoctypeDeclHandler = start, refuse
    parser.EndElementHandler = lambda _: setattr(parser, "CharacterDataHandler", None)
    parser.Parse(decode(content.data, content.file)[0].lstrip(), True)
    return tables, ["".join(pieces) for pieces in heights]
