import os
from copy import deepcopy
from pathlib import Path

import pytest

import windkeep
from scenarios.loading import load_scenario
from tools.wombat_library import FILES, write_library


class Project:
    """An invented WOMBAT library, whose `files` a test may change before it is imported."""

    def __init__(self, folder):
        self.library, self.out, self.files = folder / "library", folder / "out", deepcopy(FILES)
        self.config = self.files["project/config/bay.yaml"]
        self.boat, self.crane = (self.files[f"vessels/{name}.yaml"] for name in ("boat", "crane"))
        self.turbine = self.files["turbines/five.yaml"]

    def edit(self, name, old, new):
        assert old in self.files[name]
        self.files[name] = self.files[name].replace(old, new)

    def write(self):
        return write_library(self.library, self.files)

    def load(self):
        imported = windkeep.import_wombat(self.write(), "bay.yaml", self.out)
        self.notes = "\n".join(" ".join(note) for note in imported.notes.itertuples(index=False))
        return load_scenario(imported.scenario).scenario


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture
def wombat_libraries():
    folder = os.environ.get("WOMBAT_LIBRARIES")
    if not folder:
        pytest.skip("WOMBAT_LIBRARIES does not name the folder `library` of an installed WOMBAT 0.13.5")
    return Path(folder)
