"""What keeps a fresh checkout working, and the rooms apart."""

import re
import tomllib
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

import windkeep
from scenarios.planners import PLANNERS
from tools import every_command
from windkeep.results.kinds import KINDS

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def required(*extras):
    project = SETTINGS["project"]
    lines = project["dependencies"] + [
        line for name in extras for line in project["optional-dependencies"][name]
    ]
    return [each for each in map(Requirement, lines) if each.name != "windkeep"]


def listed(name, requirement):
    text = (ROOT / "requirements" / f"{name}.txt").read_text(encoding="utf-8")
    return set(map(Version, re.findall(rf"^{canonicalize_name(requirement.name)}==(\S+)", text, re.M)))


@pytest.mark.parametrize("name", ["exact", "lowest"])
def test_a_list_of_versions_holds_only_exact_versions(name):
    for line in (ROOT / "requirements" / f"{name}.txt").read_text(encoding="utf-8").splitlines():
        assert re.fullmatch(r"[\w-]+==[\w.]+( ; [^/]+)?", line)


def test_the_exact_versions_meet_every_requirement():
    for each in required(*SETTINGS["project"]["optional-dependencies"]):
        versions = listed("exact", each)
        assert versions and all(version in each.specifier for version in versions), f"{each}: `make versions`"


def test_the_lowest_versions_are_the_lower_bounds():
    for each in required("cluster", "netcdf"):
        bounds = [Version(bound.version) for bound in each.specifier if bound.operator == ">="]
        assert bounds == sorted(listed("lowest", each))[:1], f"{each}: `make versions`, or raise the bound"


def test_no_command_is_left_out_of_the_samples(monkeypatch):
    assert not every_command.left_out(), "Add a use to tools/samples.py"
    monkeypatch.setattr(every_command, "USES", [use for use in every_command.USES if "wombat" not in use])
    assert every_command.left_out() == ["import wombat"]


@pytest.mark.parametrize("name", PLANNERS)
def test_each_planner_in_the_table_has_its_parts(name):
    planner = PLANNERS[name]
    assert planner.telling_key in planner.schema.model_fields
    assert hasattr(planner.part(KINDS[name]), planner.chart) and hasattr(windkeep, f"plan_{name}")
    assert f"plan {name}" in " ".join(every_command.USES)


def test_there_is_no_import_circle():
    """Imports for types and within functions count."""
    graph = grimp.build_graph(
        *SETTINGS["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"], cache_dir=None
    )
    order = TopologicalSorter()
    for module in graph.modules:
        imported = graph.find_modules_directly_imported_by(module)
        order.add(module, *imported)
    assert len(list(order.static_order())) > 100  # or it raises CycleError, which names the circle
