from datetime import date
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st
from validating import catalogue, findings, place, price

from tarifwerk.schema import Catalogue
from tarifwerk.schema.prices import ComponentKind, Role, Unit
from tarifwerk.schema.terms import TermKind
from tarifwerk.support import InputError, TarifwerkError
from tarifwerk.validate import RULES, load_accepted, report_html, validate

MISPRINT = price("energy_price", "28.90", "34.93")
ACCEPTED = '[[accepted]]\nkey = "fee:0123456789ab"\nreason = "Geprüft"\n'


def with_sister(checked, **fields):
    return checked.model_copy(update={"tariffs": [*checked.tariffs, checked.tariffs[0].model_copy(update=fields)]})


def test_a_key_survives_a_move_but_not_another_value():
    def key(*components):
        return findings("net-gross", catalogue(*components))[0].key

    moved = MISPRINT | {"evidence": place("34,93", start=900, end=905, page=2)}
    assert key(MISPRINT) == key(price("energy_price", "20.00", "23.80"), moved)
    assert key(MISPRINT) != key(MISPRINT | {"gross": "34.94"})
    assert key(MISPRINT) != key(MISPRINT | {"when": {"register": "nt"}})


def test_a_fault_that_tariffs_share_is_one_finding():
    report = validate(with_sister(catalogue(MISPRINT), id="werk/zwei"))
    assert [finding.tariffs for finding in report.findings] == [["werk/tarif", "werk/zwei"]]
    assert report.of("werk/zwei").count("error") == 1
    assert report.of("werk/drei").findings == []


def test_a_finding_is_accepted_by_a_file_or_a_review():
    [finding] = validate(catalogue(MISPRINT)).findings
    entry = {"key": finding.key, "rule": "net-gross", "reason": "known", "by": "desk", "at": "2026-01-01T00:00:00Z"}
    reviewed = catalogue(MISPRINT, review={"accepted": [entry]})
    for report in (validate(catalogue(MISPRINT), accepted={finding.key: "known"}), validate(reviewed)):
        assert report.findings == []
        assert [(one.key, one.reason) for one in report.accepted] == [(finding.key, "known")]


def test_a_day_that_is_asked_for_is_put_to_the_period_that_holds_it():
    old = catalogue(price("chp_levy", "0.275"), id="werk/tarif/2024-01-01", day="2024-01-01", valid_to="2024-12-31")
    new = catalogue(price("chp_levy", "0.277"), id="werk/tarif/2025-01-01").tariffs[0]
    both = old.model_copy(update={"tariffs": [*old.tariffs, new]})
    assert [one.tariff for one in findings("statutory-rate", both, as_of=date(2026, 1, 1))] == [new.id]
    assert len(findings("statutory-rate", old, as_of=date(2026, 1, 1))) == 1


def test_rules_are_chosen_by_their_ids():
    assert validate(catalogue(MISPRINT), ignore=["net-gross"]).findings == []
    assert validate(catalogue(), select=["sum", "fee"], ignore=["fee"]).rules == ["sum"]
    with pytest.raises(TarifwerkError, match='no rule "netgross"'):
        validate(catalogue(), ignore=["netgross"])


def test_a_document_without_a_tariff_is_not_passed_in_silence():
    report = validate(Catalogue(documents=catalogue().documents))
    assert {entry.rule for entry in report.not_checked} >= {one.id for one in RULES.values() if not one.per_document}


AMOUNTS = st.none() | st.sampled_from(["0", "-1.5", "0.277", "30.00", "35.70", "9" * 40, "0." + "0" * 40 + "1"])
IDS = st.sampled_from(["energy_price", "base_price", "total", "nothing"])
COMPONENTS = st.builds(
    price,
    st.sampled_from(get_args(ComponentKind)),
    AMOUNTS,
    AMOUNTS,
    st.sampled_from([None, *get_args(Unit)]),
    st.sampled_from(get_args(Role)),
    restates=st.none() | IDS,
    sum_of=st.none() | st.fixed_dictionaries({"plus": st.lists(IDS, max_size=2)}),
    when=st.fixed_dictionaries(
        {}, optional={"kwh_min": st.integers(-1, 10**7), "meters": st.just(["smart"]), "valid_to": st.dates()}
    ),
)
VALUES = st.sampled_from(["P0D", "P1M", "P9999Y", "P9999D", "9999-12-31", "2025-13-01", "none", "100", "", "1e9"])


@given(
    st.lists(COMPONENTS, max_size=4),
    st.dictionaries(st.sampled_from(get_args(TermKind)), VALUES),
    st.sampled_from([None, date.min, date(2025, 1, 1), date.max]),
    st.sampled_from([None, date.min, date(2026, 1, 1), date.max]),
    st.sampled_from([None, "19", "0", "-100"]),
)
def test_any_catalogue_that_loads_gives_a_report(components, terms, day, as_of, vat):
    checked = catalogue(*components, terms=terms, day=day, vat_rate=vat)
    report = validate(checked, as_of=as_of)
    assert len({finding.key for finding in report.findings}) == len(report.findings)
    assert all(finding.message.endswith((".", "?")) and finding.basis for finding in report.findings)
    assert "Contract check" in report_html(report, checked)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_accept_file_is_read_however_it_was_saved(tmp_path, encoding):
    path = tmp_path / "geprüfte Funde.toml"
    path.write_bytes(ACCEPTED.replace("\n", "\r\n").replace(" =", "\u00a0=").encode(encoding))
    assert load_accepted(path) == {"fee:0123456789ab": "Geprüft"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ACCEPTED.replace("Geprüft", " "), "gives no reason"),
        (ACCEPTED.replace("fee:", ""), "no key as the report prints it"),
        (ACCEPTED.replace("reason", "why"), "unknown field"),
        (ACCEPTED.replace("accepted", "ignore"), "not a list of accepted findings"),
        ("accepted = [1]", "entry 1"),
        ("fee:0123456789ab", "not valid TOML"),
    ],
)
def test_a_faulty_accept_file_is_refused_with_the_cause(tmp_path, content, cause):
    (tmp_path / "accepted.toml").write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=f"accepted.toml: .*{cause}"):
        load_accepted(tmp_path / "accepted.toml")
