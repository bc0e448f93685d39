"""Turbine types: built in by name, or with a power curve of the user's own."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, Self, get_args

import numpy as np
from pydantic import Field, model_validator

from scenarios.files.cache import cached
from scenarios.files.paths import FilePath, name_or_path
from scenarios.series.options import CurveOptions
from scenarios.tables.read import only_content, parse
from simcore.inputs.base import NonNegative, Positive
from simcore.inputs.farm import TurbineType

if TYPE_CHECKING:
    from scenarios.farm.power_curves import PowerCurve

BuiltInTurbine = Literal["v90-3mw", "generic-4mw", "generic-5mw", "generic-8mw", "generic-15mw"]
BUILT_IN_TURBINES = get_args(BuiltInTurbine)
TurbineOrPath = Annotated[str, name_or_path(BUILT_IN_TURBINES)]


class TurbineFile(CurveOptions):
    """A turbine of your own. Give one of `type`, `power_curve_kw` and `file`."""

    type: BuiltInTurbine | None = None
    """A built-in type, whose rating, hub height or cut-out speed is to be changed."""
    power_curve_kw: dict[NonNegative, NonNegative] | None = None
    """Power in kW by wind speed in m/s. It is linear between points, and zero below the first."""
    file: FilePath | None = None
    """A table of wind speed and power, a windIO or FLORIS turbine, or a WAsP `.wtg` file."""
    rated_mw: Annotated[float, Field(ge=0.001, le=100)] | None = None
    """Scales the power at every wind speed to this rating, as a rotor that grows with it would."""
    cut_out_m_s: Positive | None = None
    """The last point's power holds up to this speed, and is zero above. By default the last point."""
    hub_height_m: Positive | None = None
    """The height to which measured wind is corrected. By default the type's or the file's."""

    @model_validator(mode="after")
    def _has_one_curve(self) -> Self:
        if sum(source is not None for source in (self.type, self.power_curve_kw, self.file)) != 1:
            raise ValueError("give exactly one of type, power_curve_kw and file")
        if self.power_curve_kw is not None:
            if len(self.power_curve_kw) < 2:
                raise ValueError("a power curve needs at least two points")
            if not any(self.power_curve_kw.values()):
                raise ValueError("the power curve is zero everywhere")
        return self


def _tabulated(first_m_s: int, powers_kw: list[float], hub_height_m: float) -> TurbineType:
    curve = {float(speed): power for speed, power in enumerate(powers_kw, first_m_s)}
    return TurbineType(power_curve_kw=curve, cut_out_m_s=25, hub_height_m=hub_height_m)


def _idealised(rated_mw: float, rated_m_s: float, hub_height_m: float) -> TurbineType:
    """Power grows with the cube of the wind, from nothing at a cut-in of 3 m/s to the rated point."""
    speeds = np.append(np.arange(3, rated_m_s, 0.5), rated_m_s)
    powers_kw = np.round(1000 * rated_mw * (speeds**3 - 3**3) / (rated_m_s**3 - 3**3))
    curve = dict(zip(speeds.tolist(), powers_kw.tolist(), strict=True))
    return TurbineType(power_curve_kw=curve, cut_out_m_s=25, hub_height_m=hub_height_m)


@cache
def built_in_turbines() -> dict[str, TurbineType]:
    v90_kw: list[float] = [75, 187, 348, 574, 875, 1257, 1688, 2118, 2514, 2817, 2958, 2994, 2999, 3000]
    return {
        "v90-3mw": _tabulated(4, v90_kw, hub_height_m=80),
        "generic-4mw": _tabulated(3, [42, 187, 403, 709, 1127, 1675, 2372, 3122, 3799, 4000], 90),
        "generic-5mw": _idealised(5, rated_m_s=11.4, hub_height_m=90),
        "generic-8mw": _idealised(8, rated_m_s=12.5, hub_height_m=110),
        "generic-15mw": _idealised(15, rated_m_s=10.6, hub_height_m=150),
    }


def load_turbine(spec: str | TurbineFile, folder: Path) -> TurbineType:
    """The turbine that a built-in name, the path of a power curve, or a mapping describes."""
    if isinstance(spec, str):
        if spec in BUILT_IN_TURBINES:
            return built_in_turbines()[spec]
        spec = TurbineFile(file=spec)
    stated = spec.model_dump(include={"cut_out_m_s", "hub_height_m"}, exclude_none=True)
    if spec.type is not None:
        turbine = built_in_turbines()[spec.type]
    elif spec.power_curve_kw:
        turbine = TurbineType(power_curve_kw=dict(sorted(spec.power_curve_kw.items())))
    else:
        curve = cached(_read_curve, spec, folder)
        turbine = TurbineType(
            power_curve_kw=dict(sorted(curve.power_kw.items())), hub_height_m=curve.hub_height_m
        )
    if spec.rated_mw:
        most_kw = max(turbine.power_curve_kw.values())
        stated["power_curve_kw"] = {
            speed: power / most_kw * 1000 * spec.rated_mw for speed, power in turbine.power_curve_kw.items()
        }
    return turbine.model_copy(update=stated)


def curve_notes(spec: str | TurbineFile, folder: Path) -> list[str]:
    """What was assumed or left out in reading the turbine's file, if it has one."""
    if isinstance(spec, str):
        return [] if spec in BUILT_IN_TURBINES else curve_notes(TurbineFile(file=spec), folder)
    if spec.file is None:
        return []
    return [f"{Path(spec.file).name}: {note}" for note in cached(_read_curve, spec, folder).notes]


def _read_curve(spec: TurbineFile, folder: Path) -> "PowerCurve":
    from scenarios.farm.power_curves import read_power_curve  # late, because it loads Arrow
    from scenarios.farm.turbine_files import read_turbine_file

    content = only_content(folder / str(spec.file), spec)
    return read_turbine_file(content, spec) or read_power_curve(parse(content, spec), spec)
