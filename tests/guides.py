"""Follows a page of the docs as a reader would."""

import io
import re
import shlex
from contextlib import redirect_stdout
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"


def blocks(page, language=None):
    """The code in one language, or else each block's language and code."""
    found = re.findall(r"```(\w+)\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.S)
    return [code for name, code in found if name == language] if language else found


def arguments(line):
    return shlex.split(line, comments=True)[1:]


def follow(page, cli, *more):
    """Saves a file under the name in its first line, and runs the rest. Returns what each part prints."""
    printed, names = [], {}
    for language, code in blocks(page):
        if language == "yaml" or re.match(r"# \S+\.py\n", code):
            Path(code.split()[1]).write_text(code, encoding="utf-8")
        elif language == "python":
            with redirect_stdout(io.StringIO()) as out:
                exec(code, names)
            printed.append((language, out.getvalue()))
        elif language == "sh":
            for line in re.findall(r"^windkeep .*", code, re.M):
                outcome = cli(*arguments(line), *more)
                assert outcome.status == 0, f"{line}\n{outcome.err}"
                printed.append((language, outcome.out))
    assert printed
    return printed
