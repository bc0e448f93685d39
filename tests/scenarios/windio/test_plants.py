"""windIO plants: the two reference plants where they are at hand, and an invented one."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest
import yaml

import windkeep
from scenarios.loading import load_scenario
from simcore.errors import InputError

TURBINE = """\
name: Made up
hub_height: 120
performance:
  power_curve: {power_wind_speeds: [3, 12, 25], power_values: [0, 8.0e+6, 8.0e+6]}
"""
FARM = """\
layouts:
  - coordinates: {x: [501000, 502000, 503000, 500000], y: [6000000, 6000000, 6000000, 6001000]}
turbines: !include turbine.yaml
electrical_substations:
  - electrical_substation: {coordinates: {x: [500000], y: [6000000]}}
electrical_collection_array:
  edges: [[-1, 0, 1], [1, 0, 0], [1, 2, 0], [3, -1, 0]]
"""
SYSTEM = (
    "name: Four\nsite: !include site.yaml\nwind_farm: !include farm.yaml\nattributes: !include absent.yaml\n"
)
SITE = """\
bathymetry: !include depths.nc
energy_resource:
  wind_resource:
    weibull_a: {data: [8, 12], dims: [wind_direction]}
    weibull_k: {data: 2, dims: []}
    sector_probability: {data: [0.25, 0.75], dims: [wind_direction]}
    shear: {alpha: 0.1, h_ref: 60}
"""


@pytest.fixture
def plant(tmp_path):
    def write_and_import(root=None, **changes):
        files = {"system": SYSTEM, "site": SITE, "farm": FARM, "turbine": TURBINE} | changes
        for name, text in files.items():
            path = tmp_path / "project" / "plant" / f"{name}.yaml"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        return windkeep.import_windio(tmp_path / "project/plant/system.yaml", tmp_path / "out", root=root)

    return write_and_import


def stopped_by_a_cut(scenario, name):
    """The turbines that stop when nothing fails but the cable on the shore side of `name`."""
    layout = pd.read_csv(scenario.with_name("layout.csv"))
    layout["cable"] = np.where(layout.name == name, "cut", "")
    changes = {
        f"farm.{key}": None
        for key in ("components", "services", "cables", "substations.substation.components")
    }
    changes |= {"farm.layout": layout, "farm.cables.cut.failures.break": {"rate_per_year": 9, "work_h": 5}}
    events = windkeep.run(
        scenario, overrides=changes | {"years": 1}, replications=1, workers=1, events=True
    ).events
    return set(events.asset[events.kind == "stopped"])


def test_an_invented_plant(plant):
    imported = plant()
    loaded = load_scenario(imported.scenario)
    farm = loaded.scenario.farm
    assert (farm.turbines, farm.rated_mw, farm.turbine.hub_height_m) == (4, 32, 120)
    assert [(place.name, place.connects_to, place.cable) for place in farm.layout] == [
        ("S1", None, None), ("T0", "S1", "array-1"), ("T1", "T0", "array-0"), ("T2", "T1", "array-0"),
        ("T3", "S1", "array-0"),
    ]  # fmt: skip
    assert np.subtract(farm.layout[3].position_km, farm.layout[0].position_km).tolist() == pytest.approx(
        [3, 0]
    )
    assert loaded.file.site.weather.mean_wind_speed_m_s == pytest.approx(
        11 * np.pi**0.5 / 2 * 2**0.1, abs=0.01
    )
    assert stopped_by_a_cut(imported.scenario, "T1") == {"T1", "T2"}
    lines = [line for line in imported.scenario.read_text().splitlines() if not line.startswith("#")]
    guessed = [line for line in lines if any(word in line for word in ("rate", "cost", "price", "distance"))]
    assert guessed and all(line.endswith("# ASSUMED") for line in guessed)


def test_types_names_degrees_and_a_ring(plant):
    farm = """\
layouts:
  coordinates: {x: [6.01, 6.02, 6.03], y: [60, 60, 60], crs: +proj=longlat}
  turbine_types: [0, 1, 1]
  turbine_identifiers: [A1, A2, A3]
turbine_types: {0: !include turbine.yaml, 1: !include big.yaml}
electrical_substations: {coordinates: {x: [6], y: [60]}}
electrical_collection_array: {edges: [[0, -1, 0], [0, 1, 0], [1, 2, 0], [2, -1, 0]]}
"""
    imported = plant(farm=farm, big=TURBINE.replace("8.0e", "9.0e"))
    made = load_scenario(imported.scenario).scenario.farm
    assert (made.rated_mw, made.layout[3].name) == (8 + 9 + 9, "A3")
    assert made.layout[3].position_km == pytest.approx((1.668, 0), abs=0.001)
    assert "A2 to A3" in imported.notes.text[imported.notes.kind == "warning"].item()


def test_a_bare_farm_needs_no_site_cables_or_substation(plant):
    text = FARM.partition("electrical_substations")[0].replace(
        "  - coord", "  - turbine_identifiers: [=1+1, b, c, d]\n    coord"
    )
    imported = plant(system=text)
    assert [place.name for place in load_scenario(imported.scenario).scenario.farm.layout] == [
        "T0",
        "T1",
        "T2",
        "T3",
    ]


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"turbine": "!include farm.yaml"}, "turbine.yaml: .*a circle"),
        ({"site": "energy_resource: !include system.yaml"}, "site.yaml:1: .*a circle"),
        ({"turbine": "!include a.yaml", "a": "!include turbine.yaml"}, "a circle"),
        (
            {"turbine": "!include 0.yaml"} | {str(n): f"!include {n + 1}.yaml" for n in range(30)},
            "more than 20 files",
        ),
        ({"turbine": "!include curve.nc"}, "only YAML"),
        ({"turbine": "!include none.yaml"}, "no such file"),
        (
            {
                "turbine": "a: &a [1, 1]\n"
                + "".join(f"a{'a' * n}a: &a{'a' * n}a [{f'*a{chr(97) * n}, ' * 9}]\n" for n in range(9))
            },
            "500,000 values",
        ),
        ({"turbine": "a: !!python/name:os.getcwd"}, "tag .* is not allowed"),
        ({"farm": FARM.replace("[3, -1, 0]", "[4, -1, 0]")}, "farm.yaml:7: .*has the node 4"),
        ({"farm": FARM.replace(", [1, 2, 0]", "")}, "no cable leads to a substation from the turbines 2"),
        ({"farm": FARM.replace("501000, ", "")}, "has 3 x and 4 y"),
        ({"system": TURBINE}, "is not a windIO plant"),
    ],
)
def test_refusals_write_nothing(plant, tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        plant(**changes)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("way", ["relative", "absolute", "link"])
def test_nothing_outside_the_project_is_read_unasked(plant, tmp_path, way):
    outside = tmp_path / "project" / "other" / "t.yaml"
    (tmp_path / "project" / "plant").mkdir(parents=True)
    outside.parent.mkdir()
    outside.write_text(TURBINE)
    if way == "link":
        (tmp_path / "project/plant/link.yaml").symlink_to(outside)
    name = {"relative": "../other/t.yaml", "absolute": outside, "link": "link.yaml"}[way]
    with pytest.raises(InputError, match="outside the project's folders.*--root"):
        plant(turbine=f"!include {name}")
    assert plant(root=outside.parent, turbine=f"!include {name}").scenario.exists()


def test_windios_own_folders_stand_side_by_side(plant):
    changes = {"turbine": "!include ../plant_energy_turbine/t.yaml", "../plant_energy_turbine/t": TURBINE}
    imported = plant(site="energy_resource: !include hours.nc", **changes)
    assert "hours.nc" in str(imported.notes.text.tolist())


class Unincluding(yaml.SafeLoader):
    yaml_constructors = yaml.SafeLoader.yaml_constructors | {"!include": lambda loader, node: None}


def cut_off(edges, cut, turbines):
    """By flooding from the substation, without the edge."""
    live = {-1}
    for _ in range(turbines):
        live |= {end for edge in edges if edge is not cut and live & set(edge[:2]) for end in edge[:2]}
    return set(range(turbines)) - live


@pytest.mark.parametrize(
    "system, farms, sizes, rated_mw",
    [
        ("iea-740/ROWP_Regular_System.yaml", "iea-740/ROWP_Regular.yaml", [74], 10),
        ("iea-2200/wind_energy_system.yaml", "iea-2200/wind_farm.yaml", [33, 33, 34], 22),
    ],
)
def test_the_reference_plants(shared_data, tmp_path, cli, system, farms, sizes, rated_mw):
    scenario = tmp_path / "out" / "scenario.yaml"
    assert cli("import", "windio", shared_data / "windio" / system, "--out", scenario.parent).status == 0
    farm = load_scenario(scenario).scenario.farm
    assert (farm.turbines, farm.turbine.rated_mw, farm.turbine_types) == (sum(sizes), rated_mw, {})
    assert Counter(bool(place.cable) for place in farm.layout) == {True: sum(sizes), False: len(sizes)}
    run = windkeep.run(scenario, overrides={"years": 1}, replications=1, workers=1)
    assert 0.85 < run.mean("availability_time") < 1

    stated = yaml.load((shared_data / "windio" / farms).read_text("utf-8"), Unincluding)
    edges = (stated[-1] if len(sizes) > 1 else stated)["electrical_collection_array"]["edges"]
    prefix = "F3-T" if len(sizes) > 1 else "T"
    for edge in edges[3::11]:
        behind = cut_off(edges, edge, sizes[-1])
        (outer,) = behind & set(edge[:2])
        assert stopped_by_a_cut(scenario, f"{prefix}{outer}") == {f"{prefix}{node}" for node in behind}


def test_names_of_the_first_dialect_and_mercators_stretched_metres(plant):
    at_60_north = "x: [0, 2000], y: [8399738, 8399738], crs: +proj=merc +lon_0=0 +k=1"
    farm = f"layouts:\n  initial_layout: {{coordinates: {{{at_60_north}}}, identifiers: [A1, A2]}}\n"
    a, b = load_scenario(plant(farm=farm + "turbines: !include turbine.yaml").scenario).scenario.farm.layout
    assert (a.name, b.name, b.position_km[0] - a.position_km[0]) == ("A1", "A2", pytest.approx(1))


def test_a_lone_file_does_not_own_the_folders_beside_its_own(tmp_path):
    farm = FARM.replace("turbine.yaml", "../plant_other/turbine.yaml")
    for name, text in (("downloads/farm.yaml", farm), ("plant_other/turbine.yaml", TURBINE)):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match="outside the project's folders"):
        windkeep.import_windio(tmp_path / "downloads/farm.yaml", tmp_path / "out")
    assert windkeep.import_windio(tmp_path / "downloads/farm.yaml", tmp_path / "out", root=tmp_path)
