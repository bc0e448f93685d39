"""Monthly counters, and the event log."""

from simcore.engines.twin.native import rare_step, step
from simcore.engines.twin.state import Asset, Simulation, Task
from simcore.engines.twin.windows import count_up_to

EVENT_KINDS = (
    "failure", "due", "done", "stopped", "derated", "work", "trip", "mobilisation", "hire", "team",
    "port-call", "crew-change", "away", "berth", "alarm", "false-alarm",
)  # fmt: skip
(
    FAILED, FELL_DUE, DONE, STOPPED, DERATED, WORKED, TRIP, MOBILISED, HIRED, TEAM_OUT,
    PORT_CALL, CREW_CHANGE, AWAY, BERTHED, ALARMED, FALSE_ALARMED,
) = range(len(EVENT_KINDS))  # fmt: skip
NO_NAME = 0


@step
def enter_month(sim: Simulation, month: int) -> None:
    sim.month, sim.page = month, month * sim.accounts
    sim.month_start_h, sim.month_end_h = sim.spec.month_edges_h[month], sim.spec.month_edges_h[month + 1]


@step
def add(sim: Simulation, account: int, amount: float) -> None:
    sim.run.books[sim.page + account] += amount


@step
def add_at(sim: Simulation, account: int, time_h: float, amount: float) -> None:
    sim.run.books[_month_of(sim, time_h) * sim.accounts + account] += amount


@step
def spread(sim: Simulation, account: int, start_h: float, end_h: float, per_hour: float) -> None:
    """Book an hourly amount to the months that a period covers, up to the end of the lifetime."""
    if sim.month_start_h <= start_h and end_h <= sim.month_end_h:
        add(sim, account, (end_h - start_h) * per_hour)
    else:
        _spread_over_months(sim, account, start_h, end_h, per_hour)


@step
def log(
    sim: Simulation,
    start_h: float,
    end_h: float,
    kind: int,
    asset: int,
    task: int,
    vessel: int,
    technicians: int,
) -> None:
    if sim.run.keeps_log:
        _write(sim.log, start_h, end_h, kind, asset, task, vessel, technicians)


@step
def log_moment(sim: Simulation, kind: int, asset: Asset, task: Task) -> None:
    log(sim, sim.now, sim.now, kind, asset.spec.name, task.spec.name, NO_NAME, 0)


@rare_step
def _write(
    lines: list[float],
    start_h: float,
    end_h: float,
    kind: float,
    asset: float,
    task: float,
    vessel: float,
    team: float,
) -> None:
    for field in (start_h, end_h, kind, asset, task, vessel, team):
        lines.append(field)


@rare_step
def _spread_over_months(sim: Simulation, account: int, start_h: float, end_h: float, per_hour: float) -> None:
    edges_h, books = sim.spec.month_edges_h, sim.run.books
    for month in range(_month_of(sim, start_h), sim.months):
        if end_h <= edges_h[month + 1]:
            books[month * sim.accounts + account] += (end_h - start_h) * per_hour
            return
        books[month * sim.accounts + account] += max(edges_h[month + 1] - start_h, 0) * per_hour
        start_h = edges_h[month + 1]


@step
def _month_of(sim: Simulation, time_h: float) -> int:
    if sim.month_start_h <= time_h < sim.month_end_h:
        return sim.month
    return min(count_up_to(sim.spec.month_edges_h, time_h), sim.months) - 1
