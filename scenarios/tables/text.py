"""Decoding text as editors and spreadsheets save it."""

import codecs
from pathlib import Path

from scenarios.tables import limits
from scenarios.tables.unpack import read_bytes
from simcore.errors import Fault, InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
WINDOWS_WESTERN = "cp1252"


def read_text(path: Path | str, max_bytes: int = limits.MAX_BYTES) -> str:
    """A text file's content, with `\\n` ending each line."""
    return decode(read_bytes(path, max_bytes), str(path))[0]


def decode(data: bytes, file: str, stated: str | None = None, is_table: bool = False) -> tuple[str, str]:
    """The text, and the encoding that it was in."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or stated or _unmarked_utf_16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(Fault(f"is not valid {encoding} text", file, line)) from None
        encoding = WINDOWS_WESTERN
        text = data.decode(encoding, "replace")
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError(Fault("is not a text file", file))
    if "\r" in text:
        text = _with_plain_line_ends(text, is_table)
    return text, encoding or "utf-8"


def _with_plain_line_ends(text: str, is_table: bool) -> str:
    """In a table whose lines end in `\\n` already, a carriage return between quotes is part of its cell."""
    if is_table and text.find("\n") < text.find("\r") and "\r" not in "".join(text.split('"')[::2]):
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def as_utf_8(data: bytes, file: str, stated: str | None = None) -> tuple[bytes, str]:
    """What `decode` gives, as bytes. Shortcut for speed: plain ASCII needs only its line ends mended."""
    plain = data.removeprefix(codecs.BOM_UTF8)
    if not stated and plain.isascii() and b"\0" not in plain and not plain.endswith(b"\x1a"):
        plain = plain.replace(b"\r\n", b"\n") if 0 <= plain.find(b"\r") < plain.find(b"\n") else plain
        if b"\r" not in plain:
            return plain, "utf-8"
    text, encoding = decode(data, file, stated, is_table=True)
    return text.encode(errors="replace"), encoding


def _unmarked_utf_16(data: bytes) -> str | None:
    start = data[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) <= len(start) / 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def valid_encoding(name: str) -> str:
    try:
        is_code_page = not codecs.lookup(name).name.endswith(("escape", "idna", "punycode", "utf-7"))
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        is_code_page = False
    if not is_code_page:
        raise ValueError(f"{name!r} is not a text encoding. Write a name such as utf-8, cp1250 or shift-jis")
    return name
