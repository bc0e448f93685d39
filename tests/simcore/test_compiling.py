import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from simcore import compiling
from simcore.compiling import compiled, compiling_notice
from simcore.words import COMPILING

ROOT = Path(compiling.__file__).parents[1]
KERNEL = """
from simcore.compiling import compiled
from gearbox.steps import RATIO

@compiled()
def ratio():
    return RATIO
"""


def test_a_kernel_with_nowhere_to_cache_runs_and_gives_notice_once():
    scope, said = {}, []
    exec("def double(x): return 2 * x", scope)  # no file, so no folder for a cache
    double = compiled()(scope["double"])
    for _ in range(2):
        with compiling_notice(said.append):
            assert double(2) == 4
    assert said == [COMPILING]


@pytest.fixture
def answer_and_hits(tmp_path):
    (package := tmp_path / "gearbox").mkdir()
    sources = {"__init__": "", "kernel": KERNEL, "steps": "from .teeth import TEETH\nRATIO = 2 * TEETH"}
    for name, text in sources.items():
        (package / f"{name}.py").write_text(text)

    def run(teeth, before=""):
        (package / "teeth.py").write_text(f"TEETH = {teeth}")
        code = f"{before}\nfrom gearbox.kernel import ratio; print(ratio(), len(ratio.stats.cache_hits))"
        environment = os.environ | {"PYTHONPATH": str(ROOT), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        printed = subprocess.check_output([sys.executable, "-Bc", code], cwd=tmp_path, env=environment)
        return tuple(map(int, printed.split()))

    return run


def test_a_cache_is_used_until_a_constant_two_imports_away_changes(answer_and_hits):
    assert [answer_and_hits(teeth) for teeth in (3, 4, 4)] == [(6, 0), (8, 0), (8, 1)]


def test_a_full_disk_after_an_upgrade_leaves_no_old_code_in_use(answer_and_hits):
    """Files of a kilobyte can be written, as numba's index is, but none of machine code."""
    full_disk = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))"
    assert [answer_and_hits(3), answer_and_hits(4, full_disk), answer_and_hits(4)] == [(6, 0), (8, 0), (8, 0)]


def test_a_damaged_cache_is_replaced(answer_and_hits, tmp_path):
    answer_and_hits(3)
    for file in filter(Path.is_file, (tmp_path / "cache").rglob("*")):
        file.write_bytes(file.read_bytes()[:-9])
    assert [answer_and_hits(3), answer_and_hits(3)] == [(6, 0), (6, 1)]


@pytest.mark.parametrize(
    ("kernel", "source"),
    [
        ("optim.charter.kernels", "optim/charter/plan.py"),
        ("optim.schedule.kernel", "optim/schedule/case.py"),
        ("simcore.engines.ideal.build", "simcore/policy/rule.py"),
    ],
)
def test_the_sources_of_a_kernel_hold_its_constants_and_no_library(kernel, source):
    import_module(kernel)
    sources = {file.relative_to(ROOT) for file in compiling.sources_of(kernel)}
    assert Path(source) in sources
    assert {file.parts[0] for file in sources} <= {"simcore", "optim"}
