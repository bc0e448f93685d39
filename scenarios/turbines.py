"""Turbine types: built in by name, or with a power curve of the user's own."""

from functools import cache
from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from scenarios.paths import FilePath, name_or_path
from scenarios.tables import TableOptions
from simcore.errors import Fault, InputError
from simcore.inputs.base import NonNegative, Positive
from simcore.inputs.farm import TurbineType

BUILT_IN_TURBINES = ("v90-3mw", "generic-4mw", "generic-5mw", "generic-8mw", "generic-15mw")
TurbineOrPath = Annotated[str, name_or_path(BUILT_IN_TURBINES)]


class TurbineFile(TableOptions):
    """A turbine of your own. Give one of `type`, `power_curve_kw` and `file`."""

    type: str | None = None
    """A built-in type, whose hub height or cut-out speed is to be changed."""
    power_curve_kw: dict[NonNegative, NonNegative] | None = None
    """Power in kW by wind speed in m/s. It is linear between points, and zero below the first."""
    file: FilePath | None = None
    """A table of wind speed and power."""
    wind_column: str | None = None
    """The file's wind speed column. By default it is found by its name."""
    power_column: str | None = None
    """The file's power column. By default it is found by its name."""
    power_unit: Literal["W", "kW", "MW"] | None = None
    """The unit of the file's power. By default the unit in its header."""
    cut_out_m_s: Positive | None = None
    """The last point's power holds up to this speed, and is zero above. By default the last point."""
    hub_height_m: Positive | None = None
    """The height to which measured wind is corrected."""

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
        if not Path(spec).suffix:
            return _built_in(spec)
        spec = TurbineFile(file=spec)
    stated = spec.model_dump(include={"cut_out_m_s", "hub_height_m"}, exclude_none=True)
    if spec.type is not None:
        return _built_in(spec.type).model_copy(update=stated)
    return TurbineType(power_curve_kw=dict(sorted((spec.power_curve_kw or {}).items())), **stated)


def _built_in(name: str) -> TurbineType:
    types = built_in_turbines()
    if name not in types:
        suggestion = f"Choose from {', '.join(types)}, or give a power curve"
        raise InputError(
            Fault(f"{name!r} is not a built-in turbine", key="farm.turbine", suggestion=suggestion)
        )
    return types[name]
