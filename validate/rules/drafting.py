"""Faults of a document's text, whatever its tariffs."""

import re

from stdnum.eu import at_02

from ...law.provisions import provisions
from ..cases import DocumentCase
from ..rule import Answers, Fault, Skip, document_rule

_GERMAN_ID = re.compile(r"DE[0-9]{2}[A-Z0-9]{3}0[0-9]{10}")
_GERMAN_ID_LENGTH = 18
_REMNANTS = {
    "error_text": 'An error text of the word processor or spreadsheet was left in: "{}".',
    "template_blank": 'A blank of the template was not filled in: "{}".',
    "empty_clause": "Clause {} has no text.",
}


@document_rule
def broken_reference(case: DocumentCase) -> Answers:
    """A reference to a clause that does not exist.

    References to statutes, and to documents that are not at hand, are left alone. It is a warning, since a clause's
    number can also be lost in reading.

    Example: "gemäß Ziffer 12.4" in terms that end with clause 9.

    Basis: § 307(1) S. 2 BGB
    """
    document = case.document
    if not any(part.clauses for part in document.parts):
        yield Skip("no numbered clauses were found")
    elif any(not reference.parts for reference in document.references):
        yield Skip("some references point to a document that is not at hand")
    clauses = {index: set(part.clauses) for index, part in enumerate(document.parts)}
    for reference in document.references:
        target = reference.target
        if reference.parts and not any(target in clauses.get(index, ()) for index in reference.parts):
            message = f"The text refers to clause {target}, which does not exist."
            yield Fault("warning", "reference", message, target, "an existing clause", evidence=reference.evidence)


@document_rule
def placeholder(case: DocumentCase) -> Answers:
    """An error text of Word or Excel, a blank of the template, or a clause with no text.

    A blank that the customer is to fill in is none. All are warnings.

    Example: "Fehler! Verweisquelle konnte nicht gefunden werden."

    Basis: § 307(1) S. 2 BGB
    """
    for remnant in case.document.placeholders:
        words = " ".join(place.text for place in remnant.evidence)
        clause = next((place.clause for place in remnant.evidence), None)
        message = _REMNANTS[remnant.kind].format(words.rstrip("."))
        if clause and remnant.kind != "empty_clause":
            message = f"Clause {clause}: {message}"
        yield Fault("warning", f"{remnant.kind} {clause}", message, words, "finished text", evidence=remnant.evidence)


@document_rule
def creditor_id(case: DocumentCase) -> Answers:
    """A SEPA creditor id of the wrong length, or with wrong check digits.

    A German id has 18 characters: DE, two check digits, a business code of three, and eleven digits that begin with 0.
    The business code does not count for the check digits.

    Example: DE89ZZZ09999999999, where DE98ZZZ09999999999 is right.

    Basis: SEPA direct debit scheme; ISO 7064 MOD 97-10
    """
    mentions = [mention for mention in case.document.mentions if mention.topic == "creditor_id" and mention.value]
    if not mentions:
        yield Skip("no creditor id was found")
    for mention in mentions:
        stated = mention.value or ""
        if problem := _problem_of(stated):
            message = f"The creditor id {stated} {problem[0]}."
            yield Fault("error", "creditor id", message, stated, problem[1], evidence=mention.evidence)


def _problem_of(identifier: str) -> tuple[str, str] | None:
    """What is wrong, and what is expected."""
    if identifier.startswith("DE") and len(identifier) != _GERMAN_ID_LENGTH:
        expected = f"{_GERMAN_ID_LENGTH} characters"
        return f"has {len(identifier)} characters; a German one has {_GERMAN_ID_LENGTH}", expected
    if identifier.startswith("DE") and not _GERMAN_ID.fullmatch(identifier):
        return "does not end in eleven digits that begin with 0", "a national number such as 09999999999"
    if at_02.is_valid(identifier):
        return None
    if not _GERMAN_ID.fullmatch(identifier):
        return "is not valid", "a valid id"
    digits = at_02.calc_check_digits(identifier)
    return f"has the check digits {identifier[2:4]}, but its number gives {digits}", f"DE{digits}{identifier[4:]}"


@document_rule
def outdated_reference(case: DocumentCase) -> Answers:
    """The text points to a platform, a levy or a provision that no longer exists.

    The EU's platform for online dispute resolution closed on 2025-07-20. The EEG and AbLaV levies ended with 2022, and
    the Gasspeicherumlage with 2025. § 118b EnWG expired on 2024-04-30, and since 2025-12-23 disconnection for arrears
    is no longer in § 19 StromGVV or GasGVV. A levy that is printed as zero or called abolished is left alone. All are
    warnings.

    Example: A link to ec.europa.eu/consumers/odr in terms of 2026.

    Basis: Regulation (EU) 2024/3228; EnFG; §§ 35g(7), 41f EnWG
    """
    for mention in case.document.mentions:
        name = mention.value if mention.topic == "levy" else mention.topic
        provision = provisions().get(name or "")
        if provision and provision.last_day < case.days.offered:
            message = f"The text refers to {provision.title}, which ended on {provision.last_day}."
            stated, expected = provision.title, "no such reference"
            yield Fault("warning", name or "", message, stated, expected, provision.basis, evidence=mention.evidence)


@document_rule
def undated(case: DocumentCase) -> Answers:
    """A document that does not say from when it holds.

    It is judged by today's law, or, where only the end of its prices is given, by the law of that year. `--as-of`
    sets the day. This is a note.

    Example: Terms with no "Stand" and no "gültig ab".

    Basis: Art. 229 § 60 EGBGB: a contract keeps the law of the day on which it was made
    """
    day = case.days.offered
    if case.days.source == "today" and (case.tariffs or case.document.mentions):
        yield Fault("note", "date", f"The document has no date, so it is judged by today's law ({day}).")
    elif case.days.source == "end_only":
        message = f"The document gives only the end of its prices, so it is judged by the law of {day.year}."
        yield Fault("note", "date", message)
