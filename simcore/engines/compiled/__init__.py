"""The compiled engine: threshold policies under ideal logistics, on numba."""
