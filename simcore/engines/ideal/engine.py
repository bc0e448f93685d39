"""The engine for ideal logistics, as the runner sees it. Numba is loaded only when it runs."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from simcore.accounts.tally import Key, Tally
from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.engines.engine import Engine
from simcore.engines.ideal import layout
from simcore.engines.ideal.layout import State
from simcore.engines.ideal.packing import Packed, pack
from simcore.engines.ideal.scope import refusal
from simcore.scenario import Scenario

Cell = tuple[int, int]
"""A row and a column of the kernel's books."""

_LEAST_CHUNK, _MOST_CHUNK = 40, 500
_FARM_QUANTITIES = {
    layout.POTENTIAL_MWH: "potential_energy_mwh",
    layout.POTENTIAL_REVENUE: "potential_revenue",
    layout.PREDICTIONS: "predictions",
    layout.PREDICTION_ERROR: "prediction_error",
}


class IdealLogisticsEngine(Engine):
    name = "ideal-logistics"
    option = family = "compiled"
    uses_all_cores = True
    always_monthly = False

    def refusal(self, scenario: Scenario) -> str | None:
        return refusal(scenario)

    def prepare(self, scenario: Scenario, say: Callable[[str], None]) -> None:
        from simcore.compiling import compiling_notice

        with compiling_notice(say):
            self.run(scenario, range(1), monthly=False, threads=1)

    def batch_size(self, scenario: Scenario, monthly: bool) -> int:
        farm = scenario.farm
        tasks = len(farm.components) * (len(farm.ageing.repair_age_factors) + 3)
        by_memory = 500_000 // (tasks * (12 * scenario.years if monthly else 1))
        looks = farm.turbines * len(farm.components) * farm.ageing.inspections_per_year * scenario.years
        return max(1, min(10_000, by_memory, 1_000_000_000 // looks))

    def run(self, scenario: Scenario, replications: range, monthly: bool, threads: int) -> Tally:
        packed = pack(scenario, monthly)
        return _tally(scenario, packed, _run_kernel(packed, scenario.seed, replications, threads))


IDEAL = IdealLogisticsEngine()


def _run_kernel(packed: Packed, seed: int, replications: range, threads: int) -> dict[Cell, Floats]:
    from simcore.engines.ideal.build import lifetimes

    model, count, cells = packed.model, len(replications), _cells(packed)
    wanted = np.array(cells, np.int64)
    out = np.empty((len(cells), count, len(model.period_edges_h) - 1))
    chunks = iter(_chunks(count, threads))

    def work() -> None:
        state = State.of(model)
        for start, stop in chunks:
            lifetimes(model, state, np.uint64(seed), replications.start, wanted, out, start, stop)

    with ThreadPoolExecutor(threads) as executor:
        helpers = [executor.submit(work) for _ in range(threads - 1)]
        work()
        for helper in helpers:
            helper.result()
    return dict(zip(cells, out, strict=True))


def _chunks(count: int, threads: int) -> list[tuple[int, int]]:
    """The lifetimes that a thread takes at a time. They dwindle, so that all threads end together.

    None is long, because Ctrl-C is heard only between them.
    """
    least, edges = min(_LEAST_CHUNK, -(-count // threads)), [0]
    while left := count - edges[-1]:
        edges.append(edges[-1] + min(max(left // (2 * threads), least), _MOST_CHUNK, left))
    return list(pairwise(edges))


def _cells(packed: Packed) -> list[Cell]:
    cells = [(layout.FARM, column) for column in _FARM_QUANTITIES]
    cells += [(layout.CHARTERS, column) for column in range(len(packed.charters))]
    for column in packed.columns:
        rows = layout.CHARTERS if column.is_failure else layout.FAILURES
        cells += [(row, column.number) for row in range(rows)]
    return cells


def _tally(scenario: Scenario, packed: Packed, books: dict[Cell, Floats]) -> Tally:
    series = {Key(quantity): books[layout.FARM, column] for column, quantity in _FARM_QUANTITIES.items()}
    hours = np.diff(packed.model.period_edges_h) + np.zeros_like(books[layout.FARM, 0])

    def add(account: tuple[str, ...], amounts: Floats) -> None:
        if Key(*account) in series:
            series[Key(*account)] += amounts
        else:
            series[Key(*account)] = amounts

    technicians = scenario.technicians
    add(("years",), hours / HOURS_PER_YEAR)
    add(("turbine_h",), hours * scenario.farm.turbines)
    add(("cost", "labour"), hours * technicians.count * technicians.cost_per_person_year / HOURS_PER_YEAR)
    for column, (vessel, cost) in enumerate(packed.charters.items()):
        add(("charters", vessel), books[layout.CHARTERS, column])
        add(("cost", "mobilisation", vessel), books[layout.CHARTERS, column] * cost)
    for number, name, is_failure, terms in packed.columns:
        for row, account in _accounts(name, is_failure):
            add(account, books[row, number])
        for account, per_h in {("cost", "labour"): terms.labour_per_h, **terms.vessel_accounts()}.items():
            add(account, books[layout.WORK_H, number] * per_h)
    return Tally(series)


def _accounts(task: str, is_failure: bool) -> list[tuple[int, tuple[str, ...]]]:
    work: list[tuple[int, tuple[str, ...]]] = [
        (layout.DONE, ("completed", task)),
        (layout.WORK_H, ("work_h", task)),
        (layout.PARTS, ("cost", "parts", task)),
        (layout.STOP_H, ("downtime_h", task, "work")),
        (layout.STOP_MWH, ("lost_energy_mwh", task)),
        (layout.STOP_REVENUE, ("lost_revenue", task)),
    ]
    waiting: list[tuple[int, tuple[str, ...]]] = [
        (layout.FAILURES, ("failures", task)),
        (layout.WAIT_H, ("downtime_h", task, "policy")),
        (layout.WAIT_MWH, ("lost_energy_mwh", task)),
        (layout.WAIT_REVENUE, ("lost_revenue", task)),
    ]
    return work + waiting if is_failure else work
