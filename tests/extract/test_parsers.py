"""Whatever the text, a parser gives a value or a clear error."""

import contextlib
from decimal import Decimal

from documents import catalogue_of, read
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk.extract.lexicon import fold
from tarifwerk.extract.quantities.amounts import find_figures
from tarifwerk.extract.quantities.bands import Band, find_bands
from tarifwerk.extract.quantities.dates import find_dates
from tarifwerk.schema.storage import catalogue_json
from tarifwerk.support import InputError

WORDS = """Strom Arbeitspreis Grundpreis Stromsteuer Summe davon zzgl. netto brutto HT NT Mahnung Bonus Stufe bis ab
über kWh ct/kWh €/Jahr € % Uhr Monat Frist kündigen gültig der die und 0 1 12 24:00 2.500 30,00 35,70 -1,5 0,00
31.02.2025 01.01.2025 1. § * ¹ ( ) - : ; | # Börsenpreis stündlich iMSys Modul Einwohner 999999999999"""
MARKUP = [
    "<table>",
    "<tr>",
    "<td>",
    "<td colspan=3>",
    "<th rowspan=9>",
    "</table>",
    "<li>",
    "<dt>",
    "<dd>",
    "<h2>",
    "<div>",
]
GAPS = st.sampled_from([" ", " ", " ", "", "\t", "\n", "\n\n", "    "])


def texts(words):
    pieces = st.lists(st.tuples(st.sampled_from(words), GAPS), min_size=10, max_size=80)
    return pieces.map(lambda pairs: "".join(map("".join, pairs)))


def german(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


@given(st.integers(1, 10**7), st.integers(2, 4))
def test_an_amount_keeps_its_digits(units, places):
    amount = Decimal(units).scaleb(-places)
    (figure,) = find_figures(f"Es kostet {german(amount)} € im Jahr.")
    assert (str(figure.value), figure.unit.period) == (str(amount), "year")


@given(st.integers(1, 10**6), st.integers(1, 10**6))
def test_a_band_keeps_its_ends(low, width):
    (found,) = find_bands(f"uber {german(low)} bis {german(low + width)} kwh")
    assert found.band == Band(low + 1, low + width)


@given(st.dates().filter(lambda day: 1900 < day.year < 2100), st.sampled_from(["%d.%m.%Y", "%Y-%m-%d"]))
def test_a_date_is_read_back(day, spelling):
    assert [found.day for found in find_dates(f"ab {day:{spelling}} gilt")] == [day]


@given(st.text() | st.text("0123456789.,-€ kWhct/olis", max_size=40))
def test_quantities_lie_inside_the_text(text):
    for found in (*find_figures(text, noisy=True), *find_dates(text), *find_bands(fold(text))):
        assert 0 <= found.start < found.end <= len(text)


@given(texts(WORDS.split()) | texts(WORDS.split() + 3 * MARKUP).map("<html>{}".format))
def test_any_jumble_gives_a_catalogue_whose_evidence_is_true(text):
    content = f"{text}\nDie Preise für den Strom."
    with contextlib.suppress(InputError):
        catalogue, as_read = catalogue_of(content), read(content).text
        assert catalogue_json(catalogue)
        for tariff in catalogue.tariffs:
            for evidence in (one for component in tariff.components for one in component.evidence):
                assert as_read[evidence.start : evidence.end] == evidence.text
