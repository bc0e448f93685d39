"""Cases for `windkeep plan charter`."""
