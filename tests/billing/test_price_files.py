import json

import pytest

from tarifwerk.billing import read_prices
from tarifwerk.billing.series import PER_EUR_MWH
from tarifwerk.support import InputError

GUI = '"MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)"\n'
SMARD = "Datum von;Datum bis;DE/AT/LU [€/MWh];Deutschland/Luxemburg [€/MWh] Originalauflösungen\n"


def read(text):
    series = read_prices("p", content=text.encode())
    return [value / PER_EUR_MWH if known else None for value, known in zip(series.values, series.known, strict=True)]


def gui_row(sequence, price, area="BZN|DE-LU"):
    return f'"29/10/2025 00:15:00 - 29/10/2025 00:30:00","{area}","Sequence Sequence {sequence}","{price}"\n'


def a44(points, curve="A03", sequence=1, zone="10Y1001A1001A82H", prologue=""):
    body = "".join(
        f"<Point><position>{n}</position><price.amount>{price}</price.amount></Point>" for n, price in points
    )
    tag = "classificationSequence_AttributeInstanceComponent.position"
    return f"""{prologue}<Publication_MarketDocument xmlns="urn:x"><type>A44</type><TimeSeries>
        <in_Domain.mRID>{zone}</in_Domain.mRID><{tag}>{sequence}</{tag}><curveType>{curve}</curveType>
        <Period><timeInterval><start>2025-10-05T22:00Z</start><end>2025-10-05T23:00Z</end></timeInterval>
        <resolution>PT15M</resolution>{body}</Period></TimeSeries></Publication_MarketDocument>"""


def smard_hour(day):
    rows = [f"{day} 00:{15 * n:02};{day} 00:{15 * n + 14}:59;7;{'-' if n else '1.050,25'}" for n in range(4)]
    return SMARD + "\n".join(rows)


def test_only_sequence_1_counts():
    assert read(GUI + gui_row(2, "62.74") + gui_row(1, "62.10")) == [None, 62.10, None, None]


def test_omitted_points_are_carried_to_the_end_of_the_period_only_in_a03():
    assert read(a44([(1, 50), (3, 60)])) == [50, 50, 60, 60]
    assert read(a44([(1, 50), (3, 60)], curve="A01")) == [50, None, 60, None]


def test_smards_lone_price_covers_the_hour_only_while_the_auction_was_hourly():
    assert read(smard_hour("30.09.2025")) == [1050.25] * 4
    assert read(smard_hour("01.10.2025")) == [1050.25, None, None, None]


def test_the_marked_autumn_hour_of_entsoe():
    stamps = ["02:30:00 (CEST)", "02:45:00 (CEST)", "02:00:00 (CET)", "02:15:00 (CET)"]
    rows = [
        f'"26/10/2025 {stamps[n]} - 26/10/2025 {stamps[n + 1]}","BZN|DE-LU","Without Sequence","{n}"' for n in range(3)
    ]
    assert read(GUI + "\n".join(rows))[2:6] == [0, 1, 2, None]


@pytest.mark.parametrize(
    ("header", "cell"), [("eur_per_mwh", "84.7"), ("Preis in ct/kWh", "8.47"), ("EUR/kWh", "0.0847")]
)
def test_units(header, cell):
    assert read(f"start,{header}\n2025-07-01T00:00+02:00,{cell}\n2025-07-01T01:00+02:00,0") == [84.7] * 4 + [0] * 4


def test_a_file_may_go_from_hours_to_quarter_hours():
    times = [1759183200 + 3600 * n for n in range(24)] + [1759269600 + 900 * n for n in range(96)]
    found = read(json.dumps({"unix_seconds": times, "price": list(range(120)), "unit": "EUR / MWh"}))
    assert found[92:98] == [23, 23, 23, 23, 24, 25] and None not in found


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GUI + gui_row(2, "62.74"), "EXAA"),
        (a44([(1, 50)], sequence=2), "EXAA"),
        (GUI + gui_row(1, "62.74", "BZN|AT"), "not for the zone DE-LU"),
        (a44([(1, 50)], zone="10YAT-APG------L"), "not for the zone DE-LU"),
        ('{"data": [], "url": "/at/v1/marketdata"}', "Austria"),
        ("von;Österreich [€/MWh]\n01.07.2025 00:00;1\n01.07.2025 01:00;1", "none for the zone DE-LU"),
        ("von;Preis brutto ct/kWh\n01.07.2025 00:00;1\n01.07.2025 01:00;1", "net day-ahead"),
        ("von;Preis\n01.07.2025 00:00;1\n01.07.2025 01:00;1", "unit"),
        (a44([(1, "&x;")], prologue='<!DOCTYPE a [<!ENTITY x "5">]>'), "entities"),
        (a44([(1, 50)])[:200], "damaged XML"),
        ('{"unix_seconds": [1e999999999], "price": [1], "unit": "EUR/MWh"}', "not the prices"),
        ('{"a":' * 100_000, "not the prices"),
    ],
    ids=lambda value: value[:20],
)
def test_unfit_prices_are_refused_with_the_reason(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def summer_day(header, row="02.06.2025 {0:02}:00;{0}", first=0):
    return "\n".join([header, *map(row.format, range(first, first + 24))])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (summer_day("EXAA 10:15\nZeit;EUR/MWh"), "EXAA"),
        (summer_day("Day-Ahead Österreich\nZeit;EUR/MWh"), "another zone"),
        (summer_day("Country;Zeit;EUR/MWh", "Austria;02.06.2025 {0:02}:00;{0}"), "Austria"),
        (summer_day("Alle Preise brutto\nZeit;ct/kWh"), "hold VAT"),
        (summer_day("Zeit;ct/kWh inkl. USt"), "net day-ahead prices"),
        (summer_day("MTU (EET/EEST);EUR/MWh"), "foreign time zone"),
        (summer_day("Zeit;EUR/MWh", first=1), "start or end"),
    ],
)
def test_what_a_title_or_the_times_say_against_the_prices_is_heeded(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("header", "first", "hours_later"),
    [
        ("Zeit;EUR/MWh ohne MwSt", 0, 0),
        ("startsAt;priceEurPerMwh", 0, 0),
        ("Zeitzone: UTC\nZeit;EUR/MWh", 0, 2),
        ("Ende;EUR/MWh", 1, 0),
    ],
)
def test_the_header_and_title_place_the_prices(header, first, hours_later):
    midnight = read_prices("p", content=summer_day("start;EUR/MWh").encode()).start
    series = read_prices("p", content=summer_day(header, first=first).encode())
    assert (series.start - midnight, series.values[0]) == (4 * hours_later, first * PER_EUR_MWH)
