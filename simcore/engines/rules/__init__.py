"""The rules of the simulation, each stated once. SimPy runs them as Python, and `native` compiles them.

`simulation.py` puts the parts together. docs/architecture.md says which Python compiles.
"""
