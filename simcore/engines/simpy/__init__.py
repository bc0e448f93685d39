"""The SimPy engine: the readable statement of the rules, and the home of users' policies."""
