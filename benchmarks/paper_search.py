"""The whole search of Li et al. (2022): 60 candidates × 50 generations × 5,000 lifetimes, as in its Table 4.

This takes minutes. `--replications 50` tries it at a hundredth of the size.
"""

import argparse
import os
import time

import windkeep
from validation.fronts import FAR_OFF, nearest_points

TABLE_4 = {
    "population": 60,
    "generations": 50,
    "crossover": "intermediate",
    "crossover_probability": 0.67,
    "mutation": "gaussian",
    "mutation_probability": 0.17,
    "front_size": None,
}
WIDE_BOUNDS = {
    "policy.replace_above": {"low": 0, "high": 1, "step": 1e-6},
    "policy.repair_above": {"low": 0, "high": 1, "step": 1e-6},
    "policy.aged_share": {"low": 0.004, "high": 0.04},
}
"""Any thresholds that eq. 17 allows, in steps so fine that few candidates repeat by chance."""
PAPER_H = {"li-2022": 21, "li-2022-uncertain": 70}


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--example", choices=PAPER_H, default="li-2022")
    parser.add_argument("--replications", type=int, default=5000)
    options = parser.parse_args(arguments)
    example, replications = options.example, options.replications
    block = TABLE_4 | {"parameters": WIDE_BOUNDS, "final_replications": replications}

    windkeep.run(example, replications=1)  # compiles
    start = time.perf_counter()
    result = windkeep.optimize(
        example, overrides=FAR_OFF | {"optimize": block}, replications=replications, progress=True
    )
    seconds = time.perf_counter() - start

    cost, loss = zip(
        *(100 * excess for *_, excess in nearest_points(example, result, replications)), strict=True
    )
    print(
        f"`{example}` takes {seconds:,.0f} s on {os.cpu_count()} CPUs, for {result.facts['lifetimes']:,} "
        f"lifetimes with the fresh ones. The paper's 15,000,000 took {3600 * PAPER_H[example]:,} s on 32.\n"
        f"The front's nearest points differ from its three solutions by {min(cost):+.2f} to "
        f"{max(cost):+.2f} % in cost, and {min(loss):+.2f} to {max(loss):+.2f} % in lost energy."
    )


if __name__ == "__main__":
    main()
