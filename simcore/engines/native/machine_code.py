"""A program's machine code, with what it needs of Python, and the processor that it is made for."""

import json
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from simcore import code_store
from simcore.engines.native.dialect import CannotCompile, Dialect
from simcore.engines.native.forms import form_of_attribute, spelled

_KIND = "program"


class MachineCode(NamedTuple):
    image: bytes
    reads: dict[str, list[list[Any]]]
    """For each given class, the name and form of each attribute that the code reads."""
    asks: list[Any]
    """The number and description of each call that it leaves to Python."""
    texts: list[str]

    def fits(self, dialect: Dialect) -> bool:
        """Whether the given classes still have what it reads. Those of a user are part of its key."""
        asked = [
            (forms[0][1], [[name, result]])
            for _, (name, _, forms, result) in self.asks
            if forms[0][0] == "given"
        ]
        for name, reads in [*self.reads.items(), *asked]:
            module, _, qualified = name.partition(":")
            cls = getattr(sys.modules.get(module), qualified, None)
            try:
                if cls and any(
                    spelled(form_of_attribute(cls, each, dialect)) != form for each, form in reads
                ):
                    return False
            except CannotCompile:
                return False
        return True


def symbol_of(function: Callable[..., Any], key: str) -> str:
    return f"windkeep_{key[:16]}_{function.__qualname__}"


def target_machine() -> Any:
    from llvmlite import binding

    with suppress(RuntimeError):  # newer versions do this themselves, and refuse the call
        binding.initialize()
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    target, (cpu, features) = binding.Target.from_triple(binding.get_process_triple()), code_store.processor()
    relocation = "static" if target.name.startswith("x86") else "default"
    return target.create_target_machine(
        cpu, features, opt=2, reloc=relocation, codemodel="jitdefault", jit=True
    )


def has_any_stored() -> bool:
    """Shortcut for speed: it spares a first run the search for its own."""
    return code_store.has_any(_KIND)


def stored(key: str, dialect: Dialect) -> MachineCode | None:
    if contents := code_store.read(_KIND, key):
        description, _, image = contents.partition(b"\n")
        if (code := MachineCode(image, *json.loads(description))).fits(dialect):
            return code
    return None


def store(key: str, code: MachineCode) -> None:
    code_store.write(_KIND, key, json.dumps(code[1:]).encode() + b"\n" + code.image)
