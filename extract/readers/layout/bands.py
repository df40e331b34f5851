"""The lines of a page, as the search for gutters sees them."""

from .model import Phrase

_WIDEST_PAGE = 20_000


class Band:
    """Phrases that share a stretch of the page's height, with a bit for each point of the width that they cover."""

    def __init__(self, phrases: list[Phrase]) -> None:
        self.phrases = phrases
        self.top = min(phrase.top for phrase in phrases)
        self.bottom = max(phrase.bottom for phrase in phrases)
        self.ink = 0
        for phrase in phrases:
            self.ink |= bits(phrase.left + 0.5, phrase.right)

    def left_of(self, x: float) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.centre < x]

    def right_of(self, x: float) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.centre >= x]


def bits(left: float, right: float) -> int:
    start, stop = (min(max(int(edge), 0), _WIDEST_PAGE) for edge in (left, right))
    return ((1 << max(stop - start, 1)) - 1) << start
