"""Runs machine code: it loads a program, and gives it a heap and the answers that it asks of Python."""

import ctypes
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from simcore.engines.native import machine_code
from simcore.engines.native.dialect import CannotCompile, Dialect, Failure
from simcore.engines.native.fingerprint import fingerprint
from simcore.engines.native.forms import Form, spelled, word_of_text
from simcore.engines.native.machine_code import symbol_of
from simcore.engines.native.packing import Memory, Packer, start_of, unpacked
from simcore.engines.native.runtime import memory, methods
from simcore.engines.native.runtime.memory import WORD

Entries = Mapping[Callable[..., Any], Sequence[Form]]
"""The functions that Python or another program calls, with the forms of arguments that are not annotated."""

_FIELDS = ["header", *memory.Heap.__annotations__]
_START, _FREE, _CROWDED, _END, _ASK, _TURNS_LEFT, _ROOT = (
    _FIELDS.index(name) for name in ("start", "free", "crowded", "end", "ask", "turns_left", "root")
)
_FIRST_BYTES, _LEAST_ROOM_BYTES = 1 << 26, 1 << 24
_ROOM_FOR_EACH_IN_USE = 2
"""Memory is collected once so much has been added, so that copying takes a small share of the time."""
_MOST_TURNS = 200_000_000
_ASKS: dict[int, Callable[[Any, Memory], None]] = {}
_LOADING = threading.RLock()


class HeapFull(Exception):
    """The heap has been made larger, and the work must begin again."""


class Program:
    """Some functions, compiled with all that they lead to. Another program may build on a `base` one."""

    def __init__(
        self, entries: Entries, dialect: Dialect, base: "Program | None" = None, roots: Sequence[object] = ()
    ) -> None:
        self._entries = entries if base else {**entries, memory.collect: ()}
        self._dialect, self._base = dialect, base
        self.key: str = fingerprint([base and base.key, *self._entries, *roots], dialect)
        self._symbols_key: str = base.key if base else self.key
        self._functions: dict[Callable[..., Any], Any] = {}
        self._code: machine_code.MachineCode | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Program) and other.key == self.key

    def __hash__(self) -> int:
        return hash(self.key)

    def is_ready(self) -> bool:
        """Whether it can be loaded without being compiled."""
        return bool(self._functions or machine_code.stored(self.key, self._dialect))

    def code(self, on_compiling: Callable[[], None] = lambda: None) -> machine_code.MachineCode:
        """Its own, without that of its base. It is compiled unless it is stored."""
        with _LOADING:
            self._code = self._code or machine_code.stored(self.key, self._dialect)
            if not self._code:
                on_compiling()
                self._code = self._compile()
                machine_code.store(self.key, self._code)
            return self._code

    def load(self, on_compiling: Callable[[], None] = lambda: None) -> None:
        with _LOADING:
            if self._functions:
                return
            code = self.code(on_compiling)
            if self._base:  # last, since it takes longest and this one may be refused
                self._base.load(on_compiling)
            self._link(code)

    def pack(self, thing: object, kept: Memory) -> int:
        """The address of a given object, for as long as `kept` lives."""
        return self._packer.packer(["given", spelled(type(thing))])(thing, kept)

    def function(self, entry: Callable[..., Any]) -> Any:
        return self._functions[entry]

    def _compile(self) -> machine_code.MachineCode:
        if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
            raise CannotCompile("NUMBA_DISABLE_JIT is set")
        try:
            from simcore.engines.native.compiler.program import compile_program

            return compile_program(self._entries, self._dialect, self.key, self._symbols_key)
        except CannotCompile:
            raise
        except Exception as error:  # a numba that does not import, or that works in another way
            first_line = next(iter(str(error).splitlines()), "")
            raise CannotCompile(f"numba failed with {type(error).__name__}: {first_line}") from error

    def _link(self, code: machine_code.MachineCode) -> None:
        from llvmlite import binding

        self._engine = binding.create_mcjit_compiler(
            binding.parse_assembly(""), machine_code.target_machine()
        )
        self._engine.add_object_file(binding.ObjectFileRef.from_data(code.image))
        self._engine.finalize_object()
        self._packer, functions = Packer(code.reads), {}
        for text in code.texts:
            word_of_text(text)
        for number, question in code.asks:
            _ASKS[number] = self._answerer(*question)
        for entry in self._entries:
            address = self._engine.get_function_address(symbol := symbol_of(entry, self._symbols_key))
            if not self._base:
                binding.add_symbol(symbol, address)
            arguments = [ctypes.c_int64] * (3 + entry.__code__.co_argcount)
            functions[entry] = ctypes.CFUNCTYPE(ctypes.c_int32, *arguments)(address)
        self._functions = functions

    def _answerer(
        self, name: str, names: list[str | None], forms: list[Any], result: Any
    ) -> Callable[..., None]:
        pack = self._packer.packer(result)

        def answer(words: Any, kept: Memory) -> None:
            values = [unpacked(form, words[at]) for at, form in enumerate(forms)]
            arguments = [value for key, value in zip(names, values, strict=True) if not key]
            function = getattr(arguments.pop(0), name) if forms[0][0] == "given" else methods.IN_PYTHON[name]
            keywords = {key: value for key, value in zip(names, values, strict=True) if key}
            words[0] = pack(function(*arguments, **keywords), kept)

        return answer


class Machine(threading.local):
    """Each thread's heap. Between two calls, all that is in use must be reachable from the heap's `root`."""

    def __init__(self) -> None:
        self._space = self._spare = np.empty(0, np.int64)
        self._bytes = _FIRST_BYTES
        self._heap, self._result = (ctypes.c_int64 * len(_FIELDS))(), ctypes.c_int64()
        self._addresses = ctypes.addressof(self._result), 0, ctypes.addressof(self._heap)
        shape = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, ctypes.POINTER(ctypes.c_int64))
        self._ask = shape(self._answer)
        self._raised: BaseException | None = None
        self.kept: Memory = []

    @property
    def root(self) -> int:
        return self._heap[_ROOT]

    @root.setter
    def root(self, address: int) -> None:
        self._heap[_ROOT] = address

    def clear(self) -> None:
        if self._space.nbytes < self._bytes:
            self._space = np.empty(self._bytes // WORD, np.int64)
        self._heap[:] = [0] * len(_FIELDS)
        self._heap[0], self._heap[_ASK] = 1, ctypes.cast(self._ask, ctypes.c_void_p).value or 0
        self._enter(self._space, start_of(self._space))
        self.kept = []

    def call(self, program: Program, entry: Callable[..., Any], *words: int) -> int:
        self._result.value, self._heap[_TURNS_LEFT] = 0, _MOST_TURNS
        if not program.function(entry)(*self._addresses, *words):
            return self._result.value
        raised, self._raised = self._raised, None
        if raised and (isinstance(raised, MemoryError) or not isinstance(raised, Exception)):
            raise raised
        if self._heap[_FREE] > self._heap[_END]:
            self._bytes = 4 * self._space.nbytes
            raise HeapFull
        raise Failure from raised

    def collect_if_crowded(self, base: Program) -> None:
        heap = self._heap
        if heap[_FREE] > heap[_CROWDED]:
            if self._spare.nbytes < (size := max(self._bytes, 4 * (heap[_FREE] - heap[_START]))):
                self._spare = np.empty(size // WORD, np.int64)
            roots = ctypes.addressof(heap) + WORD * _ROOT
            free = self.call(base, memory.collect, roots, len(_FIELDS) - _ROOT, start_of(self._spare))
            self._space, self._spare = self._spare, self._space
            self._enter(self._space, free)

    def words(self, address: int) -> np.ndarray:
        """The items of a list in the heap."""
        _, buffer, length = self._space[self._index(address) :][:3].tolist()
        return self._space[self._index(buffer) + 1 :][:length]

    def fields(self, address: int, count: int) -> np.ndarray:
        """Of each record in a list, the first so many."""
        return self._space[self._index(self.words(address))[:, None] + np.arange(1, count + 1)]

    def _index(self, address: Any) -> Any:
        return (address - self._heap[_START]) // WORD

    def _enter(self, space: np.ndarray, free: int) -> None:
        heap, start = self._heap, start_of(space)
        heap[_START], heap[_FREE], heap[_END] = start, free, start + space.nbytes
        heap[_CROWDED] = min(
            free + max(_LEAST_ROOM_BYTES, int(_ROOM_FOR_EACH_IN_USE * (free - start))),
            start + space.nbytes * 3 // 4,
        )

    def _answer(self, number: int, words: Any) -> int:
        """No exception can pass through compiled code, so it is kept until that has returned."""
        try:
            _ASKS[number](words, self.kept)
        except BaseException as error:
            self._raised = error
            return 0
        return number
