"""The turbines, substations and cables, and the work that they need."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, SkipValidation, model_validator

from simcore.calendar import Floats
from simcore.inputs.ageing import Ageing, AgeingSettings
from simcore.inputs.base import Input, NonNegative, Positive, Share, Variation
from simcore.inputs.curves import along_curve
from simcore.inputs.labels import Label
from simcore.inputs.layout import Place
from simcore.inputs.tasks import EARLY_REPAIR, FALSE_ALARM, AgeFactors, FailureMode, Service, Task
from simcore.inputs.yield_losses import LossTable

MAX_TURBINES = 5000
FARM_WIDE = "farm"
"""What the names of farm-wide tasks begin with."""

TaskKey = tuple[str, ...]
_ALARM_TASKS = {"repair": EARLY_REPAIR, "false_alarm_visit": FALSE_ALARM}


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
        power_mw = along_curve(wind_speed_m_s, speeds, tuple(power_kw / 1000 for power_kw in powers_kw))
        return np.where(wind_speed_m_s <= (self.cut_out_m_s or speeds[-1]), power_mw, 0)


class Component(Input):
    """A part of a turbine that fails and is renewed as one."""

    failures: Annotated[dict[str, FailureMode], Label("Failure mode")] = {}
    """Failure modes by name."""
    ageing: Ageing | None = None
    """How it ages towards a hidden life, beside any random failures."""


class Upkeep(Input):
    """The work that one type of substation needs. Its tasks act on every turbine behind it."""

    components: dict[str, Component] = {}
    """Its components, by name."""
    services: dict[str, Service] = {}
    """Its calendar services, by name."""


class Cable(Input):
    """The work that each length of one type of cable needs. Its tasks act on every turbine behind it."""

    failures: dict[str, FailureMode] = {}
    """Failure modes by name. Rates are for one length, however long."""
    services: dict[str, Service] = {}
    """Calendar services by name."""

    def as_upkeep(self, name: str) -> Upkeep:
        return Upkeep(components={name: Component(failures=self.failures)}, services=self.services)


class FarmWideFailure(FailureMode):
    """A failure of the farm as a whole. Unless told to, it takes no output."""

    output_loss: Share = 0
    """The share of every turbine's output that is lost until the repair."""
    stops_turbine: Literal["during-work", "until-done", "never"] = "never"
    """When the work itself stops every turbine."""


class FarmWideService(Service):
    """A service of the farm as a whole. Unless told to, it stops nothing."""

    stops_turbine: Literal["during-work", "until-done", "never"] = "never"
    """When the work itself stops every turbine."""


class FarmWide(Input):
    """Work that belongs to no one turbine, substation or cable."""

    failures: dict[str, FarmWideFailure] = {}
    """Failure modes by name. Rates are for the whole farm."""
    services: dict[str, FarmWideService] = {}
    """Calendar services by name."""


class OwnUpkeep(Input):
    components: dict[str, Component] | None = None
    """Its own components, in place of the farm's."""
    services: dict[str, Service] | None = None
    """Its own services, in place of the farm's."""


class OtherTurbine(OwnUpkeep):
    turbine: TurbineType
    wind_factor: Positive = 1
    """The wind at its hub, over the wind at the hub of the farm's own `turbine`."""


class FarmSettings(Input):
    """The keys of a farm that need no file."""

    components: dict[str, Component] = {}
    """The components of each turbine, by name."""
    services: dict[str, Service] = {}
    """The calendar services of each turbine, by name."""
    turbine_types: Mapping[str, OwnUpkeep] = {}
    substations: dict[str, Upkeep] = {}
    """Types of substation by name, which `layout` places."""
    cables: dict[str, Cable] = {}
    """Types of array and export cable by name, which `layout` places."""
    farm_wide: Annotated[FarmWide, Label("Farm-wide work")] = Field(default_factory=FarmWide)
    """Tasks of the farm as a whole, such as a seabed survey."""
    age_years: Annotated[Annotated[float, Field(ge=0, le=100)] | None, Label("Age of the farm")] = None
    """The time from commissioning to the start. Each component's age is then drawn as that of one that has
    been replaced at every failure, unless `state` gives it. By default the farm is new."""
    life_years: Annotated[float, Field(gt=0, le=200), Label("Life of the farm")] = 25
    """The time from commissioning to decommissioning. If a run of under ten years ends before then, choices
    are judged over all the years that are left."""
    rate_factor_from_year: Annotated[AgeFactors | None, Label("Failure rate factor by age")] = None
    """Multiplies every failure rate from a year on, counted from commissioning: `{1: 2, 3: 1, 16: 1.5}`."""
    year_to_year_cv: Annotated[Variation, Label("Variation from year to year")] = 0
    """How much good and bad years differ. Each year of the run, all failure rates and shocks are multiplied
    by one gamma factor, of mean 1 and this coefficient of variation. `windkeep fit` estimates it."""
    shared_rate_cv: Annotated[Variation, Label("Error that all failure rates share")] = 0
    """The error that all failure rates share, as when the years in a log were better or worse than usual.
    They are multiplied by one gamma factor for the whole run, of mean 1 and this coefficient of variation."""
    ageing: AgeingSettings = Field(default_factory=AgeingSettings)
    """The inspections, repair levels and uncertainties of the components that age."""

    def tasks_by_key(self) -> dict[TaskKey, Task]:
        """Every task, by its path under `farm`."""
        tasks = _tasks((), self)
        for block in ("turbine_types", "substations", "cables"):
            for name, owner in getattr(self, block, {}).items():
                tasks |= _tasks((block, name), owner)
        return tasks | _tasks(("farm_wide",), getattr(self, "farm_wide", None))


def _tasks(path: TaskKey, owner: object) -> dict[TaskKey, Task]:
    """An owner lacks the blocks that are not of its kind, and those that a faulty file has lost."""
    tasks: dict[TaskKey, Task] = {}
    for name, component in (getattr(owner, "components", None) or {}).items():
        tasks |= _tasks((*path, "components", name), component)
        if ageing := getattr(component, "ageing", None):
            tasks |= {
                (*path, "components", name, "ageing", key): task for key, task in ageing.tasks().items()
            }
    for block in ("failures", "services"):
        tasks |= {(*path, block, name): task for name, task in (getattr(owner, block, None) or {}).items()}
    for name, mode in (getattr(owner, "failures", None) or {}).items():
        for key in _ALARM_TASKS:
            if task := getattr(getattr(mode, "detection", None), key, None):
                tasks[*path, "failures", name, "detection", key] = task
    return tasks


def task_name(key: TaskKey) -> str:
    """What results call the task at a path under `farm`."""
    if key[-2] == "detection":
        return f"{task_name(key[:-2])}.{_ALARM_TASKS[key[-1]]}"
    return f"{FARM_WIDE}.{key[-1]}" if key[0] == "farm_wide" else ".".join(key[1::2])


@lru_cache(maxsize=4)
def _numbered_places(turbines: int) -> tuple[Place, ...]:
    return tuple(Place(f"turbine {index + 1}") for index in range(turbines))


class Farm(FarmSettings):
    turbines: Annotated[int, Field(ge=1, le=MAX_TURBINES)]
    turbine: TurbineType
    turbine_types: Mapping[str, OtherTurbine] = {}
    layout: SkipValidation[tuple[Place, ...]] = ()
    """A tree that leads to the shore, with `turbines` turbines. Empty if their places do not matter."""
    wake_loss: SkipValidation[float | LossTable] = 0
    electrical_loss: SkipValidation[float | LossTable] = 0

    def turbine_places(self) -> list[Place]:
        if not self.layout:
            return list(_numbered_places(self.turbines))
        return [place for place in self.layout if place.type not in self.substations]

    def turbine_counts(self) -> dict[str | None, int]:
        """How many there are of each type. None is the farm's own `turbine`."""
        return (
            Counter(place.type for place in self.turbine_places()) if self.layout else {None: self.turbines}
        )

    def turbine_of(self, type_name: str | None) -> TurbineType:
        return self.turbine if type_name is None else self.turbine_types[type_name].turbine

    @property
    def rated_mw(self) -> float:
        return sum(count * self.turbine_of(name).rated_mw for name, count in self.turbine_counts().items())
