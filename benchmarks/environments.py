"""Virtual environments of their own, kept under build/."""

import subprocess
import venv
from pathlib import Path

ROOT = Path(__file__).parents[1]


def install(name, requirement):
    """The folder of commands of an environment that has `requirement`. A local project is built afresh."""
    commands = ROOT / "build" / f"{name}-env" / "bin"
    if not commands.exists():
        venv.create(commands.parent, with_pip=True)
    subprocess.run([commands / "python", "-m", "pip", "install", "--quiet", requirement], check=True)
    return commands
