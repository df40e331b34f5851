from ..cases import TariffCase
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import days_of


@tariff_rule
def vat_rate(case: TariffCase) -> Answers:
    """A VAT rate that is not the law's for the date and the commodity.

    The rate is the one that is stated or, where none is, the one that the net and gross prices show. It was 16 % in
    the second half of 2020, and 7 % on gas from October 2022 to March 2024.

    Example: A gas price sheet valid from 2023-01-01 whose gross prices hold 19 %.

    Basis: §§ 12, 28 UStG
    """
    is_stated = case.stated_vat is not None
    used = case.stated_vat if is_stated else case.implied_vat
    day = case.days.delivery[0]
    lawful = case.lawful_vat(case.days.delivery)
    if used is None:
        yield Skip("no VAT rate is stated, and no pair of net and gross shows one")
    elif not lawful:
        yield Skip(f"the VAT rate for {day} is not known")
    elif used not in [rate.value for rate in lawful]:
        priced = [one for one in case.priced if one.net and one.gross]
        evidence = case.tariff.evidence.get("vat_rate", []) if is_stated else priced[0].evidence
        opening = f"The document states {used} % VAT" if is_stated else f"The gross prices hold {used} % VAT"
        message = f"{opening}; on {day} the rate on {case.tariff.commodity or 'energy'} is {lawful[0].value} %."
        history = case.law.history("vat", commodity=case.tariff.commodity)
        if earlier := [rate for rate in history if rate.value == used and rate.valid_to < day]:
            message += f" {used} % was right for {days_of(earlier[-1])}."
        about = ["vat_rate"] if is_stated else [one.id for one in priced]
        yield Fault("error", "vat", message, f"{used} %", f"{lawful[0].value} %", lawful[0].basis, about, evidence, day)
