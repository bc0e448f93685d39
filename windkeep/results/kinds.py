"""The class that opens each kind of stored result."""

KINDS = {
    "run": "windkeep.results.run:RunResult",
}
