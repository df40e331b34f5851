"""Puts the commands together, and turns a user's error into one line and status 2."""

import io
import os
import sys
from typing import Annotated

import typer

from ..support import TarifwerkError
from .commands.batch import batch
from .commands.bill import bill
from .commands.compare import compare
from .commands.deadlines import deadlines
from .commands.diff import diff
from .commands.export import export
from .commands.extract import extract
from .commands.rates import rates
from .commands.rules import rules
from .commands.schema import schema
from .commands.show import show
from .commands.ui import ui
from .commands.validate import validate
from .terminal import say

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(extract)
app.command()(show)
app.command()(validate)
app.command()(rules)
app.command()(rates)
app.command()(ui)
app.command()(diff)
app.command()(export)
app.command()(bill)
app.command()(batch)
app.command()(compare)
app.command()(deadlines)
app.command()(schema)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"tarifwerk {version('tarifwerk')}")
        raise typer.Exit


@app.callback()
def tarifwerk(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Read, check and bill German electricity and gas tariffs.

    Exit status: 0 done; 1 findings at error level, or drift; 2 bad usage, bad input, or a bill that cannot be made.
    """


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # JSON and CSV in a pipe are UTF-8 whatever the locale.
        sys.stdout.reconfigure(encoding=sys.stdout.encoding if sys.stdout.isatty() else "utf-8", errors="replace")
    try:
        try:
            app(prog_name="tarifwerk")
        finally:
            sys.stdout.flush()
    except TarifwerkError as error:
        say(f"error: {error}")
        sys.exit(2)
    except OSError as error:
        # Else Python would try to flush again at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            say(f"error: {error.filename or 'the output'}: {error.strerror}")
        sys.exit(2)
