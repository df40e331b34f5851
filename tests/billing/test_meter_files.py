import io
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import openpyxl
import pytest
from billing_cases import load

from tarifwerk.billing import LoadLayout, UnclearLayout, read_load
from tarifwerk.billing.clock import BERLIN
from tarifwerk.support import InputError

HOUR = timedelta(hours=1)
WATT_HOURS = [250 + 37 * (hour % 7) + 1000 * (hour == 3) for hour in range(25)]


def hours(day, count):
    start = datetime.fromisoformat(day).replace(tzinfo=BERLIN).astimezone(UTC)
    return [
        ((start + n * HOUR).astimezone(BERLIN), (start + (n + 1) * HOUR).astimezone(BERLIN), WATT_HOURS[n])
        for n in range(count)
    ]


def file(header, row, day="2024-10-27", count=25):
    rows = (
        row.format(
            a=a,
            b=b,
            iso=a.isoformat(),
            utc=a.astimezone(UTC),
            unix=int(a.timestamp()),
            wh=wh,
            kwh=wh / 1000,
            de=str(wh / 1000).replace(".", ","),
        )
        for a, b, wh in hours(day, count)
    )
    return "\n".join([header, *rows]) + "\n"


def read(text, **layout):
    return read_load("Zähler 1.csv", LoadLayout(**layout), content=text if isinstance(text, bytes) else text.encode())


def assert_is_the_day(curve, day="2024-10-27", count=25):
    expected = load(day, 60, [Decimal(wh) / 1000 for wh in WATT_HOURS[:count]])
    assert (curve.start, curve.values.tolist(), curve.known.all()) == (expected.start, expected.values.tolist(), True)


GERMAN = ("Datum;Verbrauch (kWh)", "{a:%d.%m.%Y %H:%M};{de}")


@pytest.mark.parametrize(("day", "count"), [("2024-10-27", 25), ("2024-03-31", 23), ("2024-07-14", 24)])
@pytest.mark.parametrize(
    "shape",
    [
        GERMAN,
        ("start,kwh", "{iso},{kwh}"),
        ("Start,Verbrauch k Wh", "{iso},{kwh}"),
        ("Messzeitpunkt;kWh;Ersatzwert", "{b:%d.%m.%Y %H:%M};{de};"),
        ("Messzeitpunkt;kWh;Ersatzwert", "{b:%d.%m.%Y %H:%M};;{de}"),
        ("Datum;von;bis;Energie [Wh]", "{a:%d.%m.%y;%H:%M:%S};{b:%H:%M:%S};{wh}"),
        ("Datum;Uhrzeit;Leistung (kW)", "{a:%d.%m.%Y;%H:%M} Uhr;{de}"),
        ("Tag|Intervall|Wert|Einheit", "{a:%Y-%m-%d|%H:%M}-{b:%H:%M}|{kwh}|kWh"),
        ("Ende;Beginn;kWh", "{b:%d.%m.%Y %H:%M};{a:%d.%m.%Y %H:%M};{de}"),
        ("Start (UTC)\tPower (W)", "{utc:%Y-%m-%d %H:%M:%S}\t{wh}"),
        ("timestamp_start,energy_wh", "{unix}000,{wh}"),
        ("Start,Usage (kWh),Cost (EUR)", '"{a:%b %d, %Y %I:%M %p}",{kwh},0.5'),
        ("Start,kWh", '{a:%m/%d/%Y %H:%M},"{de}"'),
        ("Zählpunkt;Zeit;Einspeisung (kWh);Bezug (kWh)", "50120962;{a:%d.%m.%Y %H:%M};9;{de}"),
        ("Lastgang\nZeitraum;01.01.2024;31.12.2024\nEinheit: Wh\n\nZeit;Wert", "{a:%d.%m.%Y %H:%M};{wh}"),
    ],
)
def test_layouts_across_both_clock_changes(shape, day, count):
    assert_is_the_day(read(file(*shape, day, count)), day, count)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: ("Zähler €\n" + text).encode("cp1252"),
        lambda text: text.replace("\n", "\r\n;\r\n"),
        lambda text: text.replace(" ", "\u00a0").upper(),
        lambda text: "sep=;\n" + text.replace(";", " ; ") + "Summe;9,9\n",
        lambda text: "\n".join(text.splitlines()[:1] + text.splitlines()[:0:-1]),
        lambda text: text + text.splitlines()[-1],
    ],
)
def test_however_it_was_saved(saved):
    assert_is_the_day(read(saved(file(*GERMAN))))


@pytest.mark.parametrize("cells", [lambda a: [a], lambda a: [a.date(), a.time()]])
def test_a_workbook_with_real_dates_behind_a_cover_sheet(cells):
    workbook, out = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(["Deckblatt"])
    sheet = workbook.create_sheet()
    sheet.append(["Zeit"] * len(cells(datetime.min)) + ["kWh"])
    for start, _, watt_hours in hours("2024-10-27", 25):
        sheet.append([*cells(start.replace(tzinfo=None)), watt_hours / 1000])
    workbook.save(out)
    assert_is_the_day(read(out.getvalue()))


def test_home_assistants_wide_table():
    day = hours("2024-10-27", 25)
    stamps = "".join(f",{a.astimezone(UTC):%Y-%m-%dT%H}:{minute}:00.000Z" for a, _, _ in day for minute in ("00", "05"))
    values = "".join(f",{wh / 1000}," for _, _, wh in day)
    assert_is_the_day(read(f"entity_id,type,unit{stamps}\na,grid_return,kWh,9\nb,grid_consumption,kWh{values}"))


def test_columns_can_be_added():
    assert read("von;HT kWh;NT kWh\n01.07.2025 05:00;;2\n01.07.2025 06:00;3;", column="HT+NT").kwh == 5


def test_a_damaged_first_cell_does_not_switch_to_another_column():
    with pytest.raises(InputError, match="row 2"):
        read("von;Zählerstand (Wh);Leistung (W)\n01.07.2025 05:00;#REF!;2\n01.07.2025 06:00;3;2")


def test_ends_written_as_the_start_plus_the_step():
    rows = [f"31.03.2024 {start.hour + 1:02}:00;{wh}" for start, _, wh in hours("2024-03-31", 23)]
    assert_is_the_day(read("\n".join(["bis;Wh", *rows])), "2024-03-31", 23)


def test_readings_become_differences_and_a_pause_a_gap():
    rows = [f"01.07.2025 {hour:02}:00;{1000 + hour**2},5" for hour in (0, 1, 2, 3, 6, 7)]
    curve = read("\n".join(["Zeit;Zählerstand (kWh)", *rows]))
    assert curve.kwh == 9 + 13
    assert curve.gaps(curve.start, curve.start + 28) == "from 2025-07-01 03:00 to 2025-07-01 06:00"


def test_ten_minute_rows_straddle_quarter_hours():
    curve = read("start,wh\n2025-07-01T00:00Z,100\n2025-07-01T00:10Z,300\n2025-07-01T00:20Z,50")
    assert (curve.values // 4000).tolist() == [250, 200]


@pytest.mark.parametrize(
    "text",
    [
        "Monat;kWh\n01.01.2025;300\n01.02.2025;280",
        "von;bis;kWh\n01.01.2025;31.01.2025;300\n01.02.2025;28.02.2025;280",
        "von;bis;kWh\n01.01.2025;01.02.2025;300\n01.02.2025;01.03.2025;280",
        "Datum;Zählerstand kWh\n01.01.2025;1000\n19.01.2025;1200\n01.03.2025;1580",
    ],
)
def test_coarse_files(text):
    curve = read(text)
    assert (str(curve.first_day), str(curve.last_day), curve.kwh, curve.known.all()) == (
        "2025-01-01",
        "2025-02-28",
        580,
        True,
    )


def test_a_missing_or_empty_row_is_a_gap():
    lines = file(*GERMAN, "2024-07-14", 24).splitlines()
    curve = read("\n".join([*lines[:5], lines[6].split(";")[0] + ";-", *lines[7:]]))
    assert curve.gaps(curve.start, curve.start + 96) == "from 2024-07-14 04:00 to 2024-07-14 06:00"


@pytest.mark.parametrize(
    ("text", "field", "answer"),
    [
        (file("Zeit;Wert", GERMAN[1]), "unit", "kWh"),
        (file("Zeit;A (kWh);B (kWh)", GERMAN[1] + ";7"), "column", "2"),
        (file(*GERMAN, count=20), "stamps", "start"),
        (file("Beginn;Wh", "{utc:%d.%m.%Y %H:%M};{wh}", "2024-03-31", 23), "zone", "utc"),
        ("von;Wh\n01.07.2025 00:00;1.250\n01.07.2025 01:00;980", "decimal", "comma"),
        ("von;kWh\n" + "".join(f"01.07.2025 0{hour}:00;10{hour}\n" for hour in range(9)), "values", "register"),
    ],
)
def test_what_cannot_be_told_is_asked_for(text, field, answer):
    with pytest.raises(UnclearLayout, match=f"Zähler 1.csv: .*--load-{field}") as question:
        read(text)
    assert question.value.field == field and answer in question.value.choices
    assert read(text, **{field: answer}).kwh > 0


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("2025-07-01 00:00,0,25\n2025-07-01 01:00,0,5", "decimal comma"),
        ("2025-07-01 00:00,1\n2025-07-01 01:00,x", 'row 3: "x" is not a number'),
        ("2025-07-01 00:00,1\n2025-07-01 01:00,1\n2025-07-41 02:00,1", "row 4"),
        ("2025-07-01 00:00,1\n2025-07-01 00:00,2\n2025-07-01 01:00,1", "two different values"),
        ("2025-07-01 00:00,1\n2025-07-01 01:00,-1", "negative"),
        ("2025-07-01 00:00,1\n2025-07-01 01:00,9999999", "limit"),
        ("01/07/2025 00:00,1\n01/07/2025 01:00,1", "day or the month first"),
        ("1995-07-01 00:00,1\n1995-07-01 01:00,1\n2025-07-01 01:00,1", "20 years"),
        ("", "no table"),
    ],
)
def test_a_faulty_file_is_refused_with_its_cause(rows, cause):
    with pytest.raises(InputError, match=cause):
        read("start,kwh\n" + rows)


def mscons(*series, end="UNT+9+1'"):
    times = "DTM+163:2025070100{:02}?+02:303'DTM+164:2025070100{:02}?+02:303'"
    body = "".join(
        f"LOC+172+{place}'PIA+5+1-1?:{obis}:SRW'"
        + "".join(f"QTY+{one}'" + times.format(15 * n, 15 * n + 15) for n, one in enumerate(values))
        for place, obis, *values in series
    )
    return f"UNA:+,? 'UNB+UNOC:3+1:500+2:500+250702:1200+R'UNH+1+MSCONS:D:04B:UN:2.4c'{body}{end}"


def test_mscons_takes_the_energy_drawn_and_leaves_a_gap_for_an_unusable_value():
    curve = read(mscons(("A", "2.29.0", "220:9"), ("A", "1.29.0", "220:1,415", "20:5", "Z18:2")))
    assert (str(curve.kwh), curve.known.tolist()) == ("3.415", [True, False, True])


def test_mscons_with_two_locations_or_cut_off():
    two = mscons(("A", "1.29.0", "220:1"), ("B", "1.29.0", "220:2"))
    with pytest.raises(UnclearLayout):
        read(two)
    assert read(two, column="B").kwh == 2
    with pytest.raises(InputError, match="cut off"):
        read(mscons(("A", "1.29.0", "220:1"), end=""))
