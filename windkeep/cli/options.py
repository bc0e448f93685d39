"""The arguments and options that commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Scenario = Annotated[
    str, Argument(metavar="SCENARIO", help="A scenario file, or the name of a bundled example.")
]
Case = Annotated[
    str, Argument(metavar="CASE", help="A case file, a scenario file, or the name of a bundled example.")
]
Stored = Annotated[Path, Argument(metavar="DIR", help="A folder that --out wrote.")]

Variant = Annotated[str | None, Option("--variant", metavar="NAME", help="Use one of the file's variants.")]
Set = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change a key, as in vessels.ctv.count=4. null removes it. Repeatable.",
    ),
]
PLUGIN = Option("--plugin", metavar="FILE.py", help="A file with policies of your own. Repeatable.")
Plugins = Annotated[list[Path] | None, PLUGIN]
Replications = Annotated[
    int | None, Option("--replications", metavar="N", help="How many lifetimes to simulate.")
]
Seed = Annotated[int | None, Option("--seed", metavar="N", help="The same seed gives the same result.")]
Engine = Annotated[
    str | None,
    Option(
        "--engine",
        metavar="NAME",
        help="simpy, compiled or ideal-logistics. By default the fastest that applies.",
    ),
]
Workers = Annotated[
    int | None, Option("--workers", metavar="N", help="Local processes. By default one a core.")
]
Scheduler = Annotated[str | None, Option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")]
TimeLimit = Annotated[
    float | None,
    Option(
        "--time-limit",
        metavar="SECONDS",
        help="Stop after this long. Starting up, compiling and reporting come on top.",
    ),
]
Out = Annotated[Path | None, Option("--out", metavar="DIR", help="Store the result and its report here.")]
Resume = Annotated[bool, Option("--resume", help="Go on with the unfinished work in --out.")]
Json = Annotated[bool, Option("--json", help="Print JSON in place of tables.")]

Solver = Annotated[
    str, Option("--solver", metavar="NAME", help="highs, or another solver that Pyomo can run.")
]
Gap = Annotated[
    float | None,
    Option("--gap", metavar="SHARE", help="Stop this near to the bound, as in 0.001. 0 asks for proof."),
]
WriteModel = Annotated[
    Path | None,
    Option("--write-model", metavar="FILE", help="Also write the model as a new .lp or .mps file."),
]
WriteCase = Annotated[
    Path | None,
    Option(
        "--write-case", metavar="DIR", help="Also write the case derived from a scenario to a new folder."
    ),
]
Replay = Annotated[
    bool, Option("--replay", help="Also follow the plan in the simulated farm, and show what it achieves.")
]
