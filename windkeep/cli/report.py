import windkeep
from windkeep.cli import options


def report(folder: options.Stored) -> None:
    """Write the HTML report of a stored result."""
    from windkeep.store.folder import REPORT
    from windkeep.terminal import show

    show([f"Wrote {windkeep.load(folder).report(folder / REPORT)}"])
