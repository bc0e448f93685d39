"""Monthly vessel charters and planned visits under failure scenarios: a two-stage stochastic program."""
