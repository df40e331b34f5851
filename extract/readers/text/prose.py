"""Joins the lines of a text file into paragraphs."""

import re

from ..builder import DocumentBuilder, Run
from ..layout import wording
from .markup import Line, is_bold, without_bullet, without_markup

_HEADING = re.compile(r" {0,3}(#{1,6}) +")
_RULE = re.compile(r"\s*([-=_*~+#─═])(?:\s?\1){2,}\s*")
_QUOTE = re.compile(r" {0,3}> (?!\d)")
_LABEL_AND_VALUE = re.compile(r"[A-ZÄÖÜ][^:.]{2,45}: ")
_AMOUNT = re.compile(r"\d+,\d\d")
_LONGEST_ROW = 130
_WIDEST_WRAP = 200
_FULL = 0.72
"""A line this close to the wrap width may have been broken by it."""


def wrap_width(lines: list[Line]) -> int | None:
    """The width at which the text was wrapped, if it was."""
    lengths = sorted(
        len(line.text)
        for line in lines
        if len(line.text) > 30 and "\t" not in line.text and "  " not in line.text.strip()
    )
    if not lengths or lengths[len(lengths) * 19 // 20] > _WIDEST_WRAP:
        return None
    return lengths[len(lengths) * 8 // 10]


def write_prose(builder: DocumentBuilder, lines: list[Line], width: int | None) -> None:
    for group, heading in _paragraphs(lines, width):
        source = "\n".join(line.text for line in group)
        texts = without_markup(source).split("\n")
        runs: list[Run] = []
        for index, text in enumerate(filter(None, texts)):
            if runs:
                head, _, last = runs[-1].text.rpartition(" ")
                last, gap = wording.line_joint(last, text.partition(" ")[0])
                runs[-1] = runs[-1]._replace(text=f"{head} {last}".lstrip() + gap)
            runs.append(Run(text, line=group[min(index, len(group) - 1)].number))
        builder.paragraph(runs, heading or (6 if is_bold(source) else 0))


def _paragraphs(lines: list[Line], width: int | None) -> list[tuple[list[Line], int]]:
    groups: list[tuple[list[Line], int]] = []
    previous: Line | None = None
    after_gap = False
    for line in lines:
        text = _QUOTE.sub("", line.text, count=1) if line.text.lstrip().startswith(">") else line.text
        if _RULE.fullmatch(text):
            if previous and not after_gap and len(groups[-1][0]) == 1 and text.strip()[0] in "=-":
                groups[-1] = (groups[-1][0], 2 if "=" in text else 3)
            previous = None
        elif not text.strip():
            after_gap = True
        elif heading := _HEADING.match(text):
            groups.append(([line._replace(text=text[heading.end() :].rstrip("# "))], len(heading[1])))
            previous = None
        else:
            cleaned = line._replace(text=without_bullet(text))
            if previous and _goes_on(groups[-1][0], previous.text, cleaned.text, width, after_gap):
                groups[-1][0].append(cleaned)
            else:
                groups.append(([cleaned], 0))
            previous, after_gap = line, False
    return groups


def _goes_on(group: list[Line], last: str, text: str, width: int | None, after_gap: bool) -> bool:
    last = last.strip()
    is_open = wording.ends_open(last)
    if wording.starts_item(text) and not (is_open and text[0].isdigit() and not after_gap):
        return False
    if after_gap:  # A page break may put an empty line into a sentence, but then the next word is not capitalised.
        return len(last) > 60 and text[0].islower() and (last[-1].isalpha() or last[-1] in ",-")
    if _has_open_emphasis(group):
        return True
    is_own_line = bool(_LABEL_AND_VALUE.match(text)) or _is_price_row(text)
    if is_open and len(last) > 25 and (not is_own_line or last.endswith("-")):
        return True
    if text[0].islower() and len(last) > 50 and not wording.ends_sentence(last) and not _is_price_row(last):
        return True
    if len(group) == 1 and wording.starts_item(last) and last.count(" ") < 5 and text[0].isupper():
        return False  # A numbered heading.
    is_full = width is not None and len(last) + len(text.partition(" ")[0]) >= _FULL * width
    return is_full and not is_own_line and not (len(group) == 1 and _is_price_row(last))


def _has_open_emphasis(group: list[Line]) -> bool:
    opens_bold = group[0].text.startswith("**") and group[0].text[2:3].isalpha()
    return opens_bold and len(group) < 6 and sum(line.text.count("**") for line in group) % 2 == 1


def _is_price_row(text: str) -> bool:
    """A label with its amounts at the end of the line, as a table comes out when its spacing is lost."""
    first = _AMOUNT.search(text) if len(text) < _LONGEST_ROW else None
    if not first or text.endswith((".", ",")) or wording.label_words(text[first.start() :]):
        return False
    lead = text[: first.start()].split()
    is_pair = len(_AMOUNT.findall(text)) > 1
    return is_pair or (0 < len(lead) < 6 and text[0].isupper() and not wording.is_small_word(lead[-1]))
