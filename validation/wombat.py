"""Writes docs/validation/wombat.md: `python -m validation.wombat LIBRARIES`."""

import argparse
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import windkeep
from scenarios.documents import read_document
from validation import PAGES, markdown_table

PAGE = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")

WOMBAT_RESULTS = {  # version 0.13.5, one seed: time availability in %, and cost in millions a year
    "code_comparison/dinwoodie/base": (96.96, 16.98),
    "code_comparison/iea26/requests": (96.49, 33.23),
    "corewind/morro_bay_in_situ": (90.64, 117.58),
}
_AVANESSOVA = "code_comparison/avanessova_diss/layout_1_in_situ"
FLOATING, MORE_FAILURES = "default/base_osw_floating", f"{_AVANESSOVA}_increase_failure"
STORED_RESULTS = {  # from WOMBAT's notebooks: time availability in %, and cost a kW-year
    "Cost of Wind Energy Review, fixed": ("default/base_osw_fixed", 94.3, 123.0),
    "The same, floating": (FLOATING, 92.0, 144.6),
    "Avanessova, layout 1, in situ": (f"{_AVANESSOVA}_base", 93.4, 57.1),
    "Round the clock": (f"{_AVANESSOVA}_base_24hr", 95.7, 54.9),
    "More failures": (MORE_FAILURES, 92.1, 96.8),
    "Higher wave limits": (f"{_AVANESSOVA}_increase_wave", 95.3, 55.1),
}
CAPACITY_KW, LIFETIMES, COPIES = 600_000, 20, 8
_NO_EXPORT_FAILURES = {"farm.cables.export-220kv-1600mm.failures.cable-replacement.rate_per_year": 0}


def run_imported(libraries: Path, case: str, **options: Any) -> Any:
    """`case` is a library's folder and a configuration's name."""
    library, config = case.rsplit("/", 1)
    with TemporaryDirectory() as folder:
        imported = windkeep.import_wombat(libraries / library, config, folder)
        return windkeep.run(imported.scenario, workers=1, **options)


def _stored(libraries: Path) -> dict[str, Any]:
    rows, results = [], {}
    for label, (case, availability, cost) in STORED_RESULTS.items():
        result = results[case] = run_imported(libraries, case, replications=LIFETIMES)
        ours = result.mean("cost_per_year") / CAPACITY_KW
        rows.append(
            [label, availability, f"{100 * result.mean('availability_time'):.1f}", cost, f"{ours:.1f}"]
        )
        rows[-1].append(f"{100 * (ours / cost - 1):+.0f} %")
    header = ["Case", "WOMBAT, %", "Windkeep, %", "WOMBAT, cost a kW-year", "Windkeep", "Differs by"]
    tugs = results[FLOATING].vessels.query("vessel.str.startswith('tugboat')")
    queueing = _with_faults_that_queue(libraries, MORE_FAILURES)
    return {
        "stored": markdown_table(header, rows),
        "lifetimes": LIFETIMES,
        "copies": COPIES,
        "tug_charters": tugs["charters_per_year"].sum(),
        "tug_cost": tugs["cost_per_year"].sum() / CAPACITY_KW,
        "parts": _parts_per_kw(results[MORE_FAILURES]),
        "queueing_parts": _parts_per_kw(queueing),
        "queueing_cost": queueing.mean("cost_per_year") / CAPACITY_KW,
    }


def _parts_per_kw(result: Any) -> float:
    return result.costs.query("kind == 'parts'")["cost_per_year"].sum() / CAPACITY_KW


def _with_faults_that_queue(libraries: Path, case: str) -> Any:
    """Each frequent mode becomes several that share its rate, so that several of its faults can be open."""
    library, config = case.rsplit("/", 1)
    with TemporaryDirectory() as folder:
        file = windkeep.import_wombat(libraries / library, config, folder).scenario
        keys, _ = read_document(file).resolved()
        levels = keys["policy"]["levels"]
        for name, component in keys["farm"]["components"].items():
            for mode, task in list(component["failures"].items()):
                if task["vessel"] == "ctv":
                    task["rate_per_year"] /= COPIES
                    for copy in range(1, COPIES):
                        component["failures"][f"{mode}-{copy}"] = task
                        levels[f"{name}.{mode}-{copy}"] = levels.get(f"{name}.{mode}", 0)
        return windkeep.run(keys, replications=LIFETIMES, workers=1)


def every_case(libraries: Path) -> list[str]:
    configs = sorted(libraries.glob("**/project/config/*.yaml"))
    return [
        f"{config.parents[2].relative_to(libraries).as_posix()}/{config.stem}"
        for config in configs
        if not config.name.startswith("fixed_costs")
    ]


def _coverage(libraries: Path) -> tuple[str, str]:
    """How many of each library's configurations run for a year, and why the others are refused."""
    cases, ran, refusals = every_case(libraries), Counter[str](), []
    for case in cases:
        try:
            run_imported(libraries, case, replications=1, overrides={"years": 1})
            ran[case.rsplit("/", 1)[0]] += 1
        except windkeep.InputError as error:
            refusals.append(f"- `{case}` is refused: {error.faults[-1].cause}.")
    found = Counter(case.rsplit("/", 1)[0] for case in cases)
    rows = [[f"`{library}`", count, ran[library]] for library, count in found.items()]
    return markdown_table(["Library", "Configurations", "Import and run"], rows), "\n".join(refusals)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", type=Path, help="the folder `library` that WOMBAT installs")
    parser.add_argument("--replications", type=int, default=5)
    options = parser.parse_args()
    rows = []
    for case, (availability, cost) in WOMBAT_RESULTS.items():
        result = run_imported(options.libraries, case, replications=options.replications)
        ours = 100 * result.mean("availability_time")
        rows.append([f"`{case}`", availability, f"{ours:.2f}", f"{ours - availability:+.2f}", cost])
        rows[-1].append(f"{result.mean('cost_per_year') / 1e6:.2f}")
    sound_cable = run_imported(
        options.libraries,
        "code_comparison/iea26/requests",
        replications=options.replications,
        overrides=_NO_EXPORT_FAILURES,
    )
    coverage, refusals = _coverage(options.libraries)
    header = ["Configuration", "WOMBAT, %", "Windkeep, %", "Points", "WOMBAT, M a year", "Windkeep, M a year"]
    page = PAGE.format(
        coverage=coverage,
        refusals=refusals or "None is refused.",
        table=markdown_table(header, rows),
        replications=options.replications,
        **_stored(options.libraries),
        sound_cable=100 * sound_cable.mean("availability_time"),
    )
    (PAGES / "wombat.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
