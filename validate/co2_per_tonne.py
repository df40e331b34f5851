"""Checks a CO₂ price that the text gives per tonne, and that is therefore no component."""

import re
from datetime import date
from decimal import Decimal

from ..law import Rate
from .cases import TariffCase
from .rule import Answers, Fault, Skip
from .wording import days_of

_STATED = re.compile(r"(?P<euros>[0-9]{1,4}(?:\.[0-9]{1,2})?)(?: (?P<year>2[0-9]{3}))?")


def check_price_per_tonne(case: TariffCase) -> Answers:
    for mention in case.mentions("co2_per_tonne") if case.tariff.commodity == "gas" else ():
        if not (stated := _STATED.fullmatch(mention.value or "")):
            continue
        euros = Decimal(stated["euros"])
        days = (date(int(stated["year"]), 1, 1),) if stated["year"] else case.days.delivery
        ranges = [found for day in days if (found := _lawful_range(case, day))]
        if len(ranges) < len(days):
            yield Skip(f"the CO₂ price per tonne for {days[-1].year} is not known")
        elif not any(low.value <= euros <= high.value for low, high in ranges):
            low, high = ranges[0]
            expected = f"{low.value} EUR/t" if low is high else f"{low.value} to {high.value} EUR/t"
            message = f"The CO₂ price is given as {euros} EUR/t; in {days[0].year} it is {expected}."
            other = [rate for rate in case.law.history("co2_price", band="") if rate.value == euros]
            message += f" The amount is that of {days_of(other[0])}." if other else ""
            # A sentence that names its year may be a forecast that was right when it was written.
            is_certain = bool(other) and not stated["year"]
            subject, words = f"tonne {stated['year']}", f"{euros} EUR/t"
            yield Fault(
                "error" if is_certain else "warning",
                subject,
                message,
                words,
                expected,
                low.basis,
                (),
                mention.evidence,
                days[0],
            )


def _lawful_range(case: TariffCase, day: date) -> tuple[Rate, Rate] | None:
    if fixed := case.rate("co2_price", day):
        return fixed, fixed
    low = case.rate("co2_price", day, "corridor_min")
    high = case.rate("co2_price", day, "late_purchase") or case.rate("co2_price", day, "corridor_max")
    return (low, high) if low and high else None
