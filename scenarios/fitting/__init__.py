"""From records of failures to a failure model that a scenario can name."""
