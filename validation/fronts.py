"""The fronts of the Li et al. (2022) examples, against the paper's solutions."""

from pathlib import Path

import numpy as np
import pandas as pd

import windkeep
from validation import PAGES, PUBLISHED, markdown_table

EXAMPLES = {"li-2022": "no", "li-2022-uncertain": "yes"}
"""Each with its value in the published table's column `uncertainty`."""
KEYS = ("replace_above", "repair_above", "aged_share")
OBJECTIVES = ["cost_per_year", "lost_energy_mwh_per_year"]
HEADER = ["Solution", "The paper's settings", "Nearest point of the front", "Cost, %", "Lost energy, %"]
FAR_OFF = {"policy": {"replace_above": 0.7, "repair_above": 0.3, "aged_share": 0.02}}
"""A search starts from the scenario's thresholds, and the examples' are the paper's answer."""
SEED, REPLICATIONS = 1000, 5000


def nearest_points(example, result, replications=REPLICATIONS, **options):
    """For each published solution: its row, the nearest point, and that point's excess in each objective."""
    options |= {"seed": SEED, "replications": replications}

    def objectives(point):
        run = windkeep.run(example, overrides=point, **options)
        return np.array([run.mean(metric) for metric in OBJECTIVES])

    front = np.array([objectives(point) for point in result.parameters])
    published = pd.read_csv(PUBLISHED / "li-2022.csv")
    for solution in published[published["uncertainty"] == EXAMPLES[example]].to_dict("records"):
        excess = front / objectives({f"policy.{key}": solution[key] for key in KEYS}) - 1
        row = excess.max(axis=1).argmin()
        yield solution, result.parameters[row], excess[row]


def comparison_table(example, result, replications=REPLICATIONS):
    rows = [
        (
            solution["solution"],
            ", ".join(f"{solution[key]:g}" for key in KEYS),
            ", ".join(f"{point[f'policy.{key}']:g}" for key in KEYS),
            *(f"{100 * share:+.2f}" for share in excess),
        )
        for solution, point, excess in nearest_points(example, result, replications)
    ]
    return markdown_table(HEADER, rows)


def main():
    sections = []
    for example in EXAMPLES:
        result = windkeep.optimize(example, overrides=FAR_OFF, progress=True)
        sections.append(f"## `{example}`\n\n{result.method()[0]}\n\n{comparison_table(example, result)}")
    template = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")
    page = template.format(replications=REPLICATIONS, sections="\n\n".join(sections))
    (PAGES / "li-2022-fronts.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
