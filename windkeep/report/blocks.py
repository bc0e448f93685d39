"""What summaries and reports are made of. All text is plain: the terminal and the page escape it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


@dataclass(frozen=True)
class Table:
    """Cells that are already formatted. Columns of numbers are set to the right."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    folded: bool = False
    """Detail, of which a report shows only the title until it is clicked."""

    @staticmethod
    def of_headlines(lines: "list[Headline]") -> "Table":
        rows = [[line.label, f"{line.value} {line.unit}".strip(), line.detail] for line in lines]
        return Table("", ["", "", ""], rows)

    def is_numeric(self, column: int) -> bool:
        cells = [row[column] for row in self.rows if row[column] not in ("", "–")]
        return bool(cells) and all(cell.lstrip("+-−±")[:1].isdigit() for cell in cells)


class Headline(NamedTuple):
    label: str
    value: str
    unit: str = ""
    detail: str = ""


@dataclass(frozen=True)
class Controls:
    """Sliders over stored answers, as the plain values that `sliders.js` draws. Only a report has them."""

    content: dict[str, Any]


Item: TypeAlias = "str | Table | list[Headline] | Controls | Figure"
"""A paragraph, a table, a row of headline figures, sliders or a chart."""


class Section(NamedTuple):
    title: str
    items: Sequence[Item]
