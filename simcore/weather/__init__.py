"""Hourly weather: measured records and generated climates."""
