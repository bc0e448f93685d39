"""What the three planners promise on the reference farm, against what the simulator achieves."""

from dataclasses import replace
from pathlib import Path

import windkeep
from validation import PAGES, markdown_table
from windkeep.report.blocks import Table

REPLICATIONS = 50
VARIANT = "more-ctvs"
PLANNERS = {
    "schedule": windkeep.plan_schedule,
    "market": windkeep.plan_market,
    "charter": windkeep.plan_charter,
}


def markdown(item):
    return (
        f"**{item.title}**\n\n{markdown_table(item.header, item.rows)}" if isinstance(item, Table) else item
    )


def section(planner):
    """The example as it is, in full, and the plan's own figures with ample crews."""
    options = {"replay": True, "replications": REPLICATIONS, "progress": True}
    result, ample = (PLANNERS[planner]("dinwoodie", variant=name, **options) for name in (None, VARIANT))
    counted = replace(ample.summary()[0], title=f"Planned and replayed again with `--variant {VARIANT}`")
    items = [f"## `windkeep plan {planner} dinwoodie --replay`", result.subtitle, *result.summary(), counted]
    return "\n\n".join(map(markdown, items))


def main():
    template = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")
    page = template.format(replications=REPLICATIONS, sections="\n\n".join(map(section, PLANNERS)))
    (PAGES / "plans.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
