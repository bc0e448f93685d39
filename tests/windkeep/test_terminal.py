"""Tables in a terminal that is too narrow for them."""

import io

import pytest
from rich.text import Text

from windkeep import terminal
from windkeep.report.blocks import Table

HEADER = ["Variant", "Verdict", "Cost and lost revenue", "95 % interval", "Time availability", "O&M", "Lost"]
ROW = ["more-technicians", "does not pay", "+1,146,000", "+120,000 to +971,000", "0.00", "+140,000", "+6,000"]


class Screen(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("width", "whole"), [(84, HEADER + ROW), (80, ROW), (66, ROW[2:])])
def test_words_break_first_in_headings_and_last_in_figures(width, whole, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setenv("LINES", "25")
    monkeypatch.setenv("TERM", "xterm")
    terminal.show([Table("", HEADER, [ROW])], screen := Screen())
    lines = Text.from_ansi(screen.getvalue()).plain.splitlines()
    assert max(map(len, lines)) <= width
    assert set(" ".join(whole).split()) <= set(" ".join(lines).split())
