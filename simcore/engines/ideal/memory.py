"""A hint to the processor, for which numba has no word."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

LINE_BYTES = 64


def prefetch(array: np.ndarray, offset_bytes: int) -> None:
    """Start to bring a line of memory into the cache. It changes nothing, and any offset is safe."""


@intrinsic
def _prefetch(_: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        word, pointer = ir.IntType(32), cgutils.voidptr_t
        form = ir.FunctionType(ir.VoidType(), [pointer, word, word, word])
        hint = cgutils.get_or_insert_function(builder.module, form, "llvm.prefetch.p0")
        to_read, keep_close, as_data = word(0), word(3), word(1)
        builder.call(hint, [builder.inttoptr(arguments[0], pointer), to_read, keep_close, as_data])

    return types.void(types.intp), generate


@overload(prefetch, inline="always")
def _compiled_prefetch(array, offset_bytes):  # type: ignore[no-untyped-def]
    return lambda array, offset_bytes: _prefetch(np.intp(array.ctypes.data) + offset_bytes)
