"""Decisions outlive a new reading of the same document, and go stale when the document or the value changes."""

import pytest
from reviewing import BASE, ENERGY, FIRST, ID, approve, correct, dossier_in, nets, price, reading, tariff_in, value_in

from tarifwerk.schema.reviewing import NotApplicable
from tarifwerk.schema.reviewing.applying import applied
from tarifwerk.schema.values import values_of

CHANGED = "b" * 64


@pytest.fixture
def folder(tmp_path):
    """With the energy price corrected to 31.50, and the tariff approved."""
    dossier = dossier_in(tmp_path)
    correct(dossier, "energy_price", net="31.50")
    approve(dossier)
    return tmp_path


def causes(dossier):
    return [one.cause for one in tariff_in(dossier).review.stale]


@pytest.mark.parametrize(
    "fields",
    [
        {"components": [BASE, ENERGY]},
        {"components": [ENERGY | {"id": "energy_price-2"}, BASE]},
        {"components": [price("energy_price", "30.00", 117), price("base_price", "100.00", 217, "EUR/year")]},
        {"components": [ENERGY | {"net": "31.50"}, BASE]},
        {"id": "stadtwerke-gruenau/klassik/2025-01-01"},
    ],
    ids=["order", "ids", "offsets", "read right by now", "tariff id"],
)
def test_a_new_reading_of_the_same_values_keeps_correction_and_approval(folder, fields):
    dossier = dossier_in(folder, reading(**fields))
    assert sorted(nets(dossier)) == ["100.00", "31.50"]
    assert (tariff_in(dossier).review.state, causes(dossier)) == ("approved", [])


def test_a_correction_follows_its_place_and_not_its_id(folder):
    low_rate = price("energy_price", "30.00", 50, when={"register": "nt"})
    dossier = dossier_in(folder, reading(components=[low_rate, ENERGY | {"id": "energy_price-2"}, BASE]))
    assert nets(dossier) == ["30.00", "31.50", "100.00"]
    assert tariff_in(dossier).review.state == "stale"


@pytest.mark.parametrize(
    "components",
    [
        [ENERGY | {"net": "3.00"}],
        [ENERGY | {"unit": "EUR/month"}],
        [price("energy_price", "28.00", 700)],
        [price("energy_price", "30.00", 110), price("energy_price-2", "30.00", 120)],
    ],
    ids=["other amount", "other unit", "other place", "two that fit"],
)
def test_a_correction_is_not_applied_to_anything_else(folder, components):
    dossier = dossier_in(folder, reading(components=components))
    assert nets(dossier) == [one["net"] for one in components]
    assert (tariff_in(dossier).review.state, len(causes(dossier))) == ("stale", 2)


def test_the_removal_of_a_duplicate_never_passes_to_its_twin(tmp_path):
    dossier = dossier_in(tmp_path, reading(components=[ENERGY, price("energy_price-2", "30.00", 900)]))
    dossier.record(ID, FIRST.remove(value_in(dossier, "energy_price-2")))
    later = dossier_in(tmp_path, reading(components=[ENERGY]))
    assert (nets(later), len(causes(later))) == (["30.00"], 1)


def test_a_new_doubt_ends_the_approval(folder):
    dossier = dossier_in(folder, reading(doubts=[{"kind": "unit", "question": "Per year?"}]))
    assert (nets(dossier)[0], causes(dossier)) == ("31.50", ["the tariff has open doubts"])


def test_an_added_price_is_not_charged_twice_once_it_is_read(tmp_path):
    before = dossier_in(tmp_path, reading(components=[ENERGY]))
    base = {"kind": "base_price", "role": "charged", "net": "100.00", "unit": "EUR/year"}
    before.record(ID, FIRST.add(tariff_in(before), "component", base))
    assert nets(dossier_in(tmp_path)) == ["30.00", "100.00"]
    assert len(causes(dossier_in(tmp_path))) == 1


@pytest.mark.parametrize("tariff_id", [ID, "gruenau/klassik/2026-01-01"])
def test_a_changed_document_makes_all_decisions_stale_and_drops_none(folder, tariff_id):
    dossier = dossier_in(folder, reading(CHANGED, id=tariff_id))
    assert (nets(dossier)[0], tariff_in(dossier).review.state) == ("30.00", "stale")
    assert causes(dossier) == ["the document has changed"] * 2
    approve(dossier)
    assert (tariff_in(dossier).review.state, len(causes(dossier))) == ("approved", 2)
    assert nets(dossier_in(folder))[0] == "31.50"


def test_decisions_about_a_tariff_that_is_gone_stay_on_the_document(folder):
    catalogue = dossier_in(folder, reading(CHANGED, id="gruenau/neu")).reviewed().catalogue
    assert catalogue.tariffs[0].review is None
    assert [one.decision.action for one in catalogue.documents[0].stale_decisions] == ["correct", "approve"]


def test_a_stale_correction_is_applied_again_on_request(folder):
    dossier = dossier_in(folder, reading(CHANGED, components=[price("energy_price", "30.00", 900), BASE]))
    correction, approval = tariff_in(dossier).review.stale
    dossier.record(ID, FIRST.repeat(tariff_in(dossier), correction.decision), replacing=correction)
    with pytest.raises(NotApplicable, match="not carried over"):
        FIRST.repeat(tariff_in(dossier), approval.decision)
    dossier.discard(approval)
    assert (nets(dossier)[0], tariff_in(dossier).review.state) == ("31.50", "open")


def test_a_stale_correction_is_not_applied_to_a_new_price(folder):
    dossier = dossier_in(folder, reading(CHANGED, components=[price("energy_price", "33.00", 100), BASE]))
    with pytest.raises(NotApplicable, match="says something else"):
        FIRST.repeat(tariff_in(dossier), tariff_in(dossier).review.stale[0].decision)


def test_a_removal_does_not_pass_to_another_product(tmp_path):
    dossier = dossier_in(tmp_path)
    dossier.record(ID, FIRST.remove_tariff(tariff_in(dossier)))
    assert len(causes(dossier_in(tmp_path, reading(id="gruenau/plus", name="Plus")))) == 1


def test_a_confirmation_goes_stale_when_the_value_is_read_otherwise(tmp_path):
    dossier = dossier_in(tmp_path)
    dossier.record(ID, FIRST.confirm(value_in(dossier, "base_price")))
    assert len(causes(dossier_in(tmp_path, reading(components=[BASE | {"role": "included"}])))) == 1


def test_each_real_price_is_found_again_by_its_place(real_catalogue):
    for tariff in real_catalogue.tariffs:
        for value in values_of(tariff):
            if value.subject == "component":
                after = applied(FIRST.remove(value), tariff, tariff)
                assert {one.id for one in tariff.components} - {one.id for one in after.components} == {value.id}
