"""Small farms with a layout, built without any file."""

from simcore.inputs.farm import Farm
from simcore.inputs.layout import Place

#                 shore ── hub ── a1 ── a2 ── a3
#                           └──── b1
LAYOUT = (
    Place("hub", "station", (0, 0), None, "export"),
    Place("a1", None, (1, 0), "hub"),
    Place("a2", None, (2, 0), "a1", "array"),
    Place("a3", None, (3, 0), "a2"),
    Place("b1", None, (0, 1), "hub"),
)
GRID = {
    "layout": LAYOUT,
    "turbines": 4,
    "substations": {"station": {}},
    "cables": {"array": {}, "export": {}},
}


def with_farm(scenario, **keys):
    return scenario.model_copy(update={"farm": Farm(**dict(scenario.farm) | keys)})


def with_grid(scenario, station=None, array=None, export=None, **keys):
    parts = {
        "substations": {"station": station or {}},
        "cables": {"array": array or {}, "export": export or {}},
    }
    return with_farm(scenario, **GRID | parts | keys)
