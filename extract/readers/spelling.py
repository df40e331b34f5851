"""The one spelling that a document's text has, whichever format it came from."""

import re

from ...support.decoding import plain

_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_LOWERED = re.compile(r" ?([₀-₉])(?: (?=-))?")
_MARK = re.compile(r"[\d(),* ]{1,12}")
_CONTROLS = dict.fromkeys([*range(9), *range(14, 32), *range(127, 160)]) | dict.fromkeys((9, 11, 12, 13), " ")


def tidy(text: str) -> str:
    """Plain characters and single spaces, with the line feeds kept."""
    text = _LOWERED.sub(lambda found: str(ord(found[1]) - ord("₀")), plain(text).translate(_CONTROLS))
    lines = (" ".join(line.split()) for line in text.split("\n"))
    return "\n".join(line for line in lines if line)


def raised(text: str) -> str:
    """Text that is set above the line: a footnote's mark, unless it is a word or the cents of a price."""
    mark = text.strip()
    return mark.translate(_RAISED).replace(",", " ") if _MARK.fullmatch(mark) and not mark.startswith(",") else text


def struck(text: str) -> str:
    """A price that is struck through must not look like a present one."""
    return f" statt {text}; " if any(letter.isdigit() for letter in text) and len(text) < 40 else " "
