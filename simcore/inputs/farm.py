"""The turbines and their components."""

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from simcore.calendar import Floats
from simcore.inputs.base import Input, NonNegative, Positive
from simcore.inputs.tasks import FailureMode, Service, Task

MAX_TURBINES = 5000


class TurbineType(Input):
    """A turbine's power curve."""

    power_curve_kw: Annotated[dict[NonNegative, NonNegative], Field(min_length=2)]
    """Power in kW by wind speed in m/s. It is linear between points, and zero below the first."""
    cut_out_m_s: Positive | None = None
    """The last point's power holds up to this speed, and is zero above. By default the last point."""
    hub_height_m: Positive | None = None
    """The height to which measured wind is corrected."""

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if any(low >= high for low, high in pairwise(self.power_curve_kw)):
            raise ValueError("the wind speeds of a power curve must rise")
        if not self.rated_mw:
            raise ValueError("the power curve is zero everywhere")
        return self

    @property
    def rated_mw(self) -> float:
        return max(self.power_curve_kw.values()) / 1000

    def power_mw(self, wind_speed_m_s: Floats) -> Floats:
        speeds, powers_kw = zip(*self.power_curve_kw.items(), strict=True)
        power_kw = np.interp(wind_speed_m_s, speeds, powers_kw, left=0)
        return np.where(wind_speed_m_s <= (self.cut_out_m_s or speeds[-1]), power_kw / 1000, 0)


class Component(Input):
    """A part of a turbine that fails and is renewed as one."""

    failures: dict[str, FailureMode] = {}
    """Failure modes by name."""


class FarmSettings(Input):
    """The keys of a farm that need no file."""

    turbines: Annotated[int, Field(ge=1, le=MAX_TURBINES)]
    """The number of turbines."""
    components: dict[str, Component] = {}
    """The components of each turbine, by name."""
    services: dict[str, Service] = {}
    """The calendar services of each turbine, by name."""

    def tasks_by_key(self) -> dict[tuple[str, ...], Task]:
        """Every task, by its path under `farm`."""
        tasks: dict[tuple[str, ...], Task] = {
            ("components", component_name, "failures", name): mode
            for component_name, component in self.components.items()
            for name, mode in component.failures.items()
        }
        return tasks | {("services", name): service for name, service in self.services.items()}


class Farm(FarmSettings):
    turbine: TurbineType
