"""The farm and its simulation."""
