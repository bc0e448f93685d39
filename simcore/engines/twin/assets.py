"""The output of a turbine."""

from simcore.engines.twin.ledger import DERATED, NO_NAME, STOPPED, log
from simcore.engines.twin.losses import begin_cause, begin_loss, book_cause, book_loss
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_ORDER, NO_TASK, Asset


@step
def refresh(turbine: Asset) -> None:
    """End the present spell and begin the next. The oldest of the worst hindrances takes the blame."""
    sim, output, blamed = turbine.sim, 1.0, NO_ORDER
    for order in turbine.hindrances:
        output *= 1 - order.loss
        if not blamed or order.loss > blamed.loss:
            blamed = order
    task = blamed.task if blamed else NO_TASK
    _end_spell(turbine)
    if not turbine.blamed:
        begin_loss(turbine)
    elif task is not turbine.blamed or turbine.loss != 1 - output or sim.spec.splits_energy:
        book_loss(turbine)
    turbine.worst, turbine.loss, turbine.blamed = blamed, 1 - output, task
    if blamed:
        turbine.blame = blamed.blame
        begin_cause(turbine)
    if turbine.running != (output > 0):
        turbine.running = output > 0
        turbine.on_start_or_stop(turbine.failures, turbine.running)


@step
def refresh_cause(turbine: Asset) -> None:
    """Shortcut for speed: `refresh`, where no hindrance has come, gone, or changed its loss."""
    _end_spell(turbine)
    if turbine.sim.spec.splits_energy:
        book_loss(turbine)
    turbine.blame = turbine.worst.blame
    begin_cause(turbine)


@step
def _end_spell(turbine: Asset) -> None:
    sim = turbine.sim
    if turbine.blamed and sim.now > turbine.since_h:
        book_cause(turbine)
        kind = DERATED if turbine.running else STOPPED
        log(sim, turbine.since_h, sim.now, kind, turbine.spec.name, turbine.blamed.spec.name, NO_NAME, 0)
    turbine.since_h = sim.now
