"""Reads PDFs: their text layer where it can be trusted, and by OCR where it cannot."""

from contextlib import closing

from ...document import Document
from ..layout import lay_out
from .opening import open_pdf
from .pages import read_page

__all__ = ["read_pdf"]


def read_pdf(content: bytes, document_id: str, file: str) -> Document:
    pages = []
    unread: list[str] = []
    with open_pdf(content, file) as pdf:
        for index in range(len(pdf)):
            with closing(pdf[index]) as page:
                pages.append(read_page(pdf, page, index + 1, unread))
        title = pdf.get_metadata_value("Title")
    return lay_out(pages).build(document_id, "pdf", len(pages), title, unread)
