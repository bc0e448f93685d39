"""From source to machine code. Numba works out the types, and LLVM makes the code."""
