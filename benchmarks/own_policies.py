"""Users' policies: how long each takes to compile, how much faster it then runs, and a search of one."""

import os
import tempfile
import time
from pathlib import Path
from statistics import median

import windkeep
from benchmarks.engines import cpu_ms
from benchmarks.policies.campaign_charter import CampaignCharter
from benchmarks.policies.cheap_windows import CheapWindows
from benchmarks.policies.three_thresholds import ThreeThresholds
from scenarios.loading import load_scenario
from simcore.engines.compiled.engine import CompiledEngine
from simcore.engines.compiled.programs import policy_program, rules_program
from simcore.engines.simpy.engine import SIMPY
from tests.guide_policies import policy_of_guide
from validation import markdown_table

TURNS, LIFETIMES = 3, 20
THRESHOLDS = {
    "policy.replace_above": {"low": 0.6, "high": 1, "step": 0.005},
    "policy.opportunity_above": {"low": 0.5, "high": 1, "step": 0.005},
    "policy.repair_above": {"low": 0.2, "high": 1, "step": 0.01},
}


def row(policy, example):
    scenario, engine = load_scenario(example, policy=policy).scenario, CompiledEngine(shares_lifetimes=False)
    compile_ms = cpu_ms(policy_program(policy).load, 1)
    engine.prepare(scenario, print)
    is_same = engine.name == "compiled" and engine.events(scenario, 1) == SIMPY.events(scenario, 1)
    turns = [
        (
            cpu_ms(lambda: SIMPY.run(scenario, range(1), True, 1), 1),
            cpu_ms(lambda: engine.run(scenario, range(LIFETIMES), True, 1), LIFETIMES),
        )
        for _ in range(TURNS)
    ]
    slow_ms, fast_ms = map(median, zip(*turns, strict=True))
    figures = f"{compile_ms / 1000:.1f}", f"{slow_ms:,.0f}", f"{fast_ms:.1f}", f"{slow_ms / fast_ms:.0f}"
    return f"`{policy.__name__}`", f"`{example}`", *figures, "yes" if is_same else "no"


def search_s(**keys):
    start = time.process_time()
    windkeep.optimize("li-2022-real", workers=1, **keys)
    return time.process_time() - start


def main(folder):
    rules_program().load()
    policy_program(windkeep.Corrective).load()
    policy_program(type(load_scenario("li-2022-real").scenario.policy)).load()
    os.environ["NUMBA_CACHE_DIR"] = str(folder)  # so that each policy is compiled afresh
    cases = {
        policy_of_guide("CalmDayServices", folder): "dinwoodie",
        policy_of_guide("ReplaceInSummer", folder): "li-2022-real",
        CampaignCharter: "dinwoodie",
        CheapWindows: "far-shore",
        ThreeThresholds: "li-2022-real",
    }
    header = [
        "Policy",
        "Farm",
        "CPU s to compile",
        "SimPy, ms a lifetime",
        "Compiled",
        "Times faster",
        "Same log",
    ]
    print(markdown_table(header, [row(*case) for case in cases.items()]), flush=True)
    parameters = THRESHOLDS | {"policy.aged_share": None}
    built_in_s = search_s()
    own_s = search_s(policy=ThreeThresholds, overrides={"optimize.parameters": parameters})
    print(f"\nThe search takes {own_s:.0f} CPU s with `ThreeThresholds`, and {built_in_s:.0f} built in.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
