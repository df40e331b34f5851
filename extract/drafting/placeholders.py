"""Finds what drafting left behind. A blank that the customer is to fill is no such thing."""

import re
from collections.abc import Iterator
from typing import Literal

from ...schema.document import Placeholder
from .. import vocabulary
from ..structure import Part, Structure
from ..structure.sentences import Span
from .phrases import has_any, occurrences, own_parts

Kind = Literal["error_text", "template_blank", "empty_clause"]

_BRACKETS = re.compile(r"\[[^\[\]\n\t]{1,80}\](?!\()|(?<!<)<[A-ZÄÖÜ][A-Za-zÄÖÜäöüß .,]{2,60}>")
_UNIT_OR_MARK = re.compile(r".*(?:€|%|/|\b(?:eur|euro|ct|cent|kwh?|mwh|netto|brutto|m3|m³|sic)\b).*|\W*\w{0,2}\W*")
_MERGE_FIELD = re.compile(
    r"\{\{[^{}\n]{1,60}\}\}|\$\{\w{1,60}\}|<<[\w ]{1,60}>>|«\w{1,40}_\w{1,40}»|Lorem ipsum|\bTODO\b"
)
_DUMMY_AMOUNT = re.compile(r"\b[Xx]{1,3},[Xx]{2,3}\b")
_DUMMY_IN_PROSE = re.compile(
    r"\b(?:[Xx]{2}\.[Xx]{2}\.(?:[Xx]{4}|20[\dXx]{2})|TT\.MM\.JJJJ"
    r"|(?:X{2,4}|_{2,12})(?= (?:Monat|Woche|Tag|Jahr|Euro|€))|(?<=Ziffer )[Xx]{2,3}(?:\.[Xx]{1,2})?\b)"
)

_SIGNS_OF_DUMMY = ("{", "<<", "«", "Lorem", "XX", "xx", "TT.", "TODO", "__")


def find_placeholders(structure: Structure) -> list[Placeholder]:
    wordings = vocabulary.load("drafting")["placeholder"]
    found: list[tuple[Span, Kind]] = [(span, "error_text") for span in occurrences(structure, wordings["error_text"])]
    for part in own_parts(structure):
        found += [(span, "template_blank") for span in _blanks(structure, part, wordings["instruction"])]
        if part.kind == "terms":
            prompts = (span for span in occurrences(structure, wordings["prompt"]) if part.start <= span[0] < part.end)
            found += [(span, "template_blank") for span in prompts]
            found += [(span, "empty_clause") for span in _empty_clauses(structure, part)]
    return [Placeholder(kind=kind, evidence=[structure.evidence(*span)]) for span, kind in sorted(found)]


def _blanks(structure: Structure, part: Part, instructions: list[str]) -> Iterator[Span]:
    text = structure.document.text
    brackets = [found.span() for found in _BRACKETS.finditer(text, part.start, part.end)]
    brackets = [span for span in brackets if _is_template_blank(structure, part, span, instructions)]
    yield from brackets
    patterns = [_MERGE_FIELD, _DUMMY_AMOUNT, *([_DUMMY_IN_PROSE] if part.kind == "terms" else [])]
    words = text[part.start : part.end]
    for pattern in patterns if any(sign in words for sign in _SIGNS_OF_DUMMY) else ():
        for found in pattern.finditer(text, part.start, part.end):
            if not any(start < found.start() < end for start, end in brackets):
                yield found.span()


def _is_template_blank(structure: Structure, part: Part, span: Span, instructions: list[str]) -> bool:
    inside = structure.folded[span[0] + 1 : span[1] - 1]
    start, end = structure.sentence_at(span[0])
    is_in_prose = structure.document.text.endswith(".", start, end) and end - start > span[1] - span[0] + 20
    if part.kind == "withdrawal_notice":
        # The statutory model form asks the trader, in brackets, to put in its name and address.
        return has_any(inside, ("einzufugen", "einfugen", "unternehmer"))
    if has_any(inside, instructions) and (part.kind != "order_form" or is_in_prose):
        return inside.strip(". …") != "" or not has_any(structure.folded[start:end], ("„", '"'))
    return part.kind == "terms" and is_in_prose and not _UNIT_OR_MARK.fullmatch(inside)


def _empty_clauses(structure: Structure, part: Part) -> Iterator[Span]:
    text = structure.document.text
    for clause in part.clauses:
        if clause.end - clause.body < len("\n- \n") and not text[clause.body : clause.end].strip("\n\t -•"):
            yield clause.start, clause.start + len(text[clause.start : clause.body].rstrip())
