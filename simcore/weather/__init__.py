"""Hourly weather: measured records, generated climates and the windows they leave for work."""
