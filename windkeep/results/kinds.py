"""The class that opens each kind of stored result."""

KINDS = {
    "run": "windkeep.results.run:RunResult",
    "compare": "windkeep.results.compare:CompareResult",
    "schedule": "windkeep.results.schedule:ScheduleResult",
    "market": "windkeep.results.market:MarketResult",
    "market-cases": "windkeep.results.market_cases:MarketCasesResult",
    "charter": "windkeep.results.charter:CharterResult",
    "replay": "windkeep.results.replay:ReplayResult",
    "sweep": "windkeep.results.sweep:SweepResult",
    "optimize": "windkeep.results.optimize:OptimizeResult",
}
