import sys
from pathlib import Path
from typing import Annotated

import typer

from ..options import Reviews
from ..terminal import say

_SAMPLES = Path("corpus/documents")
_NEW_FOLDER = Path("tarifwerk-documents")
_BROWSER_DELAY_SECONDS = 2


def ui(
    folder: Annotated[
        Path | None,
        typer.Argument(
            help=f"The documents. By default the samples in {_SAMPLES}, or else {_NEW_FOLDER}, which uploads create.",
            exists=True,
            file_okay=False,
            show_default=False,
        ),
    ] = None,
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8501,
    host: Annotated[str, typer.Option(help="The address to listen on. The app has no login.")] = "127.0.0.1",
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Another name by which browsers reach the app.")
    ] = None,
    reviews: Reviews = None,
    reviewer: Annotated[
        str | None, typer.Option(metavar="NAME", help="Who decides; by default git's user.name, or the login.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open a browser, when started from a terminal.")] = True,
) -> None:
    """Review tariffs beside their documents, bill, compare and export, in the browser.

    Example: tarifwerk ui corpus/documents --port 8501
    """
    import threading
    import webbrowser

    from ...ui.server import LOOPBACK, address_of, serve
    from ...ui.settings import Settings, usual_reviewer

    address = address_of(host, port)
    if folder:
        say(f"Opening the documents in {folder}.")
    elif _SAMPLES.is_dir():
        folder = _SAMPLES
        say(f"No folder was given: opening the sample documents in {folder}.")
    else:
        folder = _NEW_FOLDER
        say(f"No folder was given: opening {folder.resolve()}, where uploaded documents are kept.")
    if host not in LOOPBACK:
        say(f"warning: the app has no login; whoever reaches {host} can read documents and approve tariffs.")
    say(f"The app is at {address}. Stop it with Ctrl-C.")
    if browser and sys.stderr.isatty():
        opener = threading.Timer(_BROWSER_DELAY_SECONDS, webbrowser.open, [address])
        opener.daemon = True
        opener.start()
    name = usual_reviewer() if reviewer is None else reviewer
    serve(Settings(folder=folder.resolve(), reviews=reviews, reviewer=name), host, port, allow_host or [])
