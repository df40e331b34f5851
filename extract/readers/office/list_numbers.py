"""The numbers that Word puts before the paragraphs of a list. They are no part of the stored text."""

import re
from typing import Any

from docx.oxml.ns import nsmap, qn

Element = Any
_ROMAN = ((10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


def value_of(element: Element | None, path: str) -> str | None:
    """The `w:val` of the element at `path`: None if there is no such element, and empty if it has none."""
    found = element.find(path, nsmap) if element is not None else None
    return None if found is None else str(found.get(qn("w:val"), ""))


class ListNumbers:
    def __init__(self, numbering: Element | None, styles: dict[str, Element]) -> None:
        self._styles = styles
        self._levels: dict[str, list[Element]] = {}
        self._counts: dict[str, list[int]] = {}
        if numbering is not None:
            kinds = {
                one.get(qn("w:abstractNumId")): one.findall(qn("w:lvl")) for one in numbering.iter(qn("w:abstractNum"))
            }
            self._levels = {
                one.get(qn("w:numId")): kinds.get(value_of(one, "w:abstractNumId"), [])
                for one in numbering.iter(qn("w:num"))
            }

    def _place(self, paragraph: Element) -> tuple[str, int]:
        holders = (paragraph, self._styles.get(value_of(paragraph, "w:pPr/w:pStyle") or ""))
        name, depth = (
            next(filter(None, (value_of(one, f"w:pPr/w:numPr/{part}") for one in holders)), "0")
            for part in ("w:numId", "w:ilvl")
        )
        return name, int(depth)

    def has(self, paragraph: Element) -> bool:
        name, depth = self._place(paragraph)
        return 0 <= depth < len(self._levels.get(name, ()))

    def next(self, paragraph: Element) -> str:
        name, depth = self._place(paragraph)
        levels = self._levels[name]
        counts = self._counts.setdefault(name, [0] * len(levels))
        counts[depth:] = [counts[depth] + 1] + [0] * (len(levels) - depth - 1)
        if value_of(levels[depth], "w:numFmt") == "bullet":
            return "-"

        def number(found: re.Match[str]) -> str:
            at = min(int(found[1]), len(levels)) - 1
            count = int(value_of(levels[at], "w:start") or 1) + max(counts[at], 1) - 1
            return _spelt(count, value_of(levels[at], "w:numFmt") or "")

        return re.sub(r"%([1-9])", number, value_of(levels[depth], "w:lvlText") or "")


def _spelt(count: int, style: str) -> str:
    if style.endswith("Letter"):
        text = chr(ord("a") + (count - 1) % 26)
    elif style.endswith("Roman") and count < 40:
        text = ""
        for value, letters in _ROMAN:
            times, count = divmod(count, value)
            text += letters * times
    else:
        return str(count)
    return text.upper() if style.startswith("upper") else text
