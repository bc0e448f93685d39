import subprocess
import sys

POLICY = """
from policies import Corrective

class Noting(Corrective):
    name = "noting"

    def start(self, farm):
        type(self).notes = open("notes.txt", "w")
        type(self).notes.write("started")
"""


def test_a_file_that_a_users_policy_leaves_open_is_still_written(tmp_path):
    (tmp_path / "noting.py").write_text(POLICY)
    command = "-m windkeep run operating-farm --replications 1 --plugin noting.py --set policy.name=noting"
    subprocess.run([sys.executable, *command.split()], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "notes.txt").read_text() == "started"
