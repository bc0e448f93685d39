"""The class that opens each kind of stored result."""

from scenarios.planners import PLANNERS

KINDS = {
    "run": "windkeep.results.run:RunResult",
    "compare": "windkeep.results.compare:CompareResult",
    "fit": "windkeep.results.fit:FitResult",
    "sweep": "windkeep.results.sweep:SweepResult",
    "levers": "windkeep.results.levers:LeversResult",
    "optimize": "windkeep.results.optimize:OptimizeResult",
    **{name: f"windkeep.results.{name}:{name.title()}Result" for name in PLANNERS},
    "market-cases": "windkeep.results.market_cases:MarketCasesResult",
    "compare-plans": "windkeep.results.plans:PlansResult",
    "replay": "windkeep.results.replay:ReplayResult",
}
