"""The SimPy engine: it runs the rules as Python, with any policy, and replays plans."""
