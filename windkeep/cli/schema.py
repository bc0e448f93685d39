import windkeep


def schema() -> None:
    """Print the JSON Schema of a scenario, for editors."""
    from windkeep.terminal import show_json

    show_json(windkeep.schema())
