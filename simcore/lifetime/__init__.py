"""A prepared lifetime: the weather, draws, windows and production that any engine can read."""
