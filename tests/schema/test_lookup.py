import pytest

from tarifwerk.schema import Catalogue, Tariff, find_tariff
from tarifwerk.schema.lookup import find_versions
from tarifwerk.support import TarifwerkError

CATALOGUE = Catalogue(
    tariffs=[
        Tariff(id="gruenau/gas/2026-01-01", name="Gas", valid_from="2026-01-01"),
        Tariff(id="gruenau/gas/2025-01-01", name="Gas", valid_from="2025-01-01"),
        Tariff(id="gruenau/oeko", name="Öko"),
        Tariff(id="gruenau/oeko-plus", name="Öko Plus"),
    ]
)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("gruenau/oeko", "gruenau/oeko"),
        ("ÖKO", "gruenau/oeko"),
        ("O\u0308ko\u00a0 plus", "gruenau/oeko-plus"),
        ("gas/2025", "gruenau/gas/2025-01-01"),
        ("Plus Gruenau", "gruenau/oeko-plus"),
    ],
)
def test_a_whole_name_or_a_unique_part_finds_a_tariff(query, found):
    assert find_tariff(CATALOGUE, query).id == found


@pytest.mark.parametrize(
    ("query", "problem"), [("oeko", "fits several"), ("wasser", "no tariff fits"), (None, "--tariff")]
)
def test_any_other_query_lists_the_choices(query, problem):
    with pytest.raises(TarifwerkError, match=f"(?s){problem}.*gruenau/oeko-plus"):
        find_tariff(CATALOGUE, query)


def test_the_only_tariff_needs_no_query():
    assert find_tariff(Catalogue(tariffs=CATALOGUE.tariffs[:1])) == CATALOGUE.tariffs[0]
    with pytest.raises(TarifwerkError, match="holds no tariff"):
        find_tariff(Catalogue())


def test_versions_come_oldest_first():
    assert [one.valid_from.year for one in find_versions(CATALOGUE, "gas")] == [2025, 2026]
