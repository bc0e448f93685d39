import windkeep
from windkeep.cli import options


def examples(as_json: options.Json = False) -> None:
    """List the bundled examples."""
    from windkeep.report.blocks import Table
    from windkeep.terminal import show, show_json

    table = windkeep.examples()
    if as_json:
        show_json({"format": 1, "examples": table.to_dict("records")})
    else:
        show([Table("", ["Example", "What it is"], table.to_numpy().tolist())])
