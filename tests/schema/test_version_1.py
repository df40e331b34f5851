"""Files of format version 1 keep their meaning in every release. The fixtures are frozen: never regenerate them."""

from datetime import date
from decimal import Decimal
from pathlib import Path

from tarifwerk.billing import bill
from tarifwerk.schema import find_tariff, load_catalogue
from tarifwerk.schema.reviewing import Dossier

FROZEN = Path(__file__).parents[1] / "fixtures" / "v1"


def test_a_catalogue_loads_and_bills():
    tariff = find_tariff(load_catalogue(FROZEN / "catalogue.json"), "lindenstrom-fix")
    energy, base = tariff.components[:2]
    assert (str(energy.net), energy.unit, str(base.net), base.unit) == ("27.65", "ct/kWh", "144.00", "EUR/year")
    assert bill(tariff, date(2026, 1, 1), date(2026, 12, 31), 2000).gross == Decimal("829.43")  # (553 + 144) × 1.19


def test_a_review_file_gives_the_same_tariffs_and_its_approval_holds():
    as_read = load_catalogue(FROZEN / "as-read.json")
    reviewed = Dossier(as_read, {as_read.documents[0].id: FROZEN / "document.review.json"}).reviewed().catalogue
    expected = [one for one in load_catalogue(FROZEN / "catalogue.json").tariffs if "irrlingen" in one.id]
    assert reviewed.tariffs == expected
    assert reviewed.tariffs[0].review.state == "approved"
    assert len({decision.action for decision in reviewed.tariffs[0].review.decisions}) == 7
