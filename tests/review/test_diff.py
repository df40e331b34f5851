from decimal import Decimal

import pytest
from reviewing import BASE, ENERGY, price, reading

from tarifwerk.schema import Catalogue
from tarifwerk.schema.diff import diff_catalogues
from tarifwerk.ui.effects import yearly_effect


def words(old, new):
    (change,) = diff_catalogues(old, new).tariffs
    return [value.in_words() for value in change.values]


def test_the_same_catalogue_has_no_changes():
    assert not diff_catalogues(reading(), reading())


def test_a_new_price_is_put_in_tariff_terms():
    assert words(reading(), reading(components=[ENERGY | {"net": "31.50"}, BASE], terms={})) == [
        ("Energy price (Arbeitspreis)", "30.00 net ct/kWh", "31.50 net ct/kWh"),
        ("Notice", "1 month", ""),
    ]


def test_other_printed_digits_are_a_change():
    assert len(words(reading(), reading(components=[ENERGY | {"net": "30.0"}, BASE]))) == 1


def test_prices_are_paired_by_their_conditions_and_not_their_order():
    high, low = (price("energy_price", net, 1, when={"register": name}) for name, net in (("ht", "30"), ("nt", "20")))
    changed = words(reading(components=[high, low]), reading(components=[low | {"net": "30"}, high]))
    assert changed == [("Energy price (Arbeitspreis), NT", "20 net ct/kWh", "30 net ct/kWh")]


@pytest.mark.parametrize(
    ("fields", "note"),
    [
        ({"components": [price("energy_price", "30.00", 111), BASE]}, "places or records differ in: components"),
        ({"doubts": [{"kind": "unit", "question": "Per year?"}]}, "New doubt: Per year?"),
        ({"review": {"state": "approved"}}, "Review: none → approved"),
    ],
)
def test_a_change_that_is_no_value_is_still_named(fields, note):
    (change,) = diff_catalogues(reading(), reading(**fields)).tariffs
    assert not change.values
    assert note in change.notes[0]


def test_a_later_version_is_compared_with_the_one_before():
    later = reading(id="gruenau/klassik/2026-01-01", valid_from="2026-01-01").tariffs
    both = Catalogue(documents=reading().documents, tariffs=reading().tariffs + later)
    (change,) = diff_catalogues(reading(), both).tariffs
    assert (change.status, [one.either.id for one in change.values]) == ("new_version", ["valid_from"])


def test_other_products_and_files_are_added_and_removed():
    changes = diff_catalogues(reading(), reading("b" * 64, id="gruenau/plus", name="Plus"))
    assert [one.status for one in changes.tariffs] == ["removed", "added"]
    assert changes.documents == ["sheet.pdf: the file has changed"]


def effect(old, new):
    return yearly_effect(reading(components=old).tariffs[0], reading(components=new).tariffs[0], 2000)


def test_the_effect_on_a_yearly_bill():
    result = effect([ENERGY, BASE], [ENERGY | {"net": "31.00"}, BASE])
    assert (result.old, result.new) == (Decimal("833.00"), Decimal("856.80"))  # (600 + 100) and (620 + 100) × 1.19
    assert result.text() == "Yearly bill at 2000 kWh in 2025: 833.00 → 856.80 EUR gross (+23.80)"


def test_what_both_leave_open_is_assumed_and_said():
    left_open = [{"id": kind, "kind": kind, "role": "charged"} for kind in ("spot_price", "grid_energy_price")]
    spot = {"interval": "hour", "transition": "mean"}
    old, new = (reading(components=[ENERGY | {"net": net}, BASE, *left_open], spot=spot).tariffs[0] for net in "23")
    result = yearly_effect(old, new, 2000)
    assert result.new - result.old == Decimal("23.80")
    assert "flat spot price" in result.text() and "grid energy price" in result.text()


def test_there_is_no_effect_without_a_price_on_both_sides():
    unpriced = {"id": "metering", "kind": "metering", "role": "charged"}
    assert "unknown, since" in effect([BASE], [ENERGY, BASE]).text()
    assert "unknown, since" in effect([ENERGY, BASE], [ENERGY, BASE, unpriced]).text()
