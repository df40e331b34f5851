import json
from pathlib import Path

import lxml.html
import pytest
from validating import catalogue, place, price

from tarifwerk.validate import RULES, report_html, report_json, report_sarif, validate
from tarifwerk.validate.reports.manual import rules_page

TEXT = "Titel\n<script>Preis</script> 28,90\t34,93 ct/kWh\nFuß"
EVIDENCE = [*place("28,90", start=29, end=34, line=2), *place("34,93", start=35, end=40, line=2)]
CHECKED = catalogue(price("energy_price", "28.90", "34.93", evidence=EVIDENCE), document={"file": "Preise <b>.txt"})
REPORT = validate(CHECKED)


def test_json_lists_a_shared_finding_under_each_tariff():
    sister = CHECKED.tariffs[0].model_copy(update={"id": "werk/zwei"})
    data = json.loads(report_json(validate(CHECKED.model_copy(update={"tariffs": [*CHECKED.tariffs, sister]}))))
    assert [(one["rule"], one["severity"], one["tariff"]) for one in data["findings"]] == [
        ("net-gross", "error", "werk/tarif"),
        ("net-gross", "error", "werk/zwei"),
    ]
    assert data["findings"][0]["evidence"] == EVIDENCE
    assert data["counts"] == {"error": 1, "warning": 0, "note": 0}
    assert "no creditor id was found" in [one["reason"] for one in data["not_checked"]]


def test_sarif_has_the_place_the_key_and_the_acceptance():
    key = REPORT.findings[0].key
    [run] = json.loads(report_sarif(validate(CHECKED, accepted={key: "known"}), CHECKED))["runs"]
    [result] = run["results"]
    location = result["locations"][0]["physicalLocation"]
    assert (location["artifactLocation"]["uri"], location["region"]["startLine"]) == ("Preise%20%3Cb%3E.txt", 2)
    assert (result["ruleId"], result["level"]) == ("net-gross", "error")
    assert list(result["partialFingerprints"].values()) == [key]
    assert result["suppressions"][0]["justification"] == "known"
    assert [rule["id"] for rule in run["tool"]["driver"]["rules"]] == list(RULES)


def test_the_page_quotes_the_passage_as_text_and_loads_nothing():
    page = lxml.html.fromstring(report_html(REPORT, CHECKED, {"form": TEXT}))
    assert page.xpath("//mark/text()") == ["28,90 | 34,93"]
    assert "<script>Preis</script> 28,90 | 34,93 ct/kWh" in page.xpath("string(//blockquote)")
    assert page.xpath("string(//h2)") == "Preise <b>.txt"
    assert page.xpath("//script | //link | //*[@src] | //a[not(starts-with(@href, '#'))]") == []


def test_another_text_than_the_one_that_was_read_is_not_quoted():
    page = lxml.html.fromstring(report_html(REPORT, CHECKED, {"form": "Neu\n" + TEXT}))
    assert page.xpath("//blockquote/span[@lang]//text()") == ["28,90", "34,93"]


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_every_rule_is_documented(rule):
    assert rule.summary and rule.explanation and rule.example and rule.basis


def test_the_page_of_rules_is_up_to_date():
    page = Path(__file__).parents[2] / "docs" / "rules.md"
    assert page.read_text(encoding="utf-8") == rules_page(), "run `make schemas`"
