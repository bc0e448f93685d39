"""The kept what-ifs as files. They are made in memory or in a temporary folder, and go to the browser."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from scenarios.documents import dump_yaml
from simcore.errors import InputError
from windkeep.browser.session import Session
from windkeep.results.base import Result

SCENARIO = "what-ifs.yaml"
_HEADING = f"""\
# The farm as it was served, with the kept what-ifs as its variants. It reads the same data files.
# `windkeep compare {SCENARIO}` gives the page's figures, and `windkeep serve {SCENARIO}` goes on from here.
"""


def _scenario(session: Session) -> bytes:
    keys, _ = session.base.with_variants(session.kept).resolved(session.base.loaded.file)
    return (_HEADING + dump_yaml(keys)).encode()


def _written(session: Session, write: Callable[[Result, Path], Path], name: str) -> bytes:
    job = session.lanes["comparison"].job
    if not (job and job.result):
        raise InputError("the what-ifs have not yet been compared side by side")
    with TemporaryDirectory() as folder:
        return write(job.result, Path(folder, name)).read_bytes()


DOWNLOADS: dict[str, Callable[[Session], bytes]] = {
    SCENARIO: _scenario,
    "what-ifs.html": lambda session: _written(session, Result.report, "report.html"),
    "what-ifs.xlsx": lambda session: _written(session, Result.export, "workbook.xlsx"),
}
