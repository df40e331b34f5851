"""What the words of a line say about its place in the layout."""

import re
from functools import lru_cache

from ... import vocabulary

_WORDS = {name: frozenset(words) for name, words in vocabulary.load("layout").items()}

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"
TICK_BOXES = "☐☒"
BULLETS = "•·▪■□●○◦►▶➢➤→✓✔-–—+"

_NUMBERING = re.compile(
    r"""\d{1,2}(\.\d{1,2}){1,4}\.? | \d{1,2}[a-z]?[.)] | \d{1,2}\.\) | \(\d{1,2}[a-z]?\) | \[\d{1,2}\]
      | \(?[a-z]{1,2}\) | [a-h]\.\)? | [A-H][.)] | \(?[IVX]{1,4}[.)] | \(?[ivx]{1,4}\) | [A-HIVX]{1,3}\.\d{1,2}\.?""",
    re.VERBOSE,
)
_NOTE_MARK = re.compile(rf"\(?\*{{1,5}}\)?|[{SUPERSCRIPTS}]")
_BARE_NUMBERING = re.compile(r"\d{1,2}|§ ?\d{1,3} ?[a-z]?|[IVX]{1,4}|[A-Ho]")
_DECIMAL = re.compile(r"\d,(?:\d|[-–])")
_CURRENCY = "|".join(sorted(_WORDS["currencies"]))
_WHOLE_SUM = re.compile(rf"\d ?({_CURRENCY})(?![a-z])|(?<![a-z])({_CURRENCY}) ?\d", re.IGNORECASE)
_DIGIT = re.compile("[0-9]")
_FIGURE_START = re.compile(r"[(+\-–−=~]? ?(?:ca\. |statt |€ ?|EUR |Euro |netto:? |brutto:? )?[-–−]?\d", re.IGNORECASE)
_DATE_OR_TIME = re.compile(r"\d\.\d\d?\.(?!\d{3}\b)|\d:\d\d")
_TOKENS = re.compile(rf"[^\W\d_{SUPERSCRIPTS}]+|€")
_SENTENCE_END = re.compile(rf"[.!?:][)\"“”*{SUPERSCRIPTS}]{{0,4}}$")


def _key(word: str) -> str:
    return word.lower().strip(".,(")


def is_marker(text: str) -> bool:
    """Whether the text is nothing but a bullet, a tick box, a footnote's mark or a clause's number."""
    if len(text) == 1 and text in BULLETS + TICK_BOXES:
        return True
    return len(text) < 12 and bool(
        _NUMBERING.fullmatch(text) or _NOTE_MARK.fullmatch(text) or not text.strip(SUPERSCRIPTS)
    )


def is_bare_numbering(text: str) -> bool:
    """A number that is a clause's only if its position says so."""
    return bool(_BARE_NUMBERING.fullmatch(text))


def starts_note(text: str) -> bool:
    return bool(_NOTE_MARK.match(text))


def starts_item(text: str) -> bool:
    first, _, rest = text.partition(" ")
    if _key(rest.partition(" ")[0]) in _WORDS["months"]:
        return False
    return is_marker(first) or starts_note(first) or first[0] in TICK_BOXES + "•"


def has_amount(text: str) -> bool:
    return bool(_DECIMAL.search(text) or _WHOLE_SUM.search(text))


def label_words(text: str) -> list[str]:
    """The words that are neither numbers nor units."""
    return [token for token in _TOKENS.findall(text.lower()) if token not in _WORDS["units"] and token != "€"]


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """A number with at most its unit and a word or two of comment."""
    if len(text) > 48 or not _FIGURE_START.match(text) or _DATE_OR_TIME.search(text):
        return False
    if has_amount(text):
        comment = label_words(text)
        ends_a_sentence = bool(comment) and len(comment[-1]) > 5 and text.lower().endswith(comment[-1] + ".")
        return len(comment) <= 2 and not ends_a_sentence
    is_clause = text.endswith(".") or text[-2:-1] == "."
    return not (_TOKENS.search(text) or "%" in text or text.count(" ") > 1 or is_clause)


def is_amount(text: str) -> bool:
    return is_figure(text) and has_amount(text)


def is_label(text: str) -> bool:
    return len(text) > 1 and not (is_figure(text) or is_unit(text) or is_placeholder(text))


def is_placeholder(text: str) -> bool:
    return text.lower() in _WORDS["placeholders"]


def is_unit(text: str) -> bool:
    return len(text) < 24 and bool(_TOKENS.search(text)) and not label_words(text) and not _DIGIT.search(text)


def is_money_unit(text: str) -> bool:
    return is_unit(text) and not _WORDS["currencies"].isdisjoint(_TOKENS.findall(text.lower()))


def names_a_basis(text: str) -> bool:
    return "netto" in text.lower() or "brutto" in text.lower()


def ends_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text[-6:])) and not ends_open(text)


def ends_open(text: str) -> bool:
    """Whether the line cannot be the last of its sentence or label."""
    last = text.rpartition(" ")[2]
    if last.endswith("-"):
        return len(last) > 2 and last[-2].isalpha()
    return last.endswith(("\xad", "/")) or is_small_word(last) or ends_in_reference(last)


def is_small_word(word: str) -> bool:
    return word.lstrip("(") in _WORDS["open_endings"]


def ends_in_reference(text: str) -> bool:
    last = text.rpartition(" ")[2]
    return _key(last) in _WORDS["references"] and (len(last) < 6 or last[-1].isalpha()) and last[-1] != ","


def opens_band(text: str) -> bool:
    first, _, rest = text.partition(" ")
    return _key(first) in _WORDS["band_openers"] and rest[:1].isdigit()


def line_joint(last: str, first: str) -> tuple[str, str]:
    """The last word of a line as it reads when `first` follows it, and what stands between the two."""
    if last.endswith("\xad"):
        last = last[:-1] + "-"
    if len(last) < 2 or last[-1] not in "-/" or _key(first) in _WORDS["conjunctions"]:
        return last, " "
    if last[-1] == "/":
        return last, ""
    if not last[-2].isalnum():
        return last, " "
    stem = last[:-1].rpartition("-")[2]
    syllable = stem[-1].islower() and first[0].islower()
    in_capitals = len(stem) > 4 and stem.isupper() and first.isupper() and stem.isalpha()
    return (last[:-1] if syllable or in_capitals else last), ""
