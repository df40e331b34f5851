"""Prints one example bill from a catalogue: python corpus/example_bill.py CATALOGUE"""

import sys
from datetime import date

from tarifwerk.billing import Bill, CannotBill, bill, versions
from tarifwerk.cli.bill_views import bill_view
from tarifwerk.cli.terminal import console, harmless
from tarifwerk.law import Law
from tarifwerk.law.periods import Period
from tarifwerk.schema import Catalogue, Tariff, load_catalogue
from tarifwerk.support import TarifwerkError

TYPICAL_KWH = {"electricity": 3500, "gas": 18000}


def example(catalogue: Catalogue, tariff: Tariff) -> Bill:
    """For the tariff's first year, or the last year of which all levies are known."""
    year = (tariff.valid_to or Law.load().history("chp_levy", band="")[-1].valid_to).year
    first = tariff.valid_from or date(year, 1, 1)
    last = min(Period(1, "Y").from_start_of(first), tariff.valid_to or date.max)
    product, kwh = versions(catalogue, tariff.id), TYPICAL_KWH[tariff.commodity or "electricity"]
    try:
        return bill(product, first, last, kwh)
    except CannotBill as refusal:
        registers = [one.key for one in refusal.missing if one.field == "consumption"]
        if not registers:
            raise
        return bill(product, first, last, dict.fromkeys(registers, kwh // len(registers)))


def main(path: str) -> None:
    catalogue, refusals = load_catalogue(path), []
    plainest_first = sorted(catalogue.tariffs, key=lambda one: (bool(one.doubts), one.customer == "business"))
    for tariff in plainest_first:
        try:
            found = example(catalogue, tariff)
        except TarifwerkError as refusal:
            refusals.append(refusal)
            continue
        print("An example bill, for a typical consumption:\n")
        console().print(bill_view(found))
        return
    if refusals:
        print(harmless(f"No example bill: no tariff can be priced from the documents alone. For one,\n{refusals[0]}"))
    else:
        print("No example bill: the catalogue holds no tariff.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        main(sys.argv[1])
    except TarifwerkError as error:
        sys.exit(harmless(f"error: {error}"))
