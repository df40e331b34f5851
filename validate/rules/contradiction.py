from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ...schema import Conflict, Evidence, Fee, Term
from ..cases import TariffCase
from ..limits import term_in_words
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import listed, name_of, subject_of, title_of

_ROLES = {"included": "inside the price", "charged": "on top of the price"}


@tariff_rule
def contradiction(case: TariffCase) -> Answers:
    """The form says one thing and the terms another, or two clauses disagree.

    It covers periods and other terms, fees, and whether a levy is inside the price or comes on top. The catalogue
    keeps what the order form says, but an unclear term is read against the supplier. All are warnings.

    Example: The form says that the price includes the levies, and the AGB add them on top.

    Basis: §§ 305c(2), 307(1) S. 2 BGB
    """
    tariff = case.tariff
    by_roles: dict[tuple[str, str], list[Conflict]] = defaultdict(list)
    for conflict in tariff.conflicts:
        if conflict.kept in _ROLES and conflict.overruled in _ROLES:
            by_roles[conflict.kept, conflict.overruled].append(conflict)
        else:
            yield _about_value(conflict)
    for conflicts in by_roles.values():
        yield _about_roles(conflicts)
    for doubt in (doubt for doubt in tariff.doubts if doubt.kind == "competing_terms"):
        terms = [term for candidate in doubt.candidates for term in candidate.terms.values()]
        if {term.anchor == "term_end" for term in terms if term.anchor} == {True, False}:
            # One period is to the end of a fixed term, and the other for contracts that have none.
            continue
        subject = " ".join(doubt.about)
        values = [term_in_words(term) + _clauses(term.evidence) for term in terms] or ["several values"]
        message = f"The {name_of(subject)} is given as {listed(values, 'and as')}."
        stated = " / ".join(sorted(map(term_in_words, terms)))
        yield Fault("warning", subject, message, stated, "one value", None, doubt.about, doubt.evidence)
    yield from _about_fees(case)
    if not (case.has_part("terms") and (case.has_part("order_form") or case.has_part("price_sheet"))):
        yield Skip("a form or price sheet and its terms are not both among the documents")


def _about_fees(case: TariffCase) -> Iterator[Fault]:
    """Several amounts in one table are cases of a fee. One amount in the form and another in the terms are not."""
    by_part: dict[tuple[str, str | None], dict[str, list[Fee]]] = defaultdict(lambda: defaultdict(list))
    for fee in case.tariff.fees:
        if fee.kind != "other" and (fee.net or fee.gross) and (part := case.part_of(fee.evidence)):
            by_part[fee.kind, fee.variant][part.kind].append(fee)
    for parts in by_part.values():
        lone = [fees[0] for fees in parts.values() if len(fees) == 1]
        for one, other in combinations(lone, 2):
            sides = [(one.gross, other.gross), (one.net, other.net)]
            amounts = next((side for side in sides if None not in side), None)
            if amounts and amounts[0] != amounts[1]:
                first, second = (f"{amount} EUR" for amount in amounts)
                message = (
                    f"The {title_of(one)} is given as {first}{_clauses(one.evidence)}, "
                    f"and as {second}{_clauses(other.evidence)}."
                )
                about, evidence = [one.id, other.id], [*one.evidence, *other.evidence]
                yield Fault(
                    "warning", subject_of(one), message, f"{first} / {second}", "one value", None, about, evidence
                )


def _clauses(evidence: list[Evidence]) -> str:
    numbers = list(dict.fromkeys(place.clause for place in evidence if place.clause))
    return f" (clause{'s' if numbers[1:] else ''} {', '.join(numbers)})" if numbers else ""


def _about_value(conflict: Conflict) -> Fault:
    kept, overruled = (term_in_words(Term(value=value)) for value in (conflict.kept, conflict.overruled))
    message = (
        f"The {name_of(conflict.subject)} is given as {kept}{_clauses(conflict.kept_evidence)}, which prevails, "
        f"and as {overruled}{_clauses(conflict.overruled_evidence)}."
    )
    evidence = [*conflict.kept_evidence, *conflict.overruled_evidence]
    return Fault("warning", conflict.subject, message, overruled, kept, None, [conflict.subject], evidence)


def _about_roles(conflicts: list[Conflict]) -> Fault:
    """One finding for all levies, since one sentence on either side usually lists them."""
    kept, overruled = _ROLES[conflicts[0].kept], _ROLES[conflicts[0].overruled]
    kinds = [conflict.subject for conflict in conflicts]
    against = [place for conflict in conflicts for place in conflict.overruled_evidence]
    against.sort(key=lambda place: place.start or 0)
    message = (
        f"The form or price sheet puts the {listed([name_of(kind) for kind in kinds])} {kept}, but the terms put "
        f"{'them' if kinds[1:] else 'it'} {overruled}{_clauses(against)}."
    )
    evidence = [*conflicts[0].kept_evidence, *against]
    return Fault("warning", " ".join(sorted(kinds)), message, overruled, kept, None, kinds, evidence)
