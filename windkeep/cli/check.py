import windkeep
from windkeep.cli import groups, options
from windkeep.cli.output import say_each


@groups.spelled_out
def check(scenario: options.Scenario, *, changes: groups.Changes, as_json: options.Json = False) -> None:
    """Find every fault in a scenario or case, without running it."""
    from windkeep.report.numbers import count, horizon
    from windkeep.terminal import show, show_json

    facts = windkeep.check(scenario, **changes)
    warnings = facts.get("warnings", [])
    say_each("Note", facts["notes"])
    say_each("Warning", warnings)
    if as_json:
        show_json({"format": 1, **facts})
        return
    but = f", but {count(len(warnings), 'warning')}" if warnings else ""
    show([f"{facts['name']}: no faults found{but}."])
    if "turbines" in facts:
        sizes = [count(facts["turbines"], "turbine"), horizon(facts), count(facts["tasks"], "task")]
        sizes += [count(len(facts["vessels"]), "vessel type"), count(len(facts["variants"]), "variant")]
        show([f"{', '.join(sizes)}, {facts['policy']} policy."])
        kinds = ", ".join(f"{name} ({kind})" for name, kind in facts["vessel_kinds"].items())
        show([kinds and f"Vessels, by kind: {kinds}."])
