import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import show_result


@groups.spelled_out
def levers(scenario: options.Scenario, *, study: groups.Study, as_json: options.Json = False) -> None:
    """Find what holds a farm back, and what a change is worth."""
    result = windkeep.levers(scenario, **study, progress=True)
    show_result(result, as_json, study.get("out"))
