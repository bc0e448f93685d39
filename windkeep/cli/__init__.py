"""The command line. Each command is a module, which imports nothing heavy until it is called."""

import io
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from windkeep.cli import (
    check,
    compare,
    examples,
    export,
    fit,
    importing,
    inspection,
    levers,
    new,
    optimize,
    plan_charter,
    plan_market,
    plan_schedule,
    report,
    run,
    schema,
    serve,
    sweep,
)
from windkeep.shadowing import hidden_package
from windkeep.versions import VERSION

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)
app.command()(examples.examples)
app.command()(new.new)
app.command()(check.check)
app.command()(run.run)
app.command()(compare.compare)
app.command()(sweep.sweep)
app.command()(levers.levers)
app.command()(optimize.optimize)
app.command()(serve.serve)
app.command()(fit.fit)
app.command()(report.report)
app.command()(export.export)
app.command()(inspection.inspect)
app.command()(schema.schema)

plan = typer.Typer(no_args_is_help=True, help="Plan weekly schedules, work against a market, or charters.")
app.add_typer(plan, name="plan")
plan.command("schedule")(plan_schedule.schedule)
plan.command("market")(plan_market.market)
plan.command("charter")(plan_charter.charter)

importers = typer.Typer(no_args_is_help=True, help="Bring in a project from another tool.")
importers.command()(importing.wombat)
importers.command()(importing.windio)
app.add_typer(importers, name="import")

INTERRUPTED = 130


def _show_version(asked: bool) -> None:
    if asked:
        print(f"windkeep {VERSION}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def _windkeep(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Simulate, optimize and plan the operations and maintenance of offshore wind farms.

    To start: windkeep run dinwoodie
    """


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    if sentence := hidden_package():
        print(f"Error: {sentence}", file=sys.stderr)
        return 2
    from simcore.errors import WindkeepError

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy code page lacks some names' letters
    try:
        app(arguments, prog_name="windkeep")
    except SystemExit as stop:
        if stop.code == INTERRUPTED:
            _explain("Interrupted.", stop)
        return int(stop.code or 0)
    except WindkeepError as error:
        faults = len(getattr(error, "faults", ()))
        _explain(f"Error: {faults} faults\n{error}" if faults > 1 else f"Error: {error}", error)
        return error.exit_status
    except MemoryError as error:
        _explain("Error: the memory ran out. Try fewer replications, years or workers", error)
        return WindkeepError.exit_status
    return 0


def _explain(message: str, error: BaseException | None) -> None:
    from windkeep.terminal import say

    say(message)
    while error:
        for note in getattr(error, "__notes__", ()):
            say(note)
        error = error.__context__
