"""CPU time and peak memory beside WOMBAT, which is installed in an environment of its own. Needs Unix."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.environments import install
from validation import markdown_table

WOMBAT = "wombat==0.13.5"
REPLICATIONS = 200

# Each side runs in a fresh process. The time covers reading the inputs, simulating and making the results,
# but not the imports or compiling. The memory is the whole process's peak.
MEASURE = """
import json, resource, sys, time
{prepare}
start = time.process_time()
{run}
cpu_s = (time.process_time() - start) / {replications}
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(json.dumps([cpu_s, peak, availability]))
"""
RUN_WOMBAT = MEASURE.format(
    prepare="import shutil, wombat; library = shutil.copytree(sys.argv[1], sys.argv[3] + '/library')",
    run="simulation = wombat.Simulation(library, sys.argv[2], random_seed=1); simulation.run()\n"
    "availability = simulation.metrics.time_based_availability('project', 'windfarm').values.item()",
    replications=1,
)
RUN_WINDKEEP = MEASURE.format(
    prepare="from windkeep import run; run(sys.argv[1], replications=1, engine='compiled')",
    run=f"availability = run(sys.argv[1], replications={REPLICATIONS}, workers=1).mean('availability_time')",
    replications=REPLICATIONS,
)


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def measure(python, script, *arguments):
    return json.loads(output(python, "-c", script, *arguments).splitlines()[-1])


def compare(python, library, config, examples):
    """Rows for one of WOMBAT's projects: itself, its import, and any like examples of ours."""
    with tempfile.TemporaryDirectory() as scratch:
        imported = Path(scratch) / "imported"
        output(sys.executable, "-m", "windkeep", "import", "wombat", library, config, "--out", imported)
        ours = {"imported": imported / "scenario.yaml", **{f"example `{name}`": name for name in examples}}
        peer_s, peer_mb, availability = measure(python, RUN_WOMBAT, library, config, scratch)
        project = f"`{library.name}/{Path(config).stem}`"
        yield project, "WOMBAT", f"{peer_s:.1f}", "", f"{peer_mb:.0f}", "", f"{availability:.1%}"
        for name, scenario in ours.items():
            cpu_s, mb, availability = measure(sys.executable, RUN_WINDKEEP, scenario)
            ratios = f"{peer_s / cpu_s:.0f}", f"{mb / peer_mb:.0%}"
            yield (
                "",
                f"Windkeep, {name}",
                f"{cpu_s:.3f}",
                ratios[0],
                f"{mb:.0f}",
                ratios[1],
                f"{availability:.1%}",
            )


def main():
    python = install("wombat", WOMBAT) / "python"
    packages = Path(output(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"))
    libraries = packages / "library" / "code_comparison"
    rows = [
        *compare(python, libraries / "dinwoodie", "base.yaml", ["dinwoodie"]),
        *compare(python, libraries / "iea26", "requests.yaml", []),
    ]
    header = [
        "Project",
        "Run by",
        "CPU s a replication",
        "Times faster",
        "Peak MB",
        "Of WOMBAT's",
        "Availability",
    ]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
