"""The class that opens each kind of stored result."""

KINDS = {
    "run": "windkeep.results.run:RunResult",
    "compare": "windkeep.results.compare:CompareResult",
    "schedule": "windkeep.results.schedule:ScheduleResult",
    "sweep": "windkeep.results.sweep:SweepResult",
    "optimize": "windkeep.results.optimize:OptimizeResult",
}
