"""What the three planners promise, against what the simulator achieves and what a simple rule does."""

import argparse
import re
from pathlib import Path

import windkeep
from simcore.accounts.statistics import estimate
from validation import PAGES, markdown_table

REPLICATIONS = 20
FARMS = (("dinwoodie", "more-ctvs"), ("far-shore", None), ("operating-farm", None))
CONFIDENCES = (0.9, 0.7)
CHARTERS = (
    ("dinwoodie", None, None),
    ("dinwoodie", None, True),
    ("dinwoodie", "more-ctvs", None),
    ("far-shore", None, None),
)


def label(farm, variant):
    return f"`{farm}`" + (f", `{variant}`" if variant else "")


def shown(values, factor, digits, sign=""):
    found = estimate(factor * values.to_numpy())
    return f"{found.mean:{sign},.{digits}f} ± {found.ci95_high - found.mean:,.{digits}f}"


def replayed(planner, farm, variant, keys, workers):
    plan = getattr(windkeep, f"plan_{planner}")
    result = plan(
        farm, variant=variant, overrides=keys, replay=True, replications=REPLICATIONS, workers=workers
    )
    return result, result.replications.set_index(["policy", "replication"])


def jobs_row(planner, farm, variant, confidence, workers):
    result, sides = replayed(planner, farm, variant, {"plan.confidence": confidence}, workers)
    own, length_h = (
        sides.loc["planned"],
        (result.jobs["planned_end_h"] - result.jobs["planned_start_h"]).max(),
    )
    return [
        label(farm, variant),
        f"{len(result.jobs)} of {length_h / 168:g} weeks"
        if planner == "schedule"
        else f"{len(result.jobs)} of {length_h:g} h",
        confidence,
        result.plan.facts["trials"]["rounds"],
        shown(own["jobs_on_time_share"], 100, 1),
        f"{100 * own['services_done_share'].mean():.1f}",
        shown((own - sides.loc["simple_rule"])["total_cost"], 1e-3, 0, "+"),
    ]


def charter_row(farm, variant, booked, workers):
    result, sides = replayed(
        "charter", farm, variant, {"plan.charter": {"months": 120, "booked_ahead": booked}}, workers
    )
    own, charters = sides.loc["planned"], result.plan.charters
    calendar = charters[charters["booked_ahead"]].groupby("vessel")["min"].sum()
    against_rule = own - sides.loc["simple_rule"]
    return [
        label(farm, variant) + ", all booked" * bool(booked),
        ", ".join(f"{count} {name}" for name, count in calendar.items()) or "none",
        result.facts["simple_rule"],
        f"{100 * own['services_done_share'].mean():.1f}",
        shown(against_rule["total_cost"], 1e-6, 1, "+"),
        shown(against_rule["total_cost"] - against_rule["end_penalty"], 1e-6, 1, "+"),
        shown((own - sides.loc["own"])["total_cost"], 1e-6, 1, "+"),
    ]


def overload(workers):
    for warning in windkeep.plan_schedule("dinwoodie", workers=workers).warnings:
        if found := re.search(r"The farm is overloaded.*? vessels\.", warning):
            return found[0]
    raise SystemExit("dinwoodie is no longer overloaded, so the page's text is wrong")


JOBS = [
    "Farm",
    "Jobs",
    "Confidence",
    "Rounds",
    "On time (%)",
    "Services done (%)",
    "Against the rule (thousands)",
]
CALENDARS = [
    "Farm",
    "Booked ahead",
    "Best simple rule",
    "Services done (%)",
    "Against it",
    "Without the penalty",
    "Against the own policy",
]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workers", type=int)
    workers = parser.parse_args().workers
    jobs = [
        jobs_row(planner, *farm, confidence, workers)
        for planner in ("schedule", "market")
        for farm in FARMS
        for confidence in CONFIDENCES
    ]
    page = (
        Path(__file__)
        .with_suffix(".md.in")
        .read_text(encoding="utf-8")
        .format(
            replications=REPLICATIONS,
            jobs=markdown_table(JOBS, jobs),
            overload=overload(workers),
            charters=markdown_table(CALENDARS, [charter_row(*each, workers) for each in CHARTERS]),
        )
    )
    (PAGES / "plans.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
