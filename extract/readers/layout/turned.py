"""Column headers that were set on their side to save space."""

from dataclasses import replace

from . import wording
from .model import Page, Phrase, Word, enclosing, overlap
from .phrases import find_phrases
from .ruling import Ruling

_REACH = 45


def with_turned_headers(page: Page) -> Page:
    """Short turned texts right above an amount join the upright words, where the table can take them in."""
    amounts = [word for word in page.words if wording.is_amount(word.text)] if page.asides else []
    headers, asides = [], []
    for words in page.asides:
        rest = []
        for phrase in find_phrases(words, Ruling([], [])):
            if header := _as_header(phrase, amounts):
                headers.append(header)
            else:
                rest += phrase.words
        if rest:
            asides.append(rest)
    return replace(page, words=page.words + headers, asides=asides)


def _as_header(phrase: Phrase, amounts: list[Word]) -> Word | None:
    left, _, right, bottom = box = enclosing(word.box for word in phrase.words)
    heads = any(
        0 < amount.base - bottom < _REACH and overlap(left, right, amount.left, amount.right) > -phrase.size
        for amount in amounts
    )
    if not heads or len(phrase.words) > 6 or right - left > 2 * phrase.size:
        return None
    return replace(phrase.words[0], text=phrase.text, left=left, right=right, base=bottom, box=box, spaced=True)
