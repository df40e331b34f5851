"""The floors on the labelled documents, and what must hold for every one of them."""

import json
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from pydantic import BaseModel

from tarifwerk.extract import document_text, extract
from tarifwerk.schema import Evidence, save_catalogue

CORPUS = Path(__file__).resolve().parents[2] / "corpus"
FIVE_CASES = "stendal|belzig|elbtal|wedel|schwerin"
OTHER_NAMES = {
    "Stendal": "Morau", "Bad Belzig": "Bad Ilsen", "Elbtal": "Aurach", "Wedel": "Tessin", "Schwerin": "Lobau",
    "Fläming": "Heide", "citystrom": "landstrom", "FairDynamik": "TaktVoll", "SWS": "MWE",
}  # fmt: skip
OTHER_PERIODS = {
    "zwei Wochen": "vier Wochen", "sechs Wochen": "acht Wochen", "drei Monate": "fünf Monate", "2 Wochen": "4 Wochen",
    "6 Wochen": "8 Wochen", "3 Monate": "5 Monate", ",P2W,": ",P4W,", ",P6W,": ",P8W,", ",P3M,": ",P5M,",
}  # fmt: skip


def score(shared, catalogue_file, *arguments):
    command = [sys.executable, shared / "tools" / "score.py", catalogue_file, *arguments, "--json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def all_evidence(value):
    if isinstance(value, Evidence):
        yield value
    elif isinstance(value, BaseModel | dict):
        yield from all_evidence(list(dict(value).values()))
    elif isinstance(value, list):
        for one in value:
            yield from all_evidence(one)


def assert_five_cases(scores):
    assert scores["all"]["f1"] >= 0.99
    assert (scores["tariffs"]["right"], scores["tariffs"]["labelled"], scores["tariffs"]["silently_wrong"]) == (6, 6, 0)


def test_the_floors(shared, real_catalogue_file):
    scores = score(shared, real_catalogue_file)
    tariffs = scores["tariffs"]
    assert scores["all"]["f1"] >= 0.97
    assert tariffs["right"] >= 0.95 * tariffs["labelled"]
    assert tariffs["right_and_sure"] >= 0.75 * tariffs["labelled"]
    assert tariffs["silently_wrong"] == 0


def test_the_five_cases(shared, real_catalogue_file):
    assert_five_cases(score(shared, real_catalogue_file, "--only", FIVE_CASES))


def test_the_five_cases_with_other_amounts_periods_and_names(shared, tmp_path):
    for folder in ("documents", "labels"):
        (tmp_path / folder).mkdir()
    for path in (path for path in (shared / "documents").glob("*.txt") if re.search(FIVE_CASES, path.name)):
        text, labels = path.read_text("utf-8"), (shared / "labels" / f"{path.stem}.csv").read_text("utf-8")
        own_prices = re.findall(r"(?:base_price|energy_price|dunning|connection),\w*,([\d.]*),([\d.]*),", labels)
        changes = OTHER_NAMES | OTHER_PERIODS
        for net, gross in own_prices:
            changes |= other_amounts(net, gross)
        pattern = re.compile("|".join(rf"(?<!\d){re.escape(old)}(?!\d)" for old in changes))
        for content, target in ((text, f"documents/{path.name}"), (labels, f"labels/{path.stem}.csv")):
            (tmp_path / target).write_text(pattern.sub(lambda found, new=changes: new[found[0]], content), "utf-8")
    save_catalogue(extract(tmp_path / "documents", jobs=1).catalogue, tmp_path / "catalogue.json")
    assert_five_cases(score(shared, tmp_path / "catalogue.json", tmp_path / "labels"))


def other_amounts(net, gross):
    """One more net, and so 1.19 more gross, as labels and as documents spell them."""
    steps = {net: Decimal(1), gross: Decimal("1.19")}
    changed = {old: str(Decimal(old) + step) for old, step in steps.items() if old}
    return changed | {old.replace(".", ","): new.replace(".", ",") for old, new in changed.items()}


def test_two_real_pdfs_give_their_tariffs_whole(shared, real_catalogue_file):
    scores = score(shared, real_catalogue_file, "--only", "saulgau|straubing")
    assert scores["tariffs"]["right"] == scores["tariffs"]["labelled"] == 3


def test_the_corpus_is_read_as_it_is_labelled(shared):
    scores = score(shared, CORPUS / "catalogue.json", CORPUS / "labels")
    assert scores["all"]["f1"] == 1
    assert scores["tariffs"]["right"] == scores["tariffs"]["labelled"]


def test_all_evidence_slices_to_its_text(shared, real_catalogue):
    texts = {one.id: document_text(shared / "documents" / one.file) for one in real_catalogue.documents}
    evidence = list(all_evidence(real_catalogue))
    assert len(evidence) > 2000
    assert [one for one in evidence if texts[one.document][one.start : one.end] != one.text] == []
    assert [one.text for one in evidence if len(one.text) > 100] == []


def test_every_value_has_evidence(real_catalogue):
    for tariff in real_catalogue.tariffs:
        assert all(value.evidence for value in (*tariff.components, *tariff.fees, *tariff.terms.values())), tariff.id


@pytest.mark.parametrize(("name", "reason"), [("bs-netz", "grid operator"), ("sw-solingen", "statute")])
def test_documents_without_a_tariff_are_turned_away(real_catalogue, name, reason):
    (document,) = (one for one in real_catalogue.documents if one.id.startswith(name))
    assert reason in document.turned_away
    assert not any(document.id in tariff.documents for tariff in real_catalogue.tariffs)


def test_joining_gives_a_price_sheet_its_terms_and_fees(shared):
    names = ("strom-oeko-sondervertrag_2022", "agb-strom_2021", "kostenpauschalen_2015")
    paths = [shared / "documents" / f"eg-levern_{name}.pdf" for name in names]
    apart = extract(paths, jobs=1).catalogue.tariffs
    (joined,) = extract(paths, join=True, jobs=1).catalogue.tariffs
    assert len(joined.documents) == len(apart) == 3
    assert joined.terms.keys() == {kind for tariff in apart for kind in tariff.terms}
    assert {"dunning", "disconnection", "reconnection"} <= {fee.kind for fee in joined.fees}
    assert any(one.kind == "energy_price" and one.gross for one in joined.components)
