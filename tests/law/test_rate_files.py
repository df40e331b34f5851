import contextlib
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk.law import Law
from tarifwerk.support import InputError

NEXT_YEAR = """\
# Umlagen für 2027
[[chp_levy.series]]
known_until = 2027-12-31
values = [{ from = 2027-01-01, value = "0.500", basis = "§§ 10-12 EnFG" }]
"""
SERIES = "[[{}.series]]\n{}\nknown_until = 2026-06-30\nvalues = [{{ from = 2026-04-01, value = {} }}]\n"


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    def load(content):
        path = tmp_path_factory.getbasetemp() / "Sätze 2027.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return Law.load([path])

    return load


@pytest.mark.parametrize(
    "content",
    [
        NEXT_YEAR,
        NEXT_YEAR.encode("utf-8-sig"),
        NEXT_YEAR.encode("utf-16"),
        NEXT_YEAR.encode("cp1252"),
        NEXT_YEAR.replace("\n", "\r\n\r\n"),
        NEXT_YEAR.replace(" ", "\u00a0"),
        NEXT_YEAR.replace("0.500", "0,500"),
        NEXT_YEAR.replace('"0.500"', "0.500"),
    ],
)
def test_a_file_adds_next_years_levy_however_it_was_saved(load, content):
    rate = load(content).rate("chp_levy", date(2027, 6, 1), commodity="electricity")
    assert (str(rate.value), rate.unit, rate.basis, rate.title) == ("0.500", "ct/kWh", "§§ 10-12 EnFG", "KWKG-Umlage")


def test_an_override_leaves_the_days_around_it_and_the_built_in_law(load):
    law = load(SERIES.format("chp_levy", "", "1"))
    values = [str(law.rate("chp_levy", date(2026, month, 1)).value) for month in (3, 4, 6, 7)]
    assert values == ["0.446", "1", "1", "0.446"]
    assert Law.load().rate("chp_levy", date(2026, 5, 1)).value == Decimal("0.446")
    assert law.rate("chp_levy", date(2026, 5, 1), commodity="gas") is None


def test_an_override_for_one_commodity_leaves_the_other(load):
    law = load(SERIES.format("payment_due_floor", 'commodity = "gas"\nband = "special"', "3"))
    rates = [
        law.rate("payment_due_floor", date(2026, 5, 1), commodity=one, band="special") for one in ("gas", "electricity")
    ]
    assert [rate.value for rate in rates] == [3, 2]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        ("# nothing", "holds no rates"),
        ("item;value\nchp_levy;0,5", "not valid TOML"),
        (NEXT_YEAR.replace("chp_levy", "kwk"), "no such item"),
        (NEXT_YEAR.replace("known_until", "until"), "unknown key until"),
        (NEXT_YEAR.replace("2027-01-01", '"01.01.2027"'), "from must be a date"),
        (NEXT_YEAR.replace("2027-12-31", "2026-12-31"), "before known_until"),
        (NEXT_YEAR + NEXT_YEAR, "two series give a value for 2027-01-01"),
        ("[[chp_levy.series]]\nknown_until = 2027-12-31\nvalues = []", "at least one entry"),
        ("chp_levy = 0.5", "a table is expected"),
        (SERIES.format("chp_levy", 'band = "heatpump"', "0"), "no band heatpump"),
        (SERIES.format("metering_cap", "", "30"), "a band is needed"),
        (SERIES.format("chp_levy", 'commodity = "gas"', "1"), "does not apply to gas"),
        (SERIES.format("chp_levy", 'unit = "EUR/MWh"', "5"), "unit must be ct/kWh"),
        (SERIES.format("chp_levy", "", "-1"), "must not be negative"),
        (SERIES.format("notice_cap", 'band = "basic"', "1.5"), "whole number of weeks"),
        *((SERIES.format("chp_levy", "", value), "must be a number") for value in ('"0,5 ct"', "nan", "1e999", "true")),
    ],
)
def test_a_faulty_file_is_refused_with_its_name_and_the_cause(load, content, cause):
    with pytest.raises(InputError, match=f"Sätze 2027.toml: .*{cause}"):
        load(content)


@given(st.integers(0, len(NEXT_YEAR)), st.integers(0, 12), st.text('[]{}=,."-\n 019aef', max_size=6))
def test_a_damaged_file_gives_rates_or_a_clear_error(load, start, length, words):
    with contextlib.suppress(InputError):
        law = load(NEXT_YEAR[:start] + words + NEXT_YEAR[start + length :])
        assert all(rate.valid_from <= rate.valid_to and rate.value.is_finite() for rate in law.rates)
