"""Review files with two writers, as people save them, and broken."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reviewing import FIRST, ID, SECOND, approve, correct, correction, dossier_in, nets, reading, tariff_in

from tarifwerk.schema import Decision
from tarifwerk.schema.reviewing import NotApplicable
from tarifwerk.schema.reviewing.files import Section, load_review_file
from tarifwerk.schema.reviewing.replay import replay
from tarifwerk.schema.wording import decision_text
from tarifwerk.support import InputError


@pytest.fixture
def dossier(tmp_path):
    return dossier_in(tmp_path)


def test_two_tabs_keep_each_others_decisions(dossier):
    one, other = (
        correction(dossier, "energy_price", net="31.50"),
        correction(dossier, "base_price", by=SECOND, net="90"),
    )
    dossier.record(ID, one)
    dossier.record(ID, other)
    assert nets(dossier) == ["31.50", "90"]


def test_a_tab_cannot_act_on_what_another_has_changed(dossier):
    late = [correction(dossier, "energy_price", by=SECOND, net="29.00"), SECOND.approve(tariff_in(dossier))]
    correct(dossier, "energy_price", net="31.50")
    for decision in late:
        with pytest.raises(NotApplicable, match="no longer"):
            dossier.record(ID, decision)
    assert (nets(dossier)[0], len(tariff_in(dossier).review.decisions)) == ("31.50", 1)


def test_undo_takes_back_only_what_the_tab_saw_as_last(dossier):
    correct(dossier, "energy_price", net="31.50")
    (seen,) = tariff_in(dossier).review.decisions
    correct(dossier, "base_price", net="90")
    with pytest.raises(NotApplicable, match="no longer the last"):
        dossier.undo(ID, seen)


def test_no_decision_is_lost_among_many_writers(tmp_path):
    def accept(number):
        dossier_in(tmp_path).record(ID, FIRST.accept(f"rule:{number}", "rule", "known"))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(accept, range(24)))
    assert len(tariff_in(dossier_in(tmp_path)).review.accepted) == 24


def test_a_write_that_fails_leaves_the_old_file(dossier, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    correct(dossier, "energy_price", net="31.50")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        approve(dossier)
    assert (nets(dossier)[0], tariff_in(dossier).review.state) == ("31.50", "open")
    assert not list(dossier.review_files["sheet"].parent.glob(".*.tmp"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_saved_on_windows_says_the_same(dossier, encoding):
    correct(dossier, "supplier", "tariff", supplier="Grünauer Straßenwerke")
    path, before = dossier.review_files["sheet"], dossier.reviewed()
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert dossier.reviewed() == before


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"review_version": 1', '"review_version": 2', "format version 2 by a newer Tarifwerk"),
        ('"review_version": 1,', "", "no review_version"),
        ('"correct"', '"fix"', r"\$\.tariffs\[0\]\.decisions\[0\]\.action"),
        ('"by":', '"who":', r"decisions\[0\]\.by"),
        ('{"net": "31.50"}', '{"net": "31.50", "net": "13.50"}', '"net" stands twice'),
        ('  "tariffs"', '<<<<<<< HEAD\n  "tariffs"', "line 3 .an unresolved merge conflict"),
    ],
)
def test_a_broken_file_is_named_with_its_fault_and_never_overwritten(dossier, old, new, cause):
    correct(dossier, "energy_price", net="31.50")
    path = dossier.review_files["sheet"]
    path.write_text(broken := path.read_text().replace(old, new))
    with pytest.raises(InputError, match=f"sheet.pdf.review.json: .*{cause}"):
        load_review_file(path)
    with pytest.raises(InputError):
        dossier.record(ID, FIRST.accept("rule:1", "rule", "known"))
    assert path.read_text() == broken


NAMES = st.sampled_from(["net", "kind", "when", "value", "name", "supplier", "banding", "time_windows", "valid_from"])
JSON = st.recursive(
    st.sampled_from([None, True, 3, 1.5, "30.00", "P1M", "{}", "energy_price"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(NAMES, inner, max_size=2),
    max_leaves=4,
)
DECISIONS = st.builds(
    Decision,
    action=st.sampled_from(["confirm", "correct", "add", "remove", "answer", "accept", "approve"]),
    subject=st.sampled_from(["tariff", "component", "fee", "term", "doubt", "finding"]),
    id=NAMES | st.sampled_from(["", "energy_price", "dunning", "notice"]),
    old=st.dictionaries(NAMES, JSON, max_size=1),
    new=st.dictionaries(NAMES, JSON, max_size=2),
    by=st.just("desk"),
    at=st.just("2026-01-05T09:00:00Z"),
)


@given(st.lists(DECISIONS, min_size=1, max_size=6))
def test_whatever_is_typed_into_a_file_is_applied_or_stale(decisions):
    result = replay(reading(), {"sheet": [Section(tariff=ID, sha256=["a" * 64], decisions=decisions)]})
    outcome = result.outcomes[ID]
    assert len(outcome.decisions) + len(outcome.stale) == len(decisions)
    assert all(decision_text(decision) for decision in decisions)
    assert json.loads(result.catalogue.model_dump_json())
