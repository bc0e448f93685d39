"""The `sweep` and `optimize` blocks, and the scenarios that a study runs."""
