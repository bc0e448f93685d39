import windkeep
from windkeep.cli import options


def examples(as_json: options.Json = False) -> None:
    """List the bundled examples, with the command that runs each."""
    from windkeep.report.blocks import Table
    from windkeep.terminal import show, show_json

    table = windkeep.examples()
    if as_json:
        show_json({"format": 1, "examples": table.to_dict("records")})
    else:
        rows = table[["command", "description"]].to_numpy().tolist()
        show([Table("", ["Run it with", "What it is"], rows), "To edit a copy: windkeep new EXAMPLE DIR"])
