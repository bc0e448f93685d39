"""One HTML file that opens offline, and its opening alone for a notebook."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup, escape

from windkeep.report.blocks import Controls, Item, Section, Table
from windkeep.report.charts import finish
from windkeep.versions import VERSION

MOST_ROWS, ROWS_WHEN_CUT = 16, 10


class Page(NamedTuple):
    """What a report, a workbook and a notebook are handed of a result. Each asks for the parts it shows."""

    name: str
    title: str
    subtitle: str
    answer: Sequence[str]
    warnings: Sequence[str]
    notes: Sequence[str]
    summary: Callable[[], Sequence[Item]]
    sections: Callable[[], Sequence[Section]]
    assumed: Callable[[], Sequence[Item]]
    method: Sequence[str]
    manifest: dict[str, Any] | None


def render(result: Page) -> str:
    from plotly.offline import get_plotlyjs

    closing = [
        Section("What was assumed", [*result.assumed(), *_notes(result.notes)]),
        Section("Method", [*result.method, *_origin(result.manifest)]),
    ]
    sections = [section for section in (*result.sections(), *closing) if section.items]
    return _template("page.html").render(
        result=result,
        sections=[
            (section.title, [_shown(item, may_cut=number > 0) for item in section.items if item != ""])
            for number, section in enumerate(sections)
        ],
        has_controls=any(isinstance(item, Controls) for section in sections for item in section.items),
        plotly=Markup(get_plotlyjs()),
        version=VERSION,
        rows_when_cut=ROWS_WHEN_CUT,
    )


def render_summary(result: Page) -> str:
    """With no script, and with styles that reach nothing else on the page."""
    items = [item for item in (*result.summary(), *_notes(result.notes)) if item]
    return _template("notebook.html").render(result=result, items=[_shown(item, False) for item in items])


def _template(name: str) -> jinja2.Template:
    loader = jinja2.FileSystemLoader(Path(__file__).parent)
    environment = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["foldable"] = _foldable
    return environment.get_template(name)


def _foldable(text: str) -> Markup:
    """A dotted key may be folded between its words."""
    return Markup("<wbr>").join(map(escape, re.split(r"(?<=[._])(?=[^\W\d])", text)))


def _shown(item: Item, may_cut: bool) -> tuple[str, Any]:
    if isinstance(item, str):
        return "text", item
    if isinstance(item, Table):
        is_cut = may_cut and not item.folded and len(item.rows) > MOST_ROWS
        return "table", (item, [_style(item, column) for column in range(len(item.header))], is_cut)
    if isinstance(item, list):
        return "headlines", item
    if isinstance(item, Controls):
        return "controls", item.content
    drawn = finish(item)
    title, drawn.layout.title = Markup(drawn.layout.title.text or ""), None  # a caption can be folded
    return "chart", (
        title.unescape(),
        Markup(drawn.to_json().replace("<", "\\u003c")),
        item.layout.meta == "half",
    )


def _style(table: Table, column: int) -> str:
    longest = max((len(row[column]) for row in table.rows), default=0)
    return "prose" if longest > 32 else "number" if table.is_numeric(column) else "short" * (longest <= 14)


def _notes(notes: Sequence[str]) -> list[Table]:
    return [Table("Notes", [""], [[note] for note in notes])] if notes else []


def _origin(manifest: dict[str, Any] | None) -> list[Item]:
    if not manifest:
        return []
    # Only names: a report is forwarded, and folders tell of the machine that made it.
    files = [[Path(path).name, digest[:16]] for path, digest in manifest["files"].items()]
    versions = ", ".join(f"{name} {version}" for name, version in manifest["versions"].items())
    computed = f"Computed on {manifest['created'][:10]} with {versions}."
    return [computed, *[Table("Input files", ["File", "SHA-256 (start)"], files, True)] * bool(files)]
