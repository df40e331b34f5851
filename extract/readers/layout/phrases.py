"""From words, as they were drawn, to phrases."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator

from . import wording
from .model import Phrase, Word
from .ruling import Ruling
from .words import DECIMAL, glue, with_tick_boxes, without_leaders

_WIDEST_SPACE = 0.66
"""In multiples of the font size."""


def find_phrases(words: list[Word], ruling: Ruling) -> list[Phrase]:
    """Words are first grouped as they were drawn, so that texts printed over each other do not mix."""
    for order, word in enumerate(words):
        word.order = order
    runs = _drop_overprints(list(_justified(list(_drawn_runs(without_leaders(with_tick_boxes(words)))))))
    return [Phrase(part) for run in _link(runs) for part in _cut(_mark_struck(glue(run), ruling), ruling)]


def _follows(before: Word, word: Word) -> bool:
    size = before.size if before.size > word.size else word.size
    gap = word.left - before.right
    if not -0.35 * size < gap < _WIDEST_SPACE * size or (word.detached and gap > 0.4 * size):
        return False
    shift = abs(word.base - before.base)
    if shift < 0.25 * size:
        return True
    small = word if word.size < before.size else before
    if small.size < 0.9 * size:
        return shift < 0.62 * size and (len(small.text) < 8 or shift < 0.35 * size)
    return shift < 0.55 * size and gap < 0.2 * size and min(len(word.text), len(before.text)) < 4


def _drawn_runs(words: Iterable[Word]) -> Iterator[list[Word]]:
    run: list[Word] = []
    for word in words:
        if run and not _follows(run[-1], word):
            yield run
            run = []
        run.append(word)
    if run:
        yield run


def _justified(runs: list[list[Word]]) -> Iterator[list[Word]]:
    """Join single words that were drawn in turn with equal gaps. Else their gaps would be taken for gutters."""
    edges = Counter(round(run[0].left, 1) for run in runs)
    start = 0
    while start < len(runs):
        stop = start + 1
        gaps: list[float] = []
        while stop < len(runs):
            before, word = runs[stop - 1][-1], runs[stop][0]
            gap = (word.left - before.right) / word.size
            single = gap < 0.85 or (len(runs[stop]) == 1 and (len(runs[stop - 1]) == 1 or not gaps))
            if abs(word.base - before.base) > 0.1 or not 0 < gap < 9 or not single or abs(gap - [*gaps, gap][0]) > 0.07:
                break
            if edges[round(word.left, 1)] > 2 or word.detached:
                break
            gaps.append(gap)
            stop += 1
        if len(gaps) > 1 and _reads_as_sentence([word.text for run in runs[start:stop] for word in run]):
            yield [word for run in runs[start:stop] for word in run]
            start = stop
        else:
            yield runs[start]
            start += 1


def _reads_as_sentence(texts: list[str]) -> bool:
    has_small_word = any(text[0].islower() and wording.label_words(text) for text in texts)
    values = sum(map(wording.has_amount, texts))
    if not any(map(wording.is_small_word, texts[1:])):
        values += sum(map(wording.is_unit, texts))
    return has_small_word and len(set(texts)) > 0.7 * len(texts) and 3 * values < len(texts)


def _drop_overprints(runs: list[list[Word]]) -> list[list[Word]]:
    """Text that is drawn twice, a hair apart, is bold or has a shadow."""
    seen: dict[tuple[str, int], list[Word]] = {}
    kept = []
    for run in runs:
        while run and (twin := _twin(run[0], seen)):
            twin.bold = True
            run = run[1:]
        for word in run:
            seen.setdefault((word.text, int(word.base) // 8), []).append(word)
        if run:
            kept.append(run)
    return kept


def _twin(word: Word, seen: dict[tuple[str, int], list[Word]]) -> Word | None:
    reach = min(0.15 * word.size, 0.5 * (word.right - word.left))
    for band in {int(word.base - reach) // 8, int(word.base + reach) // 8}:
        for other in seen.get((word.text, band), ()):
            if abs(other.left - word.left) < reach and abs(other.base - word.base) < reach:
                return other
    return None


def _link(runs: list[list[Word]]) -> list[list[Word]]:
    """Join runs that follow each other on the page although they were not drawn in turn."""
    by_height = sorted(runs, key=lambda run: run[0].base)
    heights = [run[0].base for run in by_height]
    taken: set[int] = set()
    linked = []
    for run in sorted(runs, key=lambda run: run[0].left):
        if id(run) in taken:
            continue
        taken.add(id(run))
        while True:
            last = run[-1]
            near = by_height[bisect_left(heights, last.base - last.size) : bisect_right(heights, last.base + last.size)]
            followers = [other for other in near if id(other) not in taken and _follows(last, other[0])]
            if not followers:
                break
            follower = min(followers, key=lambda other: other[0].left + abs(other[0].base - last.base))
            taken.add(id(follower))
            run.extend(follower)
        linked.append(run)
    return linked


def _mark_struck(words: list[Word], ruling: Ruling) -> list[Word]:
    """A price that is struck through must not look like a present one."""
    first, last = words[0], words[-1]
    for rule in ruling.horizontals.between(last.base - 0.5 * last.size, last.base - 0.17 * last.size):
        if rule.start > first.left - first.size and rule.end < last.right + last.size and not first.ocr:
            struck = [word for word in words if rule.start < word.left + 2 and rule.end > word.right - 2]
            if len(struck) < 7 and any(wording.has_amount(word.text) for word in struck):
                struck[0].text = "statt " + struck[0].text.removeprefix("statt ")
                struck[-1].text = struck[-1].text.removesuffix(";") + ";"
    return words


def _cut(words: list[Word], ruling: Ruling) -> Iterator[list[Word]]:
    """Cut a run where a rule crosses it, and between two amounts that stand in narrow columns."""
    first, last = words[0], words[-1]
    walls = [rule.at for rule in ruling.verticals.crossing(first.right - 1, last.left + 1, last.base - 0.3 * last.size)]
    start = 0
    for index in range(1, len(words)):
        before, word = words[index - 1], words[index]
        walled = bool(walls) and any(before.right - 0.5 <= wall <= word.left + 0.5 for wall in walls)
        earlier = words[max(index - 2, start) : index]
        if walled or (word.text[0].isdigit() and _starts_next_amount(earlier, word)) or _leaves_amount(earlier, word):
            yield words[start:index]
            start = index
    yield words[start:]


def _leaves_amount(before: list[Word], word: Word) -> bool:
    """After an amount of two words comes a gap that is much wider than the one inside it."""
    gap = word.left - before[-1].right
    if len(before) < 2 or gap < 0.45 * word.size or gap < 1.6 * (before[1].left - before[0].right):
        return False
    return (
        bool(DECIMAL.match(before[0].text))
        and wording.is_amount(f"{before[0].text} {before[1].text}")
        and not wording.is_unit(word.text)
    )


def _starts_next_amount(before: list[Word], word: Word) -> bool:
    if not DECIMAL.match(word.text) or before[-1].text[-1] in ",;":
        return False
    if DECIMAL.match(before[-1].text):
        return True
    wide = word.left - before[-1].right > 0.45 * word.size
    return wide and bool(DECIMAL.match(before[0].text)) and wording.is_money_unit(before[-1].text)
