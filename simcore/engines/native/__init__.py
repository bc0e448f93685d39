"""The layer over numba. It compiles plain Python classes as they are written, and holds no rule.

- `dialect` and `forms` say what is compiled, and how annotations are read.
- `runtime/` is what compiled code runs on: its memory, lists and dicts, and Python's built-in functions.
- `compiler/` turns source into machine code. Nothing else loads numba.
- `cache`, `packing` and `machine` keep that code, load it, and hand it Python's objects.
"""
