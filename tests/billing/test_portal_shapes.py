"""Each shape gives the same quarter-hours, or a question. None gives other ones."""

import io
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import accumulate, groupby

import openpyxl
import pytest
from billing_cases import load

from tarifwerk.billing import LoadLayout, UnclearLayout, read_load
from tarifwerk.billing.clock import local_time, quarters
from tarifwerk.support import InputError, TarifwerkError

SUMMER, AUTUMN, SPRING = date(2025, 6, 2), date(2025, 10, 25), date(2025, 3, 29)


def intervals(first):
    """Two days of quarter-hours, as the fields of a row's format."""
    starts = range(*quarters(first, first + timedelta(days=1)))
    used = [20 + 37 * n % 800 for n in range(len(starts))]
    return [
        {
            "a": local_time(at), "b": local_time(at + 1), "utc": local_time(at).astimezone(UTC), "wh": wh, "w": 4 * wh,
            "kwh": wh / 1000, "reading": total, "rounded": total // 1000 * 1000,
            "day": "" if local_time(at).hour or local_time(at).minute else f"{local_time(at):%d.%m.%Y}",
        }
        for at, wh, total in zip(starts, used, list(accumulate(used, initial=10**7))[1:], strict=True)
    ]  # fmt: skip


def table(header, row, first=SUMMER):
    return "\n".join([header, *(row.format(**fields) for fields in intervals(first))]) + "\n"


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def read(content, **layout):
    return read_load("f", LoadLayout(**layout), content=content if isinstance(content, bytes) else content.encode())


def assert_right(curve, first=SUMMER):
    expected = load(str(first), 15, [Decimal(fields["wh"]) / 1000 for fields in intervals(first)])
    assert (curve.start, curve.values.tolist(), curve.known.all()) == (expected.start, expected.values.tolist(), True)


AT, IN_UTC = "{a:%d.%m.%Y %H:%M}", "{utc:%d.%m.%Y %H:%M}"
SHAPES = {
    "a day that ends at 00:00": ("Datum;Uhrzeit;Wh", "{a:%d.%m.%Y};{b:%H:%M};{wh}"),
    "the day written once": ("Datum;Uhrzeit;Wh", "{day};{a:%H:%M};{wh}"),
    "a dash before the time": ("Datum;Wh", "{a:%d.%m.%Y - %H:%M};{wh}"),
    "compact stamps": ("Zeit;Wh", "{a:%Y%m%d%H%M};{wh}"),
    "German days in UTC": ("Zeit;Wh", "{utc:%Y%m%dT%H%M%SZ};{wh}"),
    "UTC in a title": ("Zeitzone;UTC\nZeit;Wh", IN_UTC + ";{wh}"),
    "UTC of the export only": ("Erstellt am 1.12.2025 10:00 UTC\nZeit;Wh", AT + ";{wh}"),
    "UTC with an offset of zero": ("Beginn (UTC+00:00);Wh", IN_UTC + ";{wh}"),
    "UTC in a column": ("Beginn;Wh;Zeitzone", IN_UTC + ";{wh};UTC"),
    "camel case": ("startUtc;unitPrice;valueKwh", IN_UTC + ";0.3;{kwh}"),
    "power as energy an hour": ("Zeit;Lastgang [Wh/h]", AT + ";{w}"),
    "a unit in words": ("Zeit;Leistung in Watt", AT + ";{w}"),
    "a unit in each cell": ("Zeit;Verbrauch", AT + ";{wh} Wh"),
    "beside a solar plant": ("Zeit;Hausverbrauch (Wh);Netzbezug (W);eingespeist (Wh)", AT + ";999;{w};3"),
    "beside last year": ("Zeit;Verbrauch (W);Vorjahr (Wh)", AT + ";{w};7"),
    "a row for each direction": ("Zeit;OBIS;Wh", AT + ";1-1:1.29.0;{wh}\n" + AT + ";1-1:2.29.0;5"),
    "the reading after the interval": ("Zeit;Zählerstand (Wh);Verbrauch (Wh)", AT + ";{reading};{wh}"),
    "rounded readings": ("Bis;Zählerstand (Wh);Verbrauch (Wh)", "{b:%d.%m.%Y %H:%M};{rounded};{wh}"),
    "guarded cells": ("Zeit;Wh", '="' + AT + '";{wh}'),
    "quoted lines": ('"Zeit,kWh"', '"' + AT + ',{kwh}"'),
}


@pytest.mark.parametrize("first", [SUMMER, AUTUMN, SPRING])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_shape_gives_its_quarter_hours(shape, first):
    assert_right(read(table(*SHAPES[shape], first)), first)


@pytest.mark.parametrize("first", [SUMMER, AUTUMN, SPRING])
def test_a_row_for_each_day(first):
    ends = [f"{datetime.min + timedelta(minutes=15 * n):%H:%M}" for n in range(1, 97)]
    by_day = groupby(intervals(first), lambda fields: f"{fields['a']:%d.%m.%Y}")
    rows = [[day, *(str(fields["wh"]) for fields in group)] for day, group in by_day]
    assert_right(read("\n".join(map(";".join, [["Lastgang in Wh"], ["Datum", *ends], *rows]))), first)


def test_the_autumn_hours_2a_and_2b_need_no_order():
    rows = ["26.10.2025 02:00B;2", "26.10.2025 01:00;5", "26.10.2025 02:00A;1", "26.10.2025 03:00;3"]
    assert read("\n".join(["Beginn;kWh", *rows])).values[::4].tolist() == [n * 10**6 for n in (5, 1, 2, 3)]


def test_a_workbook_is_read_from_its_longest_table_and_the_sheets_that_continue_it():
    header, rows = ["Zeit", "Wh"], [[AT.format(**fields), fields["wh"]] for fields in intervals(SUMMER)]
    overview = [["Tag", "kWh"], ["02.06.2025", 40], ["03.06.2025", 41]]
    fed_in = [header, *([time, 1] for time, _ in rows)]
    assert_right(read(workbook(Tage=overview, Einspeisung=fed_in, a=[header, *rows[:90]], b=[header, *rows[90:]])))


def test_feed_in_is_not_billed_as_consumption():
    with pytest.raises(InputError, match="its rows are feed-in"):
        read(table("Zeit;Richtung;Wh", AT + ";Einspeisung;{wh}"))
    titled = table("Lastgang Einspeisung\nZeit;Wh", AT + ";{wh}")
    with pytest.raises(UnclearLayout, match="speaks of feed-in"):
        read(titled)
    assert_right(read(titled, column="2"))


@pytest.mark.parametrize("header", ["Beginn (UTC+1);Wh", "Alle Zeiten in Winterzeit\nBeginn;Wh"])
def test_a_zone_that_may_lack_summer_time_is_asked_for(header):
    with pytest.raises(UnclearLayout, match="--load-zone"):
        read(table(header, AT + ";{wh}"))
    assert_right(read(table(header, AT + ";{wh}"), zone="local"))


def test_a_zero_that_stands_for_a_missing_value_is_a_gap():
    rows = ["00:00;1;gültig", "00:15;0;Fehlender Wert", "00:30;0;Ersatzwert für fehlenden Wert", "00:45;0;gültig"]
    curve = read("\n".join(["Beginn;kWh;Status", *(f"02.06.2025 {row}" for row in rows)]))
    assert curve.known.tolist() == [True, False, True, True]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Wandlerfaktor: 30\nZeit;Wh", AT + ";{wh}"),
        ("Zähler 4711;Wandlerkonstante;30,00\nZeit;W", AT + ";{w}"),
        ("Zeit;Wandlerfaktor;Wh", AT + ";30;{wh}"),
        ("Zeit;Bezug in Wh (Wandlerfaktor 30)", AT + ";{wh}"),
    ],
)
def test_a_transformer_factor_is_asked_for(header, row):
    with pytest.raises(UnclearLayout, match="--load-factor") as question:
        read(table(header, row))
    assert question.value.choices == ["30", "1"]
    plain, multiplied = (read(table(header, row), factor=choice) for choice in ("1", "30"))
    assert_right(plain)
    assert multiplied.values.tolist() == (plain.values * 30).tolist()


def test_readings_are_multiplied_by_the_factor():
    curve = read("Zeit;Zählerstand kWh\n02.06.2025 00:00;100\n02.06.2025 00:15;102\n02.06.2025 00:30;105", factor=40)
    assert curve.values.tolist() == [kwh * 4 * 10**6 for kwh in (80, 120)]


@pytest.mark.parametrize(
    ("header", "row"),
    [("Wandlerfaktor: 1,0\nZeit;Wh", AT + ";{wh}"), ("Zeit;Wh;Wandlerfaktor", AT + ";{wh};1"),
     ("Zeit;Wh inkl. Wandlerfaktor", AT + ";{wh}")],
)  # fmt: skip
def test_no_question_where_no_factor_but_one_is_named(header, row):
    assert_right(read(table(header, row)))


@pytest.mark.parametrize("factor", [0, -3, "2,5", 100_001])
def test_an_impossible_factor_is_refused(factor):
    with pytest.raises(TarifwerkError, match="transformer factor"):
        LoadLayout(factor=factor)


def test_a_factor_that_may_be_a_thousand_is_not_taken_for_one():
    with pytest.raises(UnclearLayout, match=r"\(1\.000\)"):
        read(table("Wandlerfaktor: 1.000\nZeit;Wh", AT + ";{wh}"))
    with pytest.raises(UnclearLayout, match=r"\(1,000\)"):
        read(table("Transformer factor: 1,000\nZeit;Wh", AT + ";{wh}"))
