"""Where turbines and substations stand, and how their power reaches the shore."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A turbine or a substation, with the cable on its shore side."""

    name: str
    type: str | None = None
    """One of the farm's `turbine_types` or `substations`. None is the farm's own `turbine`."""
    position_km: tuple[float, float] | None = None
    connects_to: str | None = None
    """The next place towards the shore. None is the shore itself."""
    cable: str | None = None
    """One of the farm's `cables`. None is a cable that never fails."""
