"""A site's Weibull wind rose, as the long-run wind of the built-in climate."""

import math

import numpy as np

from scenarios.documents.includes import NotIncluded, Part
from scenarios.importers.conversion import Note
from scenarios.series.options import SHEAR_EXPONENT
from simcore.calendar import Floats

_GENERIC = "Waves, seasons and persistence are the built-in climate's. Give site.weather a file of your site."


def wind_climate(system: Part, hub_height_m: float | None) -> tuple[dict[str, float] | None, Note]:
    """The keys of `site.weather`, if the plant has such a rose. The scenario can do without."""
    reason = "It has no Weibull wind rose."
    try:
        part = system.within("site").within("energy_resource").within("wind_resource")
        if keys := _from_rose(part, hub_height_m):
            text = (
                f"The wind has the mean and spread of the site's rose, {keys['mean_wind_speed_m_s']:g} m/s."
            )
            return keys, Note("assumed", "", "site.weather", f"{text} {_GENERIC}")
    except NotIncluded as error:
        reason = f"Its site {error.faults[0].cause}."
    return None, Note("assumed", "", "site.weather", f"{reason} Wind, w{_GENERIC[1:]}")


def _by_sector(resource: Part, key: str) -> Floats | None:
    """None for values that also vary from place to place."""
    part = resource[key]
    if "data" not in part:
        return np.array(resource.numbers(key))
    dims = part["dims"].value if "dims" in part else []
    return np.array(part.numbers("data")) if dims in ([], ["wind_direction"]) else None


def _from_rose(resource: Part, hub_height_m: float | None) -> dict[str, float] | None:
    keys = ("weibull_a", "weibull_k", "sector_probability")
    if not all(key in resource for key in keys):
        return None
    scales, shapes, shares = (_by_sector(resource, key) for key in keys)
    if scales is None or shapes is None or shares is None:
        return None
    is_whole = {len(scales), len(shapes)} <= {1, len(shares)} and shares.min() >= 0 and shares.any()
    if not (is_whole and scales.min() > 0 and shapes.min() >= 0.5):
        raise resource.error("needs a Weibull A and k above 0, and a probability, for each sector")
    gamma = np.vectorize(math.gamma)
    mean, square = (float((shares * scales**n * gamma(1 + n / shapes)).sum() / shares.sum()) for n in (1, 2))
    # The one Weibull shape that has the spread of all the sectors together.
    candidates = np.linspace(20, 1, 1901)
    shape = np.interp(
        square / mean**2, gamma(1 + 2 / candidates) / gamma(1 + 1 / candidates) ** 2, candidates
    )
    height_m, exponent = None, SHEAR_EXPONENT
    if "shear" in resource and "h_ref" in (shear := resource["shear"]):
        height_m, exponent = shear.number("h_ref", 1000), shear.numbers("alpha")[0]
    if resource.text("reference_height"):
        height_m = resource.number("reference_height", 1000)
    if height_m and hub_height_m:
        mean *= (hub_height_m / height_m) ** min(max(exponent, -1), 1)
    return {"mean_wind_speed_m_s": round(mean, 2), "weibull_shape": round(float(shape), 2)}
