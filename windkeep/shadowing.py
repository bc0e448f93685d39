"""Windkeep's packages have common names, which a user's own files can hide."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("simcore", "policies", "optim", "scenarios")


def hidden_package() -> str | None:
    """One sentence about the file that Python would import in place of ours, if there is one."""
    ours = Path(__file__).resolve().parents[1]
    for name in _PACKAGES:
        spec = find_spec(name)
        if spec and spec.origin and Path(spec.origin).resolve().parent != ours / name:
            path = Path(spec.origin)
            culprit = path.parent if path.name == "__init__.py" else path
            return f"{culprit} hides Windkeep's own `{name}` package, so rename it, say to my_{culprit.name}."
    return None
