"""Mends single words: their pieces are joined, raised marks become superscripts, and leaders become gaps."""

import re
from collections.abc import Iterator
from dataclasses import replace

from . import wording
from .model import Word, enclosing

TOUCHING = 0.11
"""The widest gap inside a word, in multiples of the font size."""

_RAISED = str.maketrans("0123456789()", wording.SUPERSCRIPTS)
_MARK = re.compile(r"[\d(),*/ ]{1,12}|\(?[a-z]\)")
_CENTS = re.compile(r"\d(,\||\|,)\d\d$")
_TYPED_BOXES = {"[]": "☐", "[_]": "☐", "[x]": "☒", "[X]": "☒"}
_LEADER = re.compile(r"([._…·]{4,}|…{2,})")
_LEADER_SIGNS = "._…·"
DECIMAL = re.compile(r"[(\-–−]?[\d.]{1,9},[\d\-–]")


def raised(text: str) -> str:
    return text.translate(_RAISED).replace("⁾,", "⁾")


def with_tick_boxes(words: list[Word]) -> list[Word]:
    """Boxes that are typed as brackets."""
    found: list[Word] = []
    for word in words:
        if word.text == "]" and found and found[-1].text == "[":
            word = _fused(found.pop(), word)
        found.append(replace(word, text=_TYPED_BOXES[word.text]) if word.text in _TYPED_BOXES else word)
    return found


def without_leaders(words: list[Word]) -> Iterator[Word]:
    """Dot leaders and blanks to write on are gaps, not text."""
    for index, word in enumerate(words):
        text = word.text
        if text in (".", "_", "·", "…"):
            if not any(other.text == text for other in words[max(index - 1, 0) : index] + words[index + 1 : index + 2]):
                yield word
        elif len(text) > 1 and (".." in text or "__" in text or "…" in text or "··" in text):
            yield from _around_leaders(word)
        else:
            yield word


def _around_leaders(word: Word) -> Iterator[Word]:
    step = (word.right - word.left) / len(word.text)
    left = word.left
    for index, part in enumerate(_LEADER.split(word.text)):
        if part.strip(_LEADER_SIGNS) or (part and index == 0 and len(part) < 4):
            yield replace(word, text=part, left=left, right=left + step * len(part))
        left += step * len(part)


def glue(run: list[Word]) -> list[Word]:
    """Turn raised marks into superscripts, and join the pieces of a word."""
    main = max(run, key=lambda word: (round(word.size), len(word.text)))
    words: list[Word] = []
    after_mark = False
    for word in run:
        before = words[-1] if words else None
        lift = (before or main).base - word.base
        is_raised = 0.16 * main.size < lift and word is not main
        if is_raised and before and _CENTS.search(before.text[-2:] + "|" + word.text):
            words[-1] = _fused(before, word)
            continue
        is_mark = is_raised and bool(_MARK.fullmatch(word.text))
        if is_mark:
            word = replace(word, text=raised(word.text), base=word.base + lift, size=main.size)
        if before and _touches(before, word, is_mark, after_mark and len(words) == 1):
            words[-1] = _fused(before, word)
        else:
            words.append(word)
        after_mark = is_mark and words[-1] is word
    return words


def _touches(before: Word, word: Word, is_mark: bool, after_leading_mark: bool) -> bool:
    gap = (word.left - before.right) / max(before.size, word.size)
    if is_mark:
        return gap < 0.2 and not word.spaced
    if after_leading_mark or word.spaced or gap >= TOUCHING:
        return False
    if before.text[-1].isdigit() and word.text[0].isdigit():
        return abs(before.base - word.base) < 0.1 * word.size and not _two_numbers(before, word)
    return before.base - word.base < 0.16 * before.size or not word.text.isalpha()


def _two_numbers(before: Word, word: Word) -> bool:
    return bool(DECIMAL.match(word.text) and DECIMAL.match(before.text))


def _fused(first: Word, second: Word) -> Word:
    main = first if first.size >= second.size else second
    return replace(
        main,
        text=first.text + second.text,
        left=first.left,
        right=second.right,
        box=enclosing([first.box, second.box]),
        spaced=first.spaced,
        detached=first.detached,
        order=first.order,
    )
