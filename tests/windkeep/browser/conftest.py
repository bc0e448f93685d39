from contextlib import ExitStack

import pytest

import windkeep
from scenarios.loading import load_scenario
from tools.visitor import Visitor
from windkeep.browser.farm import Farm
from windkeep.browser.server import serving


@pytest.fixture
def serve(small_farm):
    """Starts a server on loopback for the small farm, and gives a visitor with its link."""
    windkeep.run(small_farm, engine="compiled", workers=1)  # so that no page waits for the compiler
    with ExitStack() as stack:

        def start(**options):
            link, _ = stack.enter_context(serving(Farm(load_scenario(small_farm, **options), workers=1)))
            return Visitor(link)

        yield start
