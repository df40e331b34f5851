"""Each kind of decision, and what is refused."""

import json

import pytest
from reviewing import (
    BASE,
    ENERGY,
    FIRST,
    ID,
    approve,
    at,
    correct,
    dossier_in,
    nets,
    price,
    reading,
    tariff_in,
    value_in,
)

from tarifwerk.schema import Catalogue
from tarifwerk.schema.reviewing import NotApplicable, Reviewer
from tarifwerk.schema.reviewing.applying import applied


@pytest.fixture
def dossier(tmp_path):
    return dossier_in(tmp_path)


def test_a_correction_shows_what_was_read_and_who_changed_it(dossier):
    correct(dossier, "energy_price", net="31.50")
    tariff = tariff_in(dossier)
    (decision,) = tariff.review.decisions
    assert nets(dossier) == ["31.50", "100.00"]
    assert tariff.components[0].evidence[0].text == "30,00"
    assert (decision.old["net"], decision.new, decision.by) == ("30.00", {"net": "31.50"}, "first desk")


def test_the_file_has_one_line_for_each_decision(dossier):
    correct(dossier, "energy_price", net="31.50")
    approve(dossier)
    lines = [line for line in dossier.review_files["sheet"].read_text().splitlines() if '"action"' in line]
    assert [json.loads(line.rstrip(","))["action"] for line in lines] == ["correct", "approve"]


def test_a_tariff_without_decisions_has_no_review(dossier):
    assert dossier.reviewed().catalogue == reading()


@pytest.mark.parametrize(
    ("subject", "identifier", "fields"),
    [
        ("component", "energy_price", {"when": {"register": "ht"}, "role": "included"}),
        ("fee", "dunning", {"gross": "2.00", "vat_free": True}),
        ("term", "notice", {"value": "P6W", "anchor": "month_end"}),
        ("tariff", "supplier", {"supplier": "Grünau Energie AG"}),
        ("tariff", "valid_to", {"valid_to": "2025-06-30"}),
        ("tariff", "banding", {"banding": {"method": "best"}}),
        ("tariff", "time_windows", {"time_windows": [{"register": "nt", "start": "22:00", "end": "06:00"}]}),
    ],
)
def test_any_value_can_be_corrected(dossier, subject, identifier, fields):
    correct(dossier, identifier, subject, **fields)
    assert fields.items() <= value_in(dossier, identifier, subject).fields.items()


@pytest.mark.parametrize(
    ("subject", "identifier", "fields", "cause"),
    [
        ("component", "energy_price", {"net": 31.5}, "an amount is a string"),
        ("component", "energy_price", {"unit": None}, "needs a unit"),
        ("component", "energy_price", {"when": {"kwh_min": 5, "kwh_max": 4}}, "ends before"),
        ("component", "energy_price", {"evidence": []}, "cannot be set"),
        ("component", "energy_price", {"net": "30.00"}, "nothing was changed"),
        ("term", "notice", {"value": "soon"}, "no value for notice"),
        ("tariff", "valid_to", {"valid_to": "2024-12-31"}, "end before"),
        ("tariff", "vat_rate", {"vat_rate": "119"}, "between 0 and 100"),
        ("tariff", "name", {"id": "other"}, "cannot be set"),
    ],
)
def test_nonsense_is_refused_and_not_saved(dossier, subject, identifier, fields, cause):
    with pytest.raises(NotApplicable, match=cause):
        correct(dossier, identifier, subject, **fields)
    assert not dossier.review_files["sheet"].exists()


def test_a_decision_needs_a_name():
    with pytest.raises(NotApplicable, match="name"):
        Reviewer(" ").approve(reading().tariffs[0])


def test_values_are_added_and_removed(dossier):
    metering = {"kind": "metering", "role": "charged", "net": "16.81", "unit": "EUR/year"}
    dossier.record(ID, FIRST.add(tariff_in(dossier), "component", metering))
    dossier.record(ID, FIRST.add(tariff_in(dossier), "term", {"kind": "renewal", "value": "indefinite"}))
    dossier.record(ID, FIRST.remove(value_in(dossier, "dunning", "fee")), FIRST.remove(value_in(dossier, "base_price")))
    correct(dossier, "metering-added-1", net="21.01")
    tariff = tariff_in(dossier)
    assert (nets(dossier), tariff.fees, tariff.terms["renewal"].value) == (["30.00", "21.01"], [], "indefinite")


def test_a_price_is_not_added_twice(dossier):
    again = {"kind": "base_price", "role": "charged", "net": "8.33", "unit": "EUR/month"}
    with pytest.raises(NotApplicable, match="already"):
        dossier.record(ID, FIRST.add(tariff_in(dossier), "component", again))


def test_removing_a_price_leaves_no_link_to_it(tmp_path):
    total = price("total", "100.00", 250, "EUR/year", role="informative", sum_of={"plus": ["base_price"]})
    dossier = dossier_in(tmp_path, reading(components=[ENERGY, BASE, total]))
    dossier.record(ID, FIRST.remove(value_in(dossier, "base_price")))
    assert tariff_in(dossier).components[-1].sum_of is None


def test_a_removed_tariff_is_recorded_on_its_document(dossier):
    removal = FIRST.remove_tariff(tariff_in(dossier), "an example")
    dossier.record(ID, removal)
    catalogue = dossier.reviewed().catalogue
    assert catalogue.tariffs == []
    assert [(one.tariff, one.decision.reason) for one in catalogue.documents[0].removed_tariffs] == [(ID, "an example")]
    dossier.undo(ID, removal)
    assert dossier.reviewed().catalogue == reading()
    assert not dossier.review_files["sheet"].exists()


def test_a_tariff_is_added_to_a_document_that_gave_none(tmp_path):
    document = reading().documents[0].model_copy(update={"turned_away": "it is a letter"})
    dossier = dossier_in(tmp_path, Catalogue(documents=[document]))
    dossier.record("gruenau/gas", FIRST.add_tariff({"name": "Gas", "commodity": "gas"}))
    energy = {"kind": "energy_price", "role": "charged", "net": "9.10", "unit": "ct/kWh"}
    dossier.record("gruenau/gas", FIRST.add(tariff_in(dossier), "component", energy))
    assert (tariff_in(dossier).documents, nets(dossier)) == (["sheet"], ["9.10"])
    assert dossier.reviewed().catalogue.documents[0].turned_away is None


def test_approval_is_of_exactly_these_values(dossier):
    approve(dossier)
    assert tariff_in(dossier).review.state == "approved"
    correct(dossier, "energy_price", net="30.0")
    assert tariff_in(dossier).review.state == "open"
    dossier.undo(ID, tariff_in(dossier).review.decisions[-1])
    assert tariff_in(dossier).review.state == "approved"


def test_a_finding_is_accepted_only_with_a_reason(dossier):
    with pytest.raises(NotApplicable, match="reason"):
        dossier.record(ID, FIRST.accept("net-gross:1", "net-gross", " "))
    dossier.record(ID, FIRST.accept("net-gross:1", "net-gross", "printed so"))
    assert [(one.key, one.reason) for one in tariff_in(dossier).review.accepted] == [("net-gross:1", "printed so")]


def doubt(kind, **candidates):
    answers = [{"label": label, **fields} for label, fields in candidates.items()]
    return {"kind": kind, "question": f"{kind}?", "evidence": at(200, "100,00"), "candidates": answers}


UNIT = doubt("unit", monthly={"components": [BASE | {"unit": "EUR/month"}]})
SIDE = doubt("net_or_gross", gross={"components": [BASE | {"net": None, "gross": "100.00"}]})


def answer(dossier, label=None, reason=""):
    dossier.record(ID, FIRST.answer(tariff_in(dossier).doubts[0], label, reason))


def test_two_answers_about_one_price_do_not_undo_each_other(tmp_path):
    dossier = dossier_in(tmp_path, reading(doubts=[UNIT, SIDE]))
    answer(dossier, "monthly")
    answer(dossier, "gross")
    fields = value_in(dossier, "base_price").fields
    assert (fields["unit"], fields["gross"], "net" in fields) == ("EUR/month", "100.00", False)
    assert tariff_in(dossier).doubts == []


def test_an_answer_never_undoes_a_correction(tmp_path):
    dossier = dossier_in(tmp_path, reading(doubts=[UNIT, SIDE]))
    correct(dossier, "base_price", net="10.00")
    answer(dossier, "monthly")
    with pytest.raises(NotApplicable, match="undo a correction"):
        answer(dossier, "gross")
    assert nets(dossier) == ["30.00", "10.00"]


def test_an_answer_may_remove_add_and_set(tmp_path):
    parts = {
        "removes": ["base_price", "dunning"],
        "components": [price("metering", "20.00", 500, "EUR/year")],
        "terms": {"notice": {"value": "P2W"}},
        "fields": {"commodity": "gas"},
    }
    dossier = dossier_in(tmp_path, reading(doubts=[doubt("product", all=parts)]))
    answer(dossier, "all")
    tariff = tariff_in(dossier)
    assert nets(dossier) == ["30.00", "20.00"]
    assert (tariff.fees, tariff.terms["notice"].value, tariff.commodity) == ([], "P2W", "gas")


def test_a_doubt_stands_in_the_way_of_approval_until_it_is_settled(tmp_path):
    dossier = dossier_in(tmp_path, reading(doubts=[UNIT]))
    with pytest.raises(NotApplicable, match="open doubts"):
        approve(dossier)
    with pytest.raises(NotApplicable, match="reason"):
        answer(dossier)
    answer(dossier, reason="the table's header says so")
    approve(dossier)
    assert tariff_in(dossier).review.state == "approved"


def test_every_answer_to_a_real_doubt_can_be_picked(real_catalogue):
    asked = [(tariff, doubt) for tariff in real_catalogue.tariffs for doubt in tariff.doubts if doubt.candidates]
    assert asked
    for tariff, doubt in asked:
        for candidate in doubt.candidates:
            after = applied(FIRST.answer(doubt, candidate.label), tariff, tariff)
            assert len(after.doubts) == len(tariff.doubts) - 1
            assert all(one in after.components for one in candidate.components)
