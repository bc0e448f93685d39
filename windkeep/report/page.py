"""One HTML file that opens offline."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import finish
from windkeep.versions import VERSION


class Page(NamedTuple):
    """What the frame is handed of a result."""

    name: str
    title: str
    subtitle: str
    sections: Callable[[], Sequence[Section]]
    warnings: Sequence[Item]
    notes: Sequence[str]
    manifest: dict[str, Any] | None


def render(result: Page) -> str:
    loader = jinja2.FileSystemLoader(Path(__file__).parent)
    environment = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    warnings = [Section("Warnings", result.warnings)] if result.warnings else []
    sections = [*warnings, *result.sections(), *_origin(result)]
    return environment.get_template("page.html").render(
        result=result,
        sections=[(section.title, [_shown(item) for item in section.items]) for section in sections],
        plotly=Markup(get_plotlyjs()),
        version=VERSION,
    )


def _shown(item: Item) -> tuple[str, Any]:
    if isinstance(item, str):
        return "text", item
    if isinstance(item, Table):
        return "table", (item, [item.is_numeric(column) for column in range(len(item.header))])
    if isinstance(item, list):
        return "headlines", item
    return "chart", (Markup(finish(item).to_json().replace("<", "\\u003c")), item.layout.meta == "half")


def _origin(result: Page) -> list[Section]:
    items: list[Item] = list(result.notes)
    if manifest := result.manifest:
        # Only names: a report is forwarded, and folders tell of the machine that made it.
        files = [[Path(path).name, digest[:16]] for path, digest in manifest["files"].items()]
        if files:
            items.append(Table("Input files", ["File", "SHA-256 (start)"], files))
        versions = ", ".join(f"{name} {version}" for name, version in manifest["versions"].items())
        items.append(f"Computed on {manifest['created'][:10]} with {versions}.")
    return [Section("About this result", items)] if items else []
