"""Runs each command once, reports and all. `make lowest` does so with the lowest allowed versions."""

import io
import os
import shlex
import shutil
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

from typer.main import get_command

from tools import samples
from tools.visitor import Visitor
from tools.wombat_library import write_library
from windkeep.cli import app, main

USES = [
    *(f"{command} --out {name}" for name, command in samples.STORED.items()),
    *samples.PRINTED.values(),
    *samples.OTHERS,
]
WINDIO_PLANT = """\
layouts: {coordinates: {x: [1000, 2000], y: [0, 0]}}
turbines:
  performance: {rated_power: 8000000, cutin_wind_speed: 3, rated_wind_speed: 12, cutout_wind_speed: 25}
"""


def commands(group: Any) -> Iterator[str]:
    for name, command in group.commands.items():
        yield from (
            (f"{name} {inner}" for inner in commands(command)) if hasattr(command, "commands") else [name]
        )


def left_out() -> list[str]:
    """The commands that have no sample."""
    names = commands(get_command(app))
    return [name for name in names if not any(f"{use} ".startswith(f"{name} ") for use in USES)]


def visit(link: str) -> None:
    """In place of the browser of `windkeep serve`. It tries one what-if, and then presses Ctrl-C."""
    try:
        visitor = Visitor(link)
        visitor.get("")
        visitor.do("type", key="vessels.ctv.count", text="2")
        assert visitor.finished("answer")["card"]["gain"]
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    signal.raise_signal(signal.SIGINT)


def run_all() -> str | None:
    if missing := left_out():
        return f"Add a use of each of these to tools/samples.py: {', '.join(missing)}"
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
    with TemporaryDirectory() as folder, chdir(folder), patch("webbrowser.open", visit):
        shutil.copytree(samples.FIXTURES / "inputs", folder, dirs_exist_ok=True)
        write_library(Path("library"))
        Path("plant.yaml").write_text(WINDIO_PLANT, "utf-8")
        for use in ["--help", *(f"{name} --help" for name in commands(get_command(app))), *USES]:
            print(f"windkeep {use}", flush=True)
            with redirect_stdout(io.StringIO()):
                if status := main(shlex.split(use)):
                    return f"`windkeep {use}` ended with status {status}"
    return None


if __name__ == "__main__":
    sys.exit(run_all())
