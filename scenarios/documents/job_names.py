"""The names of the jobs in a planner's table of turbines."""

from scenarios.tables import Table
from scenarios.tables.names import shown


def job_names(table: Table, column: str) -> tuple[list[str], list[str]]:
    """Each row's name and its turbine's. A row with a `job` is named TURBINE/JOB."""
    turbines = table.texts(column, unique="job" not in table)
    jobs = table.texts("job", blank="")
    names = [f"{turbine}/{job}" if job else turbine for turbine, job in zip(turbines, jobs, strict=True)]
    seen: set[str] = set()
    for row, name in enumerate(names):
        if name in seen:
            hint = "Give each job of a turbine its own name in `job`"
            raise table.error(f"{shown(name)} is repeated", row, column, hint)
        seen.add(name)
    return names, turbines
