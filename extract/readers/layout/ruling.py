"""Questions about the lines drawn on a page."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from .model import Phrase, Rule

_SAME_LINE = 1.2
_JOINT = 2.5


class Rules:
    """The rules of one direction, with their pieces joined."""

    def __init__(self, pieces: Iterable[Rule]) -> None:
        self.all = _join(pieces)
        self._positions = [rule.at for rule in self.all]

    def between(self, low: float, high: float) -> list[Rule]:
        return self.all[bisect_left(self._positions, low) : bisect_right(self._positions, high)]

    def crossing(self, low: float, high: float, along: float) -> list[Rule]:
        """The rules that are met on the way from `low` to `high`, walking at `along`."""
        return [rule for rule in self.between(low, high) if rule.start <= along <= rule.end]


class Ruling:
    def __init__(self, horizontals: Iterable[Rule], verticals: Iterable[Rule]) -> None:
        self.horizontals = Rules(horizontals)
        self.verticals = Rules(verticals)

    def without_underlines(self, phrases: Iterable[Phrase]) -> "Ruling":
        underlines = {
            rule
            for phrase in phrases
            for rule in self.horizontals.between(phrase.base - 0.4 * phrase.size, phrase.base + 0.3 * phrase.size)
            if rule.start > phrase.left - 1.5 and rule.end < phrase.right + 0.4 * phrase.size
        }
        return Ruling([rule for rule in self.horizontals.all if rule not in underlines], self.verticals.all)

    def parts_lines(self, upper: Phrase, lower: Phrase, along: float | None = None) -> bool:
        x = lower.centre if along is None else along
        return bool(self.horizontals.crossing(upper.base - 0.2 * upper.size, lower.base - 0.4 * lower.size, x))

    def parts_phrases(self, left: Phrase, right: Phrase) -> bool:
        return bool(self.verticals.crossing(left.right - 1, right.left + 1, right.base - 0.3 * right.size))

    def sides(self, phrase: Phrase) -> tuple[float, float] | None:
        """The nearest rules to the left and to the right."""
        middle = phrase.base - 0.3 * phrase.size
        before = self.verticals.crossing(0, phrase.left + 1.5, middle)
        after = self.verticals.crossing(phrase.right - 1.5, float("inf"), middle)
        return (before[-1].at, after[0].at) if before and after else None

    def floor_and_ceiling(self, phrase: Phrase, reach: float) -> tuple[float, float] | None:
        """The nearest rules below and above, if both are within reach."""
        middle = phrase.base - 0.3 * phrase.size
        above = self.horizontals.crossing(middle - reach, middle, phrase.centre)
        below = self.horizontals.crossing(middle, middle + reach, phrase.centre)
        return (below[0].at, above[-1].at) if above and below else None


def _join(pieces: Iterable[Rule]) -> list[Rule]:
    tracks: list[list[Rule]] = []
    for piece in sorted(pieces):
        if tracks and piece.at - tracks[-1][0].at <= _SAME_LINE:
            tracks[-1].append(piece)
        else:
            tracks.append([piece])
    rules: list[Rule] = []
    for track in tracks:
        at = (track[0].at + track[-1].at) / 2
        first = len(rules)
        for _, start, end in sorted(track, key=lambda piece: piece.start):
            if len(rules) > first and start <= rules[-1].end + _JOINT:
                rules[-1] = Rule(at, rules[-1].start, max(end, rules[-1].end))
            else:
                rules.append(Rule(at, start, end))
    return rules
