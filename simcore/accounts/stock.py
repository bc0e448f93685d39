"""What the first stock of a spare part costs."""

from simcore.scenario import Scenario


def first_stock_cost(scenario: Scenario, part: str, owned: int) -> float:
    """It is paid at the start, for what is not `owned` yet.

    A job's `parts_cost` then pays for the next part.
    """
    spec = scenario.spare_parts[part]
    costs = [task.parts_cost for task in scenario.farm.tasks_by_key().values() if task.spare_part == part]
    return max(spec.stock - owned, 0) * (max(costs, default=0) if spec.part_cost is None else spec.part_cost)
