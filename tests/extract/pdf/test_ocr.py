import io
import re
from types import SimpleNamespace

import pytest
from PIL import Image, ImageFilter
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from sheets import PRICES, Sheet, blocks, evidence

from tarifwerk.extract.readers.ocr import read_image
from tarifwerk.extract.readers.ocr.lookalikes import mend_lookalikes
from tarifwerk.extract.readers.pdf import read_pdf
from tarifwerk.extract.readers.rendering import render_page
from tarifwerk.support.errors import InputError

SIZE = (595, 220)
TITLE = "Preise für die Lieferung von Strom an Haushalte"
SENTENCE = "Der Vertrag läuft ein Jahr und kann danach mit einer Frist von einem Monat beendet werden."


@pytest.fixture(scope="module")
def scan():
    """A ruled table with a white-on-dark header and a shaded row."""
    sheet = Sheet(SIZE)
    sheet.text(50, 60, TITLE, 13)
    sheet.fill(45, 107, 420, 125, 0.2)
    sheet.fill(45, 143, 420, 161, 0.75)
    sheet.grid([45, 260, 340, 420], [107, 125, 143, 161])
    sheet.row(138, *PRICES[1])
    sheet.row(156, *PRICES[2])
    sheet.canvas.setFillGray(1)
    sheet.row(120, "", *PRICES[0])
    return render_page(sheet.content(), 1, 3).convert("L")


def saved(image, format="PNG", **options):
    file = io.BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def read(content):
    return read_image(content, "scan", "scan.png")


def test_shaded_and_ruled_rows_are_read_and_say_so(scan):
    document = read(saved(scan))
    assert blocks(document) == [TITLE, PRICES]
    assert all(place.ocr for place in document.places)
    assert (document.format, document.pages, document.unread) == ("image", 1, [])


@pytest.mark.parametrize("degrees", [1.7, 90, 181])
def test_a_skewed_or_turned_scan_gives_boxes_on_the_image_as_it_is(scan, degrees):
    turned = scan.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    content = saved(turned.filter(ImageFilter.GaussianBlur(0.7)), "JPEG", quality=60)
    document = read(content)
    assert blocks(document) == [TITLE, PRICES]
    marked = render_page(content, 1, 1).convert("L").crop(evidence(document, "Lieferung").box)
    assert sum(marked.histogram()[:160]) > 0.1 * marked.width * marked.height


def test_every_page_of_a_tiff_is_read_and_noise_is_unread(scan):
    blot = Image.radial_gradient("L").resize((900, 300))
    document = read(saved(scan, "TIFF", save_all=True, append_images=[blot]))
    assert blocks(document) == [TITLE, PRICES]
    assert (document.pages, document.unread) == (2, ["page 2 has an image with no legible text"])


def test_a_raised_mark_is_not_read_as_a_digit():
    sheet = Sheet(SIZE)
    sheet.text(50, 60, TITLE, 13)
    sheet.row(120, "Arbeitspreis", "31,88")
    sheet.text(330.5, 116.5, "2", 6.5)
    assert blocks(read(saved(render_page(sheet.content(), 1, 4))))[1] == [["Arbeitspreis", "31,88²"]]


def test_grey_small_print_with_a_section_sign():
    line = "Die Umlage nach § 19 Absatz 2 beträgt zurzeit 1,558 ct/kWh."
    sheet = Sheet(SIZE)
    sheet.canvas.setFillGray(0.62)
    sheet.text(50, 100, line, 7)
    assert blocks(read(saved(render_page(sheet.content(), 1, 3)))) == [line]


def test_a_scanned_page_in_a_pdf(scan):
    sheet = Sheet(SIZE)
    sheet.picture(scan, 0, 0, *SIZE)
    document = sheet.read()
    assert blocks(document) == [TITLE, PRICES]
    assert evidence(document, "31,88").ocr
    assert evidence(document, "31,88").box == pytest.approx((305, 131, 330, 140), abs=2)


def test_a_pasted_price_table_is_read_among_the_text(scan):
    sheet = Sheet((595, 420))
    sheet.text(50, 90, SENTENCE)
    sheet.picture(scan.crop((120, 300, 1290, 500)), 40, 120, 430, 187)
    sheet.text(50, 230, "Eine Mahnung kostet 2,50 € und eine Kopie 4,00 €.")
    document = sheet.read()
    assert blocks(document)[:2] == [SENTENCE, PRICES]
    assert [evidence(document, text).ocr for text in ("Vertrag", "31,88", "2,50")] == [False, True, False]


def test_a_scanners_hidden_text_is_used_and_says_so(scan):
    sheet = Sheet(SIZE)
    sheet.picture(scan, 0, 0, *SIZE)
    sheet.lines(50, 60, [SENTENCE, SENTENCE], mode=3)
    document = sheet.read()
    assert document.text.split() == 2 * SENTENCE.split()
    assert all(place.ocr for place in document.places)


@pytest.mark.parametrize("garble", [lambda code: code + 0xE000, lambda code: code - 29 if code > 32 else code])
def test_a_garbled_text_layer_is_read_by_ocr(garble):
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    sheet = Sheet(SIZE, pageCompression=0).prices(font="Vera")
    sheet.text(50, 60, SENTENCE, font="Vera")
    content = re.sub(rb"(<\w\w> )<(\w{4})>", lambda m: m[1] + b"<%04X>" % garble(int(m[2], 16)), sheet.content())
    document = read_pdf(content, "sheet", "sheet.pdf")
    assert blocks(document) == [SENTENCE, PRICES]
    assert evidence(document, "31,88").ocr


def test_the_outlined_price_sheet_comes_out_with_all_its_rows(shared):
    path = shared / "documents" / "sw-lemgo_strom-grundversorgung_2025.pdf"
    tables = [block for block in blocks(read_pdf(path.read_bytes(), "sheet", path.name)) if isinstance(block, list)]
    figures = [[text for text in row if re.fullmatch(r"\d+,\d+", text)] for table in tables for row in table]
    assert [" ".join(row) for row in figures if row] == [
        *("74,53 14,16 88,69", "57,72 10,97 68,69", "31,789 6,040 37,829", "1,590", "0,277", "1,558", "0,816", "2,050"),
        *("59,00", "9,370", "8,56", "15,661 67,56", "6,97", "16,128", "20,00 3,80 23,80", "20,00 3,80 23,80"),
    ]


def test_broken_and_oversized_images_are_named(scan):
    for content in (saved(scan)[:2000], b"\x89PNG\r\n\x1a\n" + bytes(50)):
        with pytest.raises(InputError, match=r"scan\.png: the image is damaged"):
            read(content)
    with pytest.raises(InputError, match="150 million pixels"):
        read(saved(Image.new("1", (13000, 12000))))
    dot = Image.new("1", (8, 8))
    with pytest.raises(InputError, match="61 pages"):
        read(saved(dot, "TIFF", save_all=True, append_images=[dot] * 60))


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("0,55 Cv/kWh", "0,55 ct/kWh"),
        ("Grundpreis [Ela]", "Grundpreis [€/a]"),
        ("nach 819 StromNEV", "nach §19 StromNEV"),
        ("819 Euro für Manuela", "819 Euro für Manuela"),
    ],
)
def test_lookalikes_are_mended(read, meant):
    line = [SimpleNamespace(text=word) for word in read.split()]
    mend_lookalikes(line)
    assert " ".join(word.text for word in line) == meant
