"""Find every fault in a scenario or a planning case, without running it."""

import pkgutil
from collections.abc import Callable, Iterable
from typing import Any

from scenarios.documents import Document, Overrides, Source, read_document
from scenarios.loading import load_scenario, load_variants
from scenarios.planners import planner_of
from scenarios.plugins import Plugin, name_of
from scenarios.slips import SlipLog
from windkeep.api.planning import open_case

BLOCK_CHECKS: dict[str, str] = {
    # A scenario's block for another command: the function that takes the LoadedScenario and checks it.
    "sweep": "scenarios.studies.points:design_sweep",
    "optimize": "scenarios.studies.search_design:check_search",
    "plan": "windkeep.api.planning:check_plan",
}


def check(
    scenario: Source,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
) -> dict[str, Any]:
    """Read a scenario, its files and its variants. Returns a few facts, or raises InputError."""
    document = read_document(scenario)
    if planner := planner_of(document.data):
        chosen = document.variant(variant).override(overrides)
        return _check_case(
            chosen, lambda each: open_case(planner, each).loaded, [] if variant else chosen.variants
        )
    loaded = load_scenario(document, variant=variant, overrides=overrides, plugins=plugins)
    variants = [] if variant else loaded.document.variants
    slips = SlipLog()
    slips.add(loaded.scenario)
    for name, each in loaded.variants(variants).items():
        slips.add(each.scenario, label=f"in variant {name}")
    for key, block_check in BLOCK_CHECKS.items():
        if getattr(loaded.file, key) is not None:
            pkgutil.resolve_name(block_check)(loaded)
    farm = loaded.scenario
    return {
        "name": farm.name,
        "turbines": farm.farm.turbines,
        "years": farm.years,
        **({"start": str(farm.start)} if farm.start else {}),
        **({"months": farm.months} if farm.months else {}),
        "tasks": len(farm.farm.tasks_by_key()),
        "vessels": list(farm.vessels),
        "vessel_kinds": {name: vessel.behaviour for name, vessel in farm.vessels.items()},
        "policy": name_of(type(farm.policy)),
        "variants": variants,
        "notes": list(farm.site.notes),
        "warnings": slips.warnings(),
    }


def _check_case(document: Document, load: Callable[[Document], Any], variants: list[str]) -> dict[str, Any]:
    loaded = load(document)
    load_variants(document, variants, load)
    return {"name": loaded.file.name, "variants": variants, "notes": list(loaded.notes)}
