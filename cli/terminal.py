"""Writing to the terminal. What comes from a user's file is text, never markup or a control code."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

_CONTROLS = dict.fromkeys([*range(9), *range(11, 32), *range(127, 160), *range(0x202A, 0x202F)], "\ufffd")
_PIPE_WIDTH = 200


def harmless(text: str) -> str:
    return text.translate(_CONTROLS)


def say(message: str) -> None:
    """A message, as opposed to a result."""
    print(harmless(message), file=sys.stderr)


def console(stderr: bool = False) -> "Console":
    from rich.console import Console

    is_terminal = (sys.stderr if stderr else sys.stdout).isatty()
    return Console(
        stderr=stderr, markup=False, highlight=False, emoji=False, width=None if is_terminal else _PIPE_WIDTH
    )


def styled(text: object, style: str = "") -> "Text":
    from rich.text import Text

    return Text(harmless(str(text)), style)


def table(headers: Sequence[str], rows: Sequence[Sequence["str | Text"]], right: Sequence[str] = ()) -> "Table":
    """`right` names the columns that are set flush right."""
    from rich import box
    from rich.table import Table

    result = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for header in headers:
        result.add_column(header, justify="right" if header in right else "left", overflow="fold")
    for row in rows:
        result.add_row(*(styled(cell) if isinstance(cell, str) else cell for cell in row))
    return result


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None] | None]:
    """A function to report with, or None where nobody watches."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.progress import Progress

    # Without its refreshing thread, so that workers can be forked.
    with Progress(console=console(stderr=True), auto_refresh=False, transient=True) as progress:
        task = progress.add_task(description, total=None)
        yield lambda done, total: progress.update(task, completed=done, total=total, refresh=True)
