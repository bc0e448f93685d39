"""Runs the benchmarks one after another, and puts their tables in docs/performance.md.

`python -m benchmarks` runs all of them, and `python -m benchmarks NAME...` some. Keep the machine idle.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "performance.md"
TABLES = re.compile(r"(<!-- python -m benchmarks\.(\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def publish(name, output):
    def replace(match):
        return f"{match[1]}\n{output.strip()}\n\n{match[3]}" if match[2] == name else match[0]

    PAGE.write_text(TABLES.sub(replace, PAGE.read_text(encoding="utf-8")), encoding="utf-8")


def main(names):
    known = [match[2] for match in TABLES.finditer(PAGE.read_text(encoding="utf-8"))]
    if unknown := sorted(set(names) - set(known)):
        sys.exit(f"There is no benchmark {unknown[0]}. Choose from: {', '.join(known)}")
    failed = []
    for name in names or known:
        print(f"\n## {name}\n", flush=True)
        command = [sys.executable, "-m", f"benchmarks.{name}"]
        run = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
        print(run.stdout, flush=True)
        if run.returncode:
            failed.append(name)
        else:
            publish(name, run.stdout)
    if failed:
        sys.exit(f"These failed, and their tables are unchanged: {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
