"""Reads PDFs: their text layer where it can be trusted, and by OCR where it cannot."""

import pypdfium2

from ....support.errors import InputError
from ...document import Document
from ..layout import Page, lay_out
from .fonts import plain
from .opening import DamagedError, open_pdf
from .pages import PageReader
from .salvage import salvage_pages

__all__ = ["read_pdf"]


def read_pdf(content: bytes, document_id: str, file: str) -> Document:
    try:
        with open_pdf(content, file) as pdf:
            count, title = len(pdf), _title(pdf)
            pages, unread = _read_pages(pdf)
    except DamagedError:
        pages = salvage_pages(content)
        if not pages:
            raise
        count, title = pages[-1].number, ""
        unread = ["the PDF is damaged, and parts of it may be missing"]
    if lost := sorted(set(range(1, count + 1)) - {page.number for page in pages}):
        pages = sorted(pages + salvage_pages(content, lost), key=lambda page: page.number)
        unread += [f"page {number} is damaged" for number in lost]
    if not pages:
        raise InputError(file, "the PDF is damaged: none of its pages can be read")
    return lay_out(pages).build(document_id, "pdf", count, title, unread)


def _read_pages(pdf: pypdfium2.PdfDocument) -> tuple[list[Page], list[str]]:
    reader = PageReader(pdf)
    pages = []
    for number in range(1, len(pdf) + 1):
        try:
            pages.append(reader.read(number))
        except pypdfium2.PdfiumError:
            continue
    return pages, reader.unread


def _title(pdf: pypdfium2.PdfDocument) -> str:
    try:
        return " ".join(map(plain, pdf.get_metadata_value("Title").split()))
    except UnicodeError:
        return ""
