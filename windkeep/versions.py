"""The version of Windkeep, and of the libraries that shape its results."""

import platform

VERSION = "1.2.0"
_LIBRARIES = ("numpy", "scipy", "simpy", "numba", "pandas", "platypus-opt", "pyomo", "highspy", "salib")


def versions() -> dict[str, str]:
    from importlib.metadata import version

    libraries = {name: version(name) for name in _LIBRARIES}
    return {"windkeep": VERSION, "python": platform.python_version(), **libraries}
