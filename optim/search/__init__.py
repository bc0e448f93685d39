"""The search over the numbers of a scenario, with a simulator as its objective."""
