"""The one result store: a folder that holds a result, what it came from, and its checkpoints."""
