"""Text for the page. Whatever comes from a document, a file name or a review goes through here, and stays text."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from markupsafe import Markup, escape

from ..support.german import format_day, format_number

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
_JOINER = "\u2060"
# Streamlit finds links, emoji, icons and arrows after Markdown's escapes are gone. An invisible joiner stops that.
_STILL_ACTIVE = re.compile(r"[:@<>=]|www|-(?=[->])", re.IGNORECASE)
_FLAG_HINT = re.compile(r"[;,] (see|give) --[a-z][^.]*")


def as_markdown(text: object) -> str:
    """For the labels and messages that Streamlit reads as Markdown."""
    inert = _STILL_ACTIVE.sub(lambda found: found[0] + _JOINER, " ".join(str(text).split()))
    return _PUNCTUATION.sub(lambda found: f"\\{found[0]}", inert)


def german(text: str) -> str:
    """An amount or a date of the catalogue, as a German document prints it."""
    if re.fullmatch(r"-?\d+\.\d+", text):
        return format_number(Decimal(text))
    try:
        return format_day(date.fromisoformat(text)) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text
    except ValueError:
        return text


def euros(amount: Decimal) -> str:
    return f"{format_number(amount)} €"


def without_flags(message: str) -> str:
    """The app has fields where the command line has flags."""
    return _FLAG_HINT.sub("", message)


def element(tag: str, content: object, style: str = "") -> Markup:
    """`style` is a class of the style sheet. Content is escaped unless it is Markup."""
    return Markup('<{0} class="{1}">{2}</{0}>').format(tag, style, content)


def joined(parts: Iterable[object]) -> Markup:
    return Markup().join(map(escape, parts))


def table(
    headers: Sequence[str], rows: Sequence[Sequence[object]], right: Sequence[str] = (), styles: Sequence[str] = ()
) -> Markup:
    """`right` names the columns that are set flush right, and `styles` has a class for each row."""
    aligns = ["number" if header in right else "" for header in headers]

    def row(tag: str, cells: Sequence[object], style: str = "") -> Markup:
        return element("tr", joined(element(tag, *pair) for pair in zip(cells, aligns, strict=True)), style)

    body = (row("td", cells, styles[index] if styles else "") for index, cells in enumerate(rows))
    return element("table", joined([row("th", headers), *body]), "plain")


def two_lines(first: object, second: object) -> Markup:
    return joined([element("div", first), element("div", second, "faint")])


def state_badge(state: str) -> Markup:
    return element("span", state, f"state state-{state.replace(' ', '-')}")
