"""Maintenance policies, one strategy class a file."""
