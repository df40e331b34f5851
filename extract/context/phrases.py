"""Amounts inside a sentence or a cell: which of them are written together, and which words name them."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from ..lexicon import fold
from ..quantities.amounts import MARKS, Figure
from ..quantities.units import CURRENCY
from .labels import Label

_VAT_NOTE = (
    r"(?:in[kc]l|einschl|zzgl|zuz|exkl|ohne|mit)[a-zß]*\.?[^()]{0,25}?(?:ust|mwst|umsatzsteuer|mehrwertsteuer)\.?"
)
_FILLER = re.compile(
    rf"netto[a-z]*|brutto[a-z]*|{_VAT_NOTE}|bzw\.?|entspricht|entsprechend|das sind|d\. ?h\.|also|"
    rf"{CURRENCY}|[{MARKS}]|\d\)|[\s()\[\]/=|,;:.≙-]"
)
_BASIS_AFTER = re.compile(rf"[{MARKS}]*\.? ?(?:\((netto|brutto)\)|(netto|brutto)(?![a-z:]))")
_BASIS_BEFORE = re.compile(r"(netto|brutto)[a-z]*:? ?\(?$")
_BASIS_WORD = re.compile(r"netto|brutto")
_BASES = {"netto": "net", "brutto": "gross"}
_LEAD_WORD = re.compile(
    r"([a-zß]+|\+)[ :(]*(?:(?:netto|brutto|derzeit|bisher|nun|jetzt|nur|noch|dann|rund|ca\.|je|jeweils) )*$"
)
_PHRASE_END = re.compile(
    r""",(?!\ (?:wenn|sofern|soweit|falls)\ ) | [;:]
    | \ \(?(?:anstatt|statt|bisher|vorher|zuvor)\ (?=[a-z ]{0,12}$)  # a former price follows
    | (?<!inkl)(?<!incl)(?<!einschl)\.(?:\ |$)
    | \ (?:und|sowie|oder|bzw|zzgl|zuzuglich|plus|\+)\ """,
    re.VERBOSE,
)
_LEADS_TO_NAME = re.compile(
    r"""[ )]*(?:\(?(?:netto|brutto)\)?\ )?
    (?:(?:je|pro|fur|als|an|bei)\ (?:[a-zß]+\ ){0,3})?  # "für jede weitere"
    (?:[a-z]+lich[a-z]*\ )?[a-zß0-9§-]{0,14}           # an adjective, and the start of a compound""",
    re.VERBOSE,
)
_LONGEST_GAP = 60
_LONGEST_NAME = 260


@dataclass
class Phrase:
    """Amounts that are written together, such as a net with its gross in brackets."""

    figures: list[Figure]
    bases: list[str | None]
    labels: list[Label]
    """Its own words: those that name it first."""
    lead_word: str


def find_phrases(text: str, offset: int, figures: list[Figure]) -> list[Phrase]:
    """`text` is one sentence or cell that starts at `offset`."""

    def label(start: int, end: int) -> Label:
        return Label(text[start:end], offset + start, "own")

    folded = fold(text)
    groups = _written_together(folded, offset, figures)
    edges = [(group[0].left - offset, group[-1].right - offset) for group in groups]
    limits = [start for start, _ in edges[1:]] + [len(text)]
    afters = [label(end, _phrase_end(folded, end, limit)) for (_, end), limit in zip(edges, limits, strict=True)]
    all_named_after = all(map(_names_what_precedes, afters))
    phrases = []
    position = 0
    for group, (start, end), after, limit in zip(groups, edges, afters, limits, strict=True):
        before = label(max(position, start - _LONGEST_NAME), start)
        named_after = all_named_after or (_names_what_precedes(after) and not _names_what_follows(before))
        keeps_tail = named_after or group is groups[-1] or after.end - offset < limit
        labels = [after, before] if named_after else [before, after] if keeps_tail else [before]
        lead = _LEAD_WORD.search(folded, max(position, start - 40), start)
        worded = [one for one in labels if one.text.strip()]
        phrases.append(Phrase(group, _bases(folded, offset, group), worded, lead[1] if lead else ""))
        position = after.end - offset if keeps_tail else end
    return phrases


def _written_together(folded: str, offset: int, figures: list[Figure]) -> list[list[Figure]]:
    groups = [[figures[0]]]
    for previous, figure in pairwise(figures):
        if _is_only_filler(folded[previous.right - offset : figure.left - offset]):
            groups[-1].append(figure)
        else:
            groups.append([figure])
    return [_with_shared_unit(group) for group in groups]


def _with_shared_unit(group: list[Figure]) -> list[Figure]:
    """As in "28,50 € netto (33,92 € brutto) im Jahr"."""
    first, last = group[0].unit, group[-1].unit
    if len(group) == 2 and first.per and not (last.currency or last.per):
        return [group[0], replace(group[1], unit=first)]
    return [replace(one, unit=last) if last.per and one.unit == (last.currency, frozenset()) else one for one in group]


def _names_what_follows(before: Label) -> bool:
    """Unlike "Der Arbeitspreis enthält", and the item before in a list."""
    named = set(before.all("component") + before.all("fee"))
    holds_what_follows = named <= {"energy_price", "base_price"} and bool(before.all("role"))
    return bool(named) and not holds_what_follows and not before.text.endswith((", ", " und ", " sowie "))


def _is_only_filler(gap: str) -> bool:
    if (
        len(gap) > _LONGEST_GAP
        or ";" in gap
        or (gap.startswith("),") and not _BASIS_WORD.search(gap))
        or (":" in gap and not _BASIS_WORD.search(gap))
    ):
        return False
    rest = _FILLER.sub("", gap)
    return not rest or (rest in ("und", "oder") and bool(_BASIS_WORD.search(gap)))


def _phrase_end(folded: str, start: int, limit: int) -> int:
    found = _PHRASE_END.search(folded, start, limit)
    end = found.start() if found else limit
    if found and found[0] == ":" and limit < len(folded):  # The word before the colon names the next amount.
        end = max(start, folded.rfind(" ", start, end))
    bracket = folded.rfind("(", start, limit)
    opens_next = limit < len(folded) and bracket >= 0 and ")" not in folded[bracket:limit]
    return min(end, bracket if opens_next and not folded[start:bracket].strip() else end, start + _LONGEST_NAME)


def _names_what_precedes(after: Label) -> bool:
    """As in "2,00 € je Mahnung" and "0,55 ct/kWh Energiesteuer"."""
    hits = [hit for hit in after.hits if hit.facet in ("component", "fee") and hit.value != "none"]
    if not hits or any(hit.facet == "aside_from" and hit.start < hits[0].start for hit in after.hits):
        return False
    return bool(_LEADS_TO_NAME.fullmatch(after.folded, 0, hits[0].start))


def _bases(folded: str, offset: int, group: list[Figure]) -> list[str | None]:
    """Each word "netto" or "brutto" goes to one amount: all to the one before, unless the first has it in front."""
    bases: list[str | None] = []
    position = max(0, group[0].left - offset - 20)
    in_front = False
    for figure in group:
        left, right = figure.left - offset, figure.right - offset
        before = _BASIS_BEFORE.search(folded, position, left)
        inside = _BASIS_WORD.search(folded, left, right)
        after = _BASIS_AFTER.match(folded, right)
        in_front = in_front or (bool(before) and figure is group[0])
        position = right
        if inside:
            bases.append(_BASES[inside[0]])
        elif after and not (before and in_front):
            bases.append(_BASES[after[1] or after[2]])
            position = after.end()
        else:
            bases.append(_BASES[before[1]] if before else None)
    return bases
