"""The policies that the guides print."""

import re
import runpy
from pathlib import Path

GUIDES = Path(__file__).parents[1] / "docs" / "guides"
PAGES = {"CalmDayServices": "policies.md", "ReplaceInSummer": "condition-based.md"}


def policy_of_guide(name, folder):
    """The class as its guide has it, in a file of `folder`, without the lines that run it."""
    blocks = re.findall(r"```python\n(.*?)```", (GUIDES / PAGES[name]).read_text("utf-8"), re.DOTALL)
    [code] = [block.partition("\nresult =")[0] for block in blocks if f"class {name}(" in block]
    (file := folder / f"{name.lower()}.py").write_text(code, encoding="utf-8")
    return runpy.run_path(str(file), run_name=file.stem)[name]
