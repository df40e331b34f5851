"""Puts the commands together, and turns a user's error into one line and status 2."""

import sys

import typer

from ..support import TarifwerkError

app = typer.Typer(
    help="Read, check and bill German electricity and gas tariffs.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)


def main() -> None:
    try:
        app(prog_name="tarifwerk")
    except TarifwerkError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
