"""Checks that verdicts hold over the farm's remaining life, and that their intervals hold the truth.

It writes docs/validation/verdicts.md, and takes about half an hour on one core.
"""

import argparse
import json
import subprocess
from collections import Counter
from pathlib import Path

import numpy as np

import windkeep
from scenarios.loading import load_scenario
from simcore.running.replications import Runner
from validation import PAGES, markdown_table, running_farms
from validation.running_farms import LIFE_YEARS, advice, random_farm
from windkeep.judge import Judge

FARMS, SEEDS = 100, 200
AT_LENGTH, FOR_THE_TRUTH = 150, 8000
FRESH_SEEDS = 1_000_000
QUICK = {"workers": 1, "engine": "compiled"}
NO_VERDICT = "too_few_events"

RARE_FARM = {
    "start": "2027-01-01",
    "years": 1,
    "site": {"port_distance_km": 35, "price_per_mwh": 80},
    "farm": {
        "turbines": 12,
        "turbine": "generic-8mw",
        "age_years": 20,
        "year_to_year_cv": 0.3,
        "layout": {"turbines_per_string": 6, "substation": "oss", "export_cable": "export"},
        "substations": {"oss": {}},
        "cables.export.failures.fault": {
            "rate_per_year": {"mean": 0.04, "sd": 0.02},
            "work_h": {"distribution": "lognormal", "mean": 120, "sd": 100},
            "vessel": "cable-ship",
            "parts_cost": 1_000_000,
            "spare_part": "cable",
        },
        "components.turbine.failures.minor": {
            "rate_per_year": 3,
            "work_h": {"distribution": "lognormal", "mean": 6, "sd": 9},
            "technicians": 2,
            "vessel": "ctv",
        },
    },
    "contract": {"guarantee": 0.975, "damages_per_point": 150_000, "excluded_tasks": ["export"]},
    "technicians": {"count": 6, "cost_per_person_year": 85_000},
    "spare_parts.cable": {"lead_time_days": 180, "holding_cost_per_part_year": 150_000, "part_cost": 0},
    "vessels": {
        "ctv": {"day_rate": 2500, "speed_kn": 22, "seats": 12, "max_wave_height_m": 1.5},
        "cable-ship": {"day_rate": 100_000, "speed_kn": 10, "max_wave_height_m": 2, "shift": "00:00-24:00"}
        | {"charter": {"mobilisation_days": 30, "mobilisation_cost": 500_000, "duration_days": 10}},
    },
    "variants": {
        "A spare cable": {"spare_parts.cable.stock": 1},
        "Half the damages": {"contract.damages_per_point": 75_000},
        "A better boat": {"vessels.ctv": {"day_rate": 2700, "max_wave_height_m": 1.75}},
    },
}


def nested(keys):
    """With dotted keys written out."""
    found = {}
    for key, value in keys.items():
        *path, last = key.split(".")
        block = found
        for step in path:
            block = block.setdefault(step, {})
        block[last] = nested(value) if isinstance(value, dict) and key != "variants" else value
    return found


def true_gains(farm, variants, replications):
    """Each variant's gain in each fresh lifetime, added up here from a run that lasts to the farm's end."""
    years = LIFE_YEARS - farm["farm"]["age_years"]
    plain = {key: value for key, value in farm.items() if key != "variants"} | {"years": years}
    seed = FRESH_SEEDS + farm.get("seed", 0)
    rows = windkeep.compare(
        plain, variants=variants, replications=replications, seed=seed, **QUICK
    ).replications
    borne = rows["cost_per_year"] + rows["lost_revenue_per_year"] + rows["damages_per_year"]
    base = borne[rows["variant"] == "base"].to_numpy()
    return {name: base - borne[rows["variant"] == name].to_numpy() for name in variants}


def is_worse(gains):
    return bool(gains.mean() + 1.96 * gains.std(ddof=1) / len(gains) ** 0.5 < -1e-6)


def advice_table(farms, earlier_python):
    releases = {f"This version ({windkeep.__version__})": advice}
    if earlier_python:
        command = [earlier_python, "-P", running_farms.__file__]
        earlier = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

        def earlier_advice(number):
            print(number, file=earlier.stdin, flush=True)
            return json.loads(earlier.stdout.readline())

        releases["Release 1.1.0"] = earlier_advice
    given, worse = Counter(), Counter()
    for number in range(1, farms + 1):
        advised = []
        for release, ask in releases.items():
            said = ask(number)
            advised += [(release, "pays", each) for each in said["pays"].values()]
            advised.append((release, "best", said["best"]))
        variants = {json.dumps(changes): changes for _, _, changes in advised}
        names = {text: f"choice {place}" for place, text in enumerate(variants)}
        gains = true_gains(random_farm(number), {names[text]: variants[text] for text in names}, AT_LENGTH)
        for release, kind, changes in advised:
            own = gains[names[json.dumps(changes)]]
            given[release, kind] += 1
            worse[release, kind] += is_worse(own)
            if is_worse(own):
                print(f"Farm {number}, {release}: {changes} loses {-own.mean():,.0f} a year.", flush=True)
        print(f"Farm {number}: {dict(worse)} of {dict(given)}", flush=True)

    def cell(*keys):
        bad, all_of = (sum(counts[key] for key in keys) for counts in (worse, given))
        return f"{bad} of {all_of} ({100 * bad / max(all_of, 1):.1f} %)"

    rows = [
        [name, cell((name, "pays")), cell((name, "best")), cell((name, "pays"), (name, "best"))]
        for name in releases
    ]
    return markdown_table(["Worse than the base", 'Variants that "pay"', "Best points", "Both"], rows)


def verdicts_of(farm, seed, replications):
    """As `compare` gives them, but without the run of the budget year, which has no part in them."""
    loaded = load_scenario(farm, seed=seed, replications=replications)
    choices = {name: each.scenario for name, each in loaded.variants(farm["variants"]).items()}
    judge = Judge(loaded.scenario, choices, replications, with_period=False)
    return judge.judge(Runner(), judge.choose_engine("compiled")).verdicts


def coverage_table(seeds):
    farm = nested(RARE_FARM)
    truth, stated = true_gains(farm, farm["variants"], FOR_THE_TRUTH), (20, 60, None)
    found = []
    for seed in range(1, seeds + 1):
        found.append({count: verdicts_of(farm, seed, count) for count in stated})
        if seed % 20 == 0:
            print(f"After {seed} seeds:\n{held_table(truth, found)}", flush=True)
    return held_table(truth, found)


def held_table(truth, found):
    rows = []
    for name, gains in truth.items():
        mean, margin = gains.mean(), 1.96 * gains.std() / FOR_THE_TRUTH**0.5
        for count in found[0]:
            verdicts = [each[count][name] for each in found]
            holds = np.array([each.ci95_low <= mean <= each.ci95_high for each in verdicts])
            is_given = np.array([each.verdict != NO_VERDICT for each in verdicts])
            used = np.median([each.replications for each in verdicts])
            held = [f"{100 * each.mean():.1f} %" if len(each) else "–" for each in (holds[is_given], holds)]
            truly = f"{mean:,.0f} ± {margin:,.0f}"
            rows.append([name, truly, count or "Not stated", f"{used:.0f}", is_given.sum(), *held])
    header = ["Choice", "True gain (EUR a year)", "Replications", "Median used", "Verdicts given"]
    return markdown_table([*header, "Held, where given", "Held, of all"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--earlier", metavar="PYTHON", help="a Python in which release 1.1.0 is installed")
    parser.add_argument("--farms", type=int, default=FARMS)
    parser.add_argument("--seeds", type=int, default=SEEDS)
    options = parser.parse_args()
    page = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")
    page = page.format(
        farms=options.farms,
        seeds=options.seeds,
        at_length=AT_LENGTH,
        for_the_truth=f"{FOR_THE_TRUTH:,}",
        evaluations=running_farms.SEARCH_EVALUATIONS,
        advice=advice_table(options.farms, options.earlier),
        coverage=coverage_table(options.seeds),
    )
    (PAGES / "verdicts.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
