"""What the rules are given: a scenario and one of its lifetimes, with all worked out that needs NumPy.

The rules read inputs, such as a `Vessel`, as they are. Only what follows from several of them is stated here.
"""
