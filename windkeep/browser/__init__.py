"""`windkeep serve`: a local page on which to try what-ifs. Start reading at `session.py`."""
