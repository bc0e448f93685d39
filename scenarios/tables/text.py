from pathlib import Path

from simcore.errors import Fault, InputError


def read_text(path: Path | str, max_bytes: int = 2**30, encoding: str | None = None) -> str:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(Fault(f"cannot be read: {error.strerror}", str(path))) from None
    if len(data) > max_bytes:
        raise InputError(Fault(f"is larger than the limit of {max_bytes:,} bytes", str(path)))
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", "replace")
    try:
        return data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
