"""The pages, driven without a browser."""

import sys
from pathlib import Path

import pytest
from documents import SHEET
from streamlit.testing.v1 import AppTest

from tarifwerk.extract import extract
from tarifwerk.schema.storage import catalogue_json
from tarifwerk.ui.settings import VARIABLE, Settings
from tarifwerk.ui.views.frame import PAGES

CORPUS = Path(__file__).parents[2] / "corpus"


class Tab:
    def __init__(self, page):
        script = f"from tarifwerk.ui.views.frame import draw\ndraw({page!r}, {{}})"
        self.app = AppTest.from_string(script, default_timeout=120)
        self.run()

    def run(self):
        self.app.run()
        assert not self.app.exception
        return self

    def widget(self, kind, label):
        return next(one for one in getattr(self.app, kind) if one.label.replace("\\", "").startswith(label))

    def click(self, label):
        self.widget("button", label).click()
        return self.run()

    def enter(self, label, text):
        self.widget("text_input", label).set_value(text)
        return self

    def pick(self, kind, label, option):
        self.widget(kind, label).set_value(option)
        return self.run()

    def section(self, name):
        return self.pick("segmented_control", "Section", name)

    @property
    def text(self):
        alerts = [one.value for kind in ("error", "warning", "info", "success") for one in getattr(self.app, kind)]
        shown = [one.proto.body for one in self.app.get("html")] + [one.value for one in self.app.metric]
        return " ".join(alerts + shown).replace("\\", "").replace("\u2060", "")


@pytest.fixture(autouse=True)
def settings(folder, monkeypatch):
    monkeypatch.setenv(VARIABLE, Settings(folder=folder, reviewer="desk").model_dump_json())
    # Streamlit makes its script the main module, which the worker processes of later tests would run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


def tariff_in(folder):
    return extract(folder).catalogue.tariffs[0]


@pytest.mark.parametrize("page", PAGES)
def test_each_page_says_what_to_do_in_an_empty_folder(folder, page):
    (folder / "preise.txt").unlink()
    tab = Tab(page)
    assert "yet" in tab.text or tab.app.subheader[0].value == "No documents yet"


def test_the_queue_takes_uploads_and_is_searched(folder):
    tab = Tab("queue")
    files = [("plus.txt", SHEET.replace("Klassik", "Plus").encode(), "text/plain"), ("x.pdf", b"%PDF-", "text/plain")]
    tab.pick("file_uploader", "Add documents", files)
    assert "plus.txt: 1 tariff" in tab.text and "x.pdf was not added" in tab.text
    assert "Klassik" not in tab.enter("Search", "plus").run().text


def test_a_correction_updates_the_findings_at_once_and_is_undone(folder):
    tab = Tab("review").enter("Net", "31,00").click("Confirm or save")
    assert str(tariff_in(folder).components[0].net) == "31.00"
    assert "was read as 30,00 net" in tab.text and tab.widget("button", "Approve").disabled
    assert not tab.click("Undo").widget("button", "Approve").disabled
    assert tariff_in(folder).review is None


def test_confirming_goes_on_to_the_next_value(folder):
    tab = Tab("review").click("Confirm or save")
    assert tab.widget("text_input", "Net").value == "100,00"
    assert "Confirmed Energy price" in tab.section("history").text


def test_a_slip_is_explained_and_stays_in_the_form(folder):
    tab = Tab("review").enter("Net", "3o").click("Confirm or save")
    assert "Not saved: Net:" in tab.text
    assert (tab.widget("text_input", "Net").value, tariff_in(folder).review) == ("3o", None)


def test_a_doubt_is_answered_and_a_finding_accepted(folder):
    (folder / "preise.txt").write_text(SHEET.replace("35,70", "37,50"), "utf-8")
    tab = Tab("review").click("As read").enter("Reason", "printed so").click("Accept").click("Approve")
    review = tariff_in(folder).review
    assert (review.state, review.accepted[0].reason) == ("approved", "printed so")
    assert "state-approved" in tab.text


def test_a_tab_cannot_approve_what_another_has_changed(folder):
    late = Tab("review")
    Tab("review").enter("Net", "31,00").enter("Gross", "36,89").click("Confirm or save")
    assert "no longer those that the reviewer saw" in late.click("Approve").text
    assert tariff_in(folder).review.state == "open"


def test_values_and_tariffs_are_added_and_removed(folder):
    tab = Tab("review").section("add").pick("radio", "What", "term").pick("selectbox", "Kind", "renewal")
    tab.enter("Value", "unbefristet").click("Add the value").section("fees").click("Remove")
    assert (tariff_in(folder).terms["renewal"].value, tariff_in(folder).fees) == ("indefinite", [])
    tab.section("add").pick("radio", "What", "tariff").enter("Product", "Nacht").click("Add the tariff")
    assert len(extract(folder).catalogue.tariffs) == 2
    assert "was removed" in tab.click("Take it out").text
    assert [one.name for one in extract(folder).catalogue.tariffs] == ["GrünStrom Klassik"]


def test_stale_decisions_are_shown_first_and_settled(folder):
    Tab("review").enter("Net", "31,00").enter("Gross", "36,89").click("Confirm or save").click("Approve")
    (folder / "preise.txt").write_text("\n" + SHEET + "\n", "utf-8")
    tab = Tab("review")
    assert "The document has changed" in tab.text
    tab.click("Apply again").click("Discard")
    assert (str(tariff_in(folder).components[0].net), tariff_in(folder).review.state) == ("31.00", "open")


def test_a_bill_and_a_ranking():
    tab = Tab("bill").enter("Consumption", "2.000").run()
    assert tab.widget("metric", "Total").value == "833,00 €"
    assert "833,00 €" in tab.pick("segmented_control", "View", "compare").text
    assert "not a number" in tab.enter("Consumption", "viel").run().text


def test_the_bill_asks_for_what_the_tariff_leaves_open(folder):
    Tab("review").section("add").pick("selectbox", "Kind", "metering").click("Add the value")
    tab = Tab("bill").enter("Consumption", "2000").run()
    assert "still needs" in tab.text
    assert tab.enter("Metering, net EUR", "20,00").run().widget("metric", "Total").value == "856,80 €"


def test_a_dynamic_tariff_is_billed_from_uploads(folder):
    (folder / "preise.txt").write_bytes((CORPUS / "documents" / "tidewatt_dynamisch_2026.html").read_bytes())
    load, prices = ((name, (CORPUS / "samples" / name).read_bytes(), "text/csv") for name in ("load.csv", "prices.csv"))
    tab = Tab("bill").pick("file_uploader", "Meter file", load).pick("file_uploader", "Day-ahead", [prices])
    assert "Spot price" in tab.text and len(tab.app.metric) == 4
    assert "leer.csv" in tab.pick("file_uploader", "Meter file", ("leer.csv", b"a;b", "text/csv")).text.lower()


def test_changes_between_versions_reviews_and_catalogues(folder):
    earlier = catalogue_json(extract(folder).catalogue).encode()
    Tab("review").enter("Net", "31,00").click("Confirm or save")
    (folder / "zukunft.txt").write_text(SHEET.replace("2025", "2026"), "utf-8")
    tab = Tab("changes")
    assert "(-41,65)" in tab.text  # 3500 kWh × 1 ct × 1.19
    assert "(+41,65)" in tab.pick("segmented_control", "Compare", "reviewed").text
    tab.pick("segmented_control", "Compare", "catalogue")
    assert "New version" in tab.pick("file_uploader", "A catalogue", ("old.json", earlier, "application/json")).text
    assert "x.json: not a catalogue" in tab.pick("file_uploader", "A cat", ("x.json", b"{}", "text/plain")).text.lower()


def test_the_export_offers_every_format_and_can_keep_to_the_approved():
    tab = Tab("export")
    assert len(tab.app.get("download_button")) == 5
    assert "No tariff is approved yet" in tab.pick("toggle", "Only approved", True).text
