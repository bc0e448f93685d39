"""What is already signed or installed is the same under every choice, whatever terms it has for later."""

from collections import Counter
from typing import Any

from simcore.accounts.signed import mean_day_rate
from simcore.inputs.farm import task_name
from simcore.inputs.state import InstalledMonitoring, SignedCharter, State
from simcore.scenario import Scenario


def keeping_commitments(choice: Scenario, base: Scenario) -> Scenario:
    """The choice, with the base's terms written into the rows of its state that would follow its own."""
    if not choice.state:
        return choice
    charters = tuple(_charter(row, choice, base) for row in choice.state.charters)
    monitoring = tuple(_monitoring(row, choice, base) for row in choice.state.monitoring)
    if (charters, monitoring) == (choice.state.charters, choice.state.monitoring):
        return choice
    state = choice.state.model_copy(update={"charters": charters, "monitoring": monitoring})
    return choice.model_copy(update={"state": state})


def drops_commitments(choice: Scenario, base: Scenario) -> bool:
    """Whether it strikes a signed charter or an open job from the state, which nobody can do for free."""

    def held(scenario: Scenario) -> Counter[object]:
        state = scenario.state or State()
        return Counter([*(row.vessel for row in state.charters), *(job.task for job in state.open_jobs)])

    return bool(held(base) - held(choice))


def commitments_as_keys(choice: Scenario, base: Scenario) -> dict[str, Any]:
    """The same as new values by key, so that the choice can be run again alone."""
    kept = keeping_commitments(choice, base).state
    if kept is None or kept is choice.state:
        return {}
    return {
        f"state.{key}": [row.model_dump(mode="json", exclude_none=True) for row in getattr(kept, key)]
        for key in ("charters", "monitoring")
        if getattr(kept, key) != getattr(choice.state, key)
    }


def _charter(row: SignedCharter, choice: Scenario, base: Scenario) -> SignedCharter:
    """A row that only the choice has is no commitment, but a part of the choice."""
    if not (base.state and row in base.state.charters):
        return row
    signed, own = (_terms(row, scenario) for scenario in (base, choice))
    changed = {key: value for key, value in signed.items() if value != own[key] and getattr(row, key) is None}
    return row.model_copy(update=changed)


def _terms(row: SignedCharter, scenario: Scenario) -> dict[str, float]:
    vessel = scenario.vessels[row.vessel]
    assert vessel.charter
    return {
        "days": vessel.charter.duration_days,
        "count": vessel.count,
        "day_rate": mean_day_rate(scenario, row),
        "mobilisation_cost": vessel.charter.mobilisation_cost,
        "mobilisation_days": vessel.charter.mobilisation_days,
    }


def _monitoring(row: InstalledMonitoring, choice: Scenario, base: Scenario) -> InstalledMonitoring:
    """Monitoring that the base does not have has repaired nothing before the start."""

    def terms(scenario: Scenario) -> tuple[float | None, float | None]:
        modes = {task_name(key): task for key, task in scenario.farm.tasks_by_key().items()}
        return row.terms(getattr(modes.get(row.task), "detection", None))

    share, days = terms(base) if base.state and row in base.state.monitoring else (None, None)
    if (share, days) == terms(choice):
        return row
    return row.model_copy(update={"share": share or 0, "warning_days": days})
