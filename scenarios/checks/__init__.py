"""Checks between keys, once each is valid by itself."""
