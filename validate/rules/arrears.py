"""What may follow when a customer does not pay."""

import re
from decimal import Decimal

from ...schema import Fee, Term
from ...schema.terms import TermKind
from ..cases import TariffCase
from ..limits import FOR_HOUSEHOLDS, check_period, no_limit, not_stated, term_fault
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import name_of, subject_of, title_of

_NUMBER = re.compile(r"[0-9]{1,9}(?:\.[0-9]{1,9})?")
_LETTERS = ("dunning", "disconnection_notice")
_DAMAGES = (*_LETTERS, "collection", "returned_debit")
_MARGINS: dict[TermKind, str] = {"default_interest_consumer": "consumer", "default_interest_business": "business"}


def _number(term: Term) -> Decimal | None:
    return Decimal(term.value) if _NUMBER.fullmatch(term.value) else None


@tariff_rule
def disconnection(case: TariffCase) -> Answers:
    """A household's supply may be cut off too soon, or for too little.

    The threat needs four weeks. The announcement needs eight Werktage and the arrears at least 100 EUR: in basic
    supply from 2021-12-01 (before, three Werktage), and in special contracts from 2022-12-24 to 2024-04-30 and from
    2025-12-23. Saturdays count as Werktage. While the statute sets no threshold for special contracts, one below that
    of basic supply gives a warning.

    Example: "Die Unterbrechung wird drei Werktage vorher angekündigt" in terms of 2026.

    Basis: §§ 41b(2), 41f, 118b EnWG; § 19 StromGVV and GasGVV
    """
    if case.is_business and not case.is_basic:
        yield FOR_HOUSEHOLDS
        return
    band = "basic" if case.is_basic else "special"
    yield from check_period(case, "disconnection_threat", "disconnection_threat_floor", band)
    yield from check_period(case, "disconnection_announcement", "disconnection_announcement_floor", band)
    yield from _check_threshold(case, band)


def _check_threshold(case: TariffCase, band: str) -> Answers:
    kind: TermKind = "disconnection_threshold"
    binding = case.rate("disconnection_threshold_floor", band=band)
    floor = binding or case.rate("disconnection_threshold_floor", band="basic")
    if not case.statements(kind):
        yield not_stated(case, kind)
    for term in case.statements(kind):
        amount = _number(term)
        if amount is None or not floor:
            yield no_limit(case, kind) if amount is not None else Skip(f'the threshold "{term.value}" is no amount')
        elif amount < floor.value:
            whose = "the law" if binding else "basic supply, which courts take as the model,"
            expected = f"at least {floor.value} EUR"
            message = f"Supply may be cut off for {amount} EUR; on {case.days.offered} {whose} requires {expected}."
            yield term_fault("error" if binding else "warning", kind, term, message, expected, floor.basis)


@tariff_rule
def default_interest(case: TariffCase) -> Answers:
    """Interest on late payment that is not the statutory margin over the base rate.

    The margin is 5 points, and 9 where no consumer is involved. Another margin can be agreed, so this is a warning: a
    higher one may be void, and a lower one is mostly the figure of an older law.

    Example: "acht Prozentpunkte über dem Basiszinssatz" for businesses.

    Basis: § 288(1), (2) BGB
    """
    if not any(case.statements(kind) for kind in _MARGINS):
        yield Skip("no rate of default interest was found")
    for kind, band in _MARGINS.items():
        # Terms for businesses alone need not say whom their one margin is for.
        is_only_margin = case.is_business and not case.statements("default_interest_business")
        lawful = case.rate("default_interest_margin", band="business" if is_only_margin else band)
        for term in case.statements(kind):
            margin = _number(term)
            if margin is None or not lawful:
                yield no_limit(case, kind)
            elif margin != lawful.value and not (is_only_margin and margin < lawful.value):
                message = f"The {name_of(kind)} is {margin} points over the base rate; the law says {lawful.value}."
                yield term_fault("warning", kind, term, message, f"{lawful.value}", lawful.basis)


@tariff_rule
def fee(case: TariffCase) -> Answers:
    """A flat fee that a court may not uphold, or VAT on damages.

    No limit in euros exists, but a dunning fee of 2.50 EUR was held void: only printing, envelope and postage count.
    A flat charge for damages must let a consumer prove a smaller loss, which is checked where the terms are present.
    Dunning, collection and returned debits are damages and carry no VAT. These are warnings. A fee for paying in cash
    gives a note, since it may not exceed its direct cost.

    Example: "Für jede Mahnung berechnen wir 4,50 €."

    Basis: § 309 Nr. 5 BGB; § 312a(4) BGB; BGH 2019-06-26, VIII ZR 95/18; UStAE 1.3
    """
    fees = [one for one in case.tariff.fees if one.gross or one.net]
    if not fees:
        yield Skip("no fee is printed with its amount")
    for one in fees:
        yield from _check_vat(one)
        if not case.is_business:
            yield from _check_amount(case, one)
    damages = [one for one in fees if one.kind in _DAMAGES]
    if not damages or case.is_business or case.mentions("lower_loss_proof"):
        return
    if not case.has_part("terms"):
        yield Skip("the terms, which must let the customer prove a smaller loss, are not among the documents")
        return
    message = "Flat fees for damages are charged, but no clause was found that lets the customer prove a smaller loss."
    about, expected = [one.id for one in damages], "a right to prove a smaller loss"
    yield Fault("warning", "proof", message, None, expected, "§ 309 Nr. 5b BGB", about, damages[0].evidence)


def _check_vat(one: Fee) -> Answers:
    is_taxed = one.gross > one.net if one.net and one.gross else one.vat_free is False
    if one.kind in _DAMAGES and is_taxed:
        message = f"The {title_of(one)} carries VAT, but damages are not taxed."
        stated = f"{one.gross or one.net} EUR with VAT"
        yield Fault("warning", subject_of(one), message, stated, "no VAT", "UStAE 1.3", [one.id], one.evidence)


def _check_amount(case: TariffCase, one: Fee) -> Answers:
    amount = one.gross or one.net or Decimal(0)
    stated, void = f"{amount} EUR", case.rate("void_dunning_fee", band="consumer")
    if one.kind in _LETTERS and not void:
        yield Skip(f"no ruling on dunning fees is on file for {case.days.offered}")
    elif one.kind in _LETTERS and void and amount >= void.value:
        message = (
            f"The {title_of(one)} is {stated}. One of {void.value} EUR was held void, as more than a letter costs."
        )
        expected = "the cost of printing and postage"
        yield Fault("warning", subject_of(one), message, stated, expected, void.basis, [one.id], one.evidence)
    elif one.kind == "cash_payment":
        message = f"Paying in cash costs {stated}. That needs a free alternative, and may not exceed the direct cost."
        basis = "§ 312a(4) BGB; § 41(2) S. 3 EnWG"
        yield Fault("note", subject_of(one), message, stated, "at most the direct cost", basis, [one.id], one.evidence)
