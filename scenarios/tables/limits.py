"""Limits on users' tables, far above real use. They hold after decompression."""

from simcore.errors import Fault, InputError

MAX_BYTES = 500_000_000
MAX_ROWS = 10_000_000
MAX_COLUMNS = 20_000
MAX_CELLS = 100_000_000
MAX_WORKBOOK_CELLS = 10_000_000
MAX_ARCHIVE_FILES = 500


def check(file: str, amount: float, limit: int, what: str) -> None:
    if amount > limit:
        raise InputError(Fault(f"is larger than the limit of {limit:,} {what}", file))
