"""Maintenance scheduled against a power market (Mazidi et al. 2017)."""
