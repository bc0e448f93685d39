"""A column whose name only hints at its role must not stop a log from being read."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from scenarios.logs.account import RowAccount
from scenarios.logs.columns import LogTable
from scenarios.logs.names import PLAIN_NAMES, PLAIN_START, named
from scenarios.tables.names import listed
from simcore.errors import InputError

Read = TypeVar("Read")


def read_without_bad_guesses(
    files: Sequence[LogTable],
    read: Callable[[RowAccount, list[str], list[str]], Read],
    notes: list[str],
    warnings: list[str],
) -> tuple[RowAccount, Read]:
    """If `read` refuses the log, it is tried without each guessed column, and then without them all."""

    def attempt(unguessed: frozenset[str]) -> tuple[RowAccount, Read]:
        account = RowAccount([replace(log, unguessed=unguessed) for log in files] if unguessed else files)
        own_notes, own_warnings = list[str](), list[str]()
        found = read(account, own_notes, own_warnings)
        notes.extend(own_notes)
        warnings.extend(own_warnings)
        return account, found

    try:
        return attempt(frozenset())
    except InputError as error:
        guessed = {
            role: log.roles[role].header for log in files for role in PLAIN_NAMES if log.is_guess(role)
        }
        choices = [*(frozenset([role]) for role in guessed), frozenset(guessed)]
        for roles in dict.fromkeys(choices) if guessed and all(map(_stands_without_guesses, files)) else ():
            try:
                found = attempt(roles)
            except InputError:
                continue
            fault = replace(error.faults[0], file=Path(error.faults[0].file or "").name or None)
            headers = [header for role, header in guessed.items() if role in roles]
            warnings.append(f"The log was read without {listed(headers)}, which could not be used. {fault}")
            return found
        raise


def _stands_without_guesses(log: LogTable) -> bool:
    """In an export that has none but its system's own names, those are no guesses."""
    return log.is_life_table or bool(log.options.start_column or named(log.table, PLAIN_START))
