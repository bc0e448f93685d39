"""The twin, as the runner sees it. Numba is loaded only when it runs."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from simcore.accounts.events import Event
from simcore.accounts.finance import settle
from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.engines.twin.scope import refusal
from simcore.errors import WindkeepError
from simcore.lifetime.kept import NOTHING_KEPT, Kept
from simcore.scenario import Scenario

if TYPE_CHECKING:
    from simcore.engines.twin.host.translation import Translation

_LIFETIMES = Kept(600_000_000)
_TRANSLATIONS = Kept(100_000_000)


@dataclass(frozen=True)
class TwinEngine(Engine):
    name = "compiled"
    family = "simpy"

    shares_lifetimes: bool = True
    runs_in_threads: bool = True

    def refusal(self, scenario: Scenario) -> str | None:
        return refusal(scenario)

    def is_compiled(self) -> bool:
        if _has_never_been_compiled():
            return False
        from simcore.compiling import is_cached
        from simcore.engines.twin.kernel import advance

        return is_cached(advance)

    def prepare(self, scenario: Scenario, say: Callable[[str], None]) -> None:
        if not self.runs_in_threads and self.is_compiled():
            return  # the workers load it
        from numba import __version__, int64
        from numba.core.errors import NumbaError

        from simcore.compiling import compiling_notice
        from simcore.engines.twin.kernel import advance

        try:
            with compiling_notice(say):
                advance.compile((int64,))  # type: ignore[attr-defined]
        except NumbaError as error:
            raise WindkeepError(
                f"numba {__version__} cannot compile the simulator. Install the version in "
                "requirements/exact.txt, or use `--engine simpy`, which gives the same results."
            ) from error

    def batch_size(self, scenario: Scenario, monthly: bool) -> int:
        return max(1, min(100, 8000 // (scenario.farm.turbines * scenario.years), 200 // scenario.years))

    def run(self, scenario: Scenario, replications: range, monthly: bool, threads: int) -> Tally:
        translation = _translated(scenario)
        books = translation.run(replications, _LIFETIMES if self.shares_lifetimes else NOTHING_KEPT)
        tally = settle(scenario, translation.books.tally(books))
        return tally if monthly else tally.lifetime()

    def events(self, scenario: Scenario, replication: int) -> list[Event]:
        return _translated(scenario).events(replication)

    def release(self) -> None:
        _LIFETIMES.clear()
        _TRANSLATIONS.clear()


TWIN, LONE_TWIN = TwinEngine(), TwinEngine(shares_lifetimes=False)
LONE_TWIN_IN_PROCESSES = TwinEngine(shares_lifetimes=False, runs_in_threads=False)


def _has_never_been_compiled() -> bool:
    """Shortcut for speed: a look where numba would keep it, which spares loading numba."""
    here, index = Path(__file__).parent, "kernel.advance-*.nbi"
    if stated := os.environ.get("NUMBA_CACHE_DIR"):
        return not any(Path(stated).glob(f"{here.name}_*/{index}"))
    beside = here / "__pycache__"
    return os.access(beside if beside.exists() else here, os.W_OK) and not any(beside.glob(index))


def _translated(scenario: Scenario) -> "Translation":
    """A translation holds its scenario, so no other can have the same `id` while it is kept."""
    from simcore.engines.twin.host.translation import Translation

    return _TRANSLATIONS.get(id(scenario), lambda: Translation(scenario))
