import json
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from windkeep.cli import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Hypothesis also draws the literals of the modules that are loaded, so that its examples would depend on
# which tests a worker had run before. It has no setting for this.
providers.is_local_module_file = lambda path: False


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Compiled once and first, so that the engine chosen for a test does not depend on those before it."""
    from policies import BUILT_IN
    from simcore.engines.compiled.programs import policy_program

    for name in BUILT_IN.keys() - {"planned"}:
        policy_program(BUILT_IN[name]).load()


@pytest.fixture(scope="session")
def shared_data():
    """The reference data beside the checkout, which the project may not redistribute."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the reference data is not in ../shared")
    return folder


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs a command in this process."""

    def run(*arguments):
        capsys.readouterr()
        return Outcome(main([str(argument) for argument in arguments]), *capsys.readouterr())

    return run


@pytest.fixture
def small_farm(tmp_path):
    """A copy of a scenario that runs in a few milliseconds."""
    return Path(shutil.copy(Path(__file__).with_name("small_farm.yaml"), tmp_path / "farm.yaml"))


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.skip("Chromium is not on PATH; .ci/run installs it")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def open_report(browser):
    """Opens a report offline, and checks that every chart is drawn, with no error and no request."""
    context = browser.new_context(offline=True, viewport={"width": 1200, "height": 900})

    def open_(file):
        page, trouble, address = context.new_page(), [], Path(file).resolve().as_uri()
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on(
            "request",
            lambda request: (
                request.url.startswith((address, "data:", "blob:")) or trouble.append(request.url)
            ),
        )
        page.goto(address)
        page.wait_for_selector("body[data-drawn]", timeout=120_000)
        drawn = ".point, .js-line, .hm image, .trace path"
        marks = [chart.locator(drawn).count() for chart in page.locator(".chart").all()]
        assert not trouble
        assert marks and all(marks), f"marks drawn in each chart: {marks}"
        return page

    yield open_
    context.close()
