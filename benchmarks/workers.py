"""How a study speeds up on two workers. It needs two idle cores."""

from statistics import median

from benchmarks.commands import windkeep
from validation import markdown_table

TURNS = 3
STUDIES = [
    "run dinwoodie --engine compiled --replications 2500",
    "run operating-farm --engine compiled --replications 20000",
    "compare dinwoodie --engine compiled --replications 300",
    "compare operating-farm --engine compiled --replications 5000",
    "compare dinwoodie --engine simpy --replications 5",
]


def row(study):
    turns = [
        [windkeep(*study.split(), "--json", "--workers", count) for count in (1, 2)] for _ in range(TURNS)
    ]
    one_s, two_s = (median(run.wall_s for run in runs) for runs in zip(*turns, strict=True))
    gains = sorted(one.wall_s / two.wall_s for one, two in turns)
    return (
        f"`{study.replace(' --engine compiled', '')}`",
        f"{one_s:.1f}",
        f"{two_s:.1f}",
        f"{median(gains):.2f} ({gains[0]:.2f} to {gains[-1]:.2f})",
        "yes" if len({run.output for turn in turns for run in turn}) == 1 else "NO",
    )


def main():
    windkeep("run", "dinwoodie", "--engine", "compiled", "--replications", 1)
    header = ["Start-up included", "Wall s on one core", "On two", "Gain", "Same result"]
    print(markdown_table(header, list(map(row, STUDIES))))


if __name__ == "__main__":
    main()
