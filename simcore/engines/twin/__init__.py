"""The compiled twin of the SimPy engine: the same rules, in files of the same names."""
