"""Suggestions for a name that is not known."""

from collections.abc import Iterable
from difflib import get_close_matches

MAX_LISTED = 20


def closest(name: object, known: Iterable[object]) -> str | None:
    """The known name that was probably meant: a near spelling, or the same with its unit."""
    typed = str(name).lower()[:200]
    spellings = {str(candidate).lower(): str(candidate) for candidate in known}
    longer = [spelling for spelling in spellings if spelling.startswith(f"{typed}_")]
    matches = longer or get_close_matches(typed, spellings, n=1, cutoff=0.7)
    return spellings[matches[0]] if matches else None


def suggest(name: object, known: Iterable[object]) -> str | None:
    """`Did you mean …?`, or else the choices."""
    choices = [str(candidate) for candidate in known]
    if match := closest(name, choices):
        return f"Did you mean {match}?"
    if not choices:
        return None
    return f"Choose from: {', '.join(choices[:MAX_LISTED])}{', …' if len(choices) > MAX_LISTED else ''}"
