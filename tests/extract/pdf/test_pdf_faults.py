import contextlib
import io

import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reportlab.lib.pdfencrypt import StandardEncryption
from sheets import PRICES, Sheet, blocks

from tarifwerk.extract.readers.pdf import read_pdf
from tarifwerk.extract.readers.rendering import render_page
from tarifwerk.support.errors import InputError

GOOD = Sheet(pageCompression=0).prices().content()


def read(content):
    return read_pdf(content, "sheet", "preise.pdf")


def test_an_owner_password_is_no_obstacle():
    assert Sheet(encrypt=StandardEncryption("", "owner", canCopy=0)).prices().blocks() == [PRICES]


def test_a_user_password_is_named():
    with pytest.raises(InputError, match=r"preise\.pdf: .*password"):
        read(Sheet(encrypt="secret").prices().content())


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_truncated_file_is_named(share):
    with pytest.raises(InputError, match=r"preise\.pdf: .*truncated"):
        read(GOOD[: int(share * len(GOOD))])


def test_a_file_cut_off_in_a_later_revision_is_truncated():
    with pytest.raises(InputError, match="truncated"):
        read(GOOD + b"9 0 obj\n<< /Length 900 >>\nstream\nBT")


def test_a_damaged_file_is_named():
    with pytest.raises(InputError, match=r"preise\.pdf: .*damaged"):
        read(b"%PDF-1.4\n" + bytes(range(256)) + b"startxref\n9\n%%EOF")


def test_pages_are_salvaged_where_their_list_is_broken():
    document = read(GOOD.replace(b"/Kids", b"/Kidz"))
    assert blocks(document) == [PRICES]
    assert "damaged" in document.unread[0]


def test_too_many_pages_are_refused():
    pdf, file = pypdfium2.PdfDocument.new(), io.BytesIO()
    for _ in range(1001):
        pdf.new_page(10, 10).close()
    pdf.save(file)
    with pytest.raises(InputError, match="1001 pages, and the limit is 1000"):
        read(file.getvalue())


def test_each_page_is_closed_before_the_next_is_opened(monkeypatch):
    opened, load = [], pypdfium2.PdfDocument.get_page

    def watched(pdf, index):
        assert not any(page.raw for page in opened)
        opened.append(load(pdf, index))
        return opened[-1]

    monkeypatch.setattr(pypdfium2.PdfDocument, "get_page", watched)
    sheet = Sheet()
    for _ in range(3):
        sheet.prices().next_page()
    assert sheet.read().pages == len(opened) == 3


def test_a_blank_page_is_not_unread():
    sheet = Sheet().prices()
    sheet.next_page()
    sheet.next_page()
    assert (sheet.read().pages, sheet.read().unread) == (2, [])


def test_rendering_a_page_that_is_not_there():
    with pytest.raises(InputError, match="no page 2"):
        render_page(GOOD, 2)


@given(st.lists(st.tuples(st.integers(8, len(GOOD) - 1), st.sampled_from(b"0189-. /<(x")), min_size=1, max_size=6))
def test_damage_gives_a_document_or_a_clear_error(changes):
    content = bytearray(GOOD)
    for position, byte in changes:
        content[position] = byte
    with contextlib.suppress(InputError):
        assert read(bytes(content)).pages >= 1
