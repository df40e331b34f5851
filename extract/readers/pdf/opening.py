"""Opens a PDF, or says why it cannot be opened."""

from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2
import pypdfium2.raw as pdfium

from ....support.errors import InputError
from .native import LOCK

MOST_PAGES = 1000


@contextmanager
def open_pdf(content: bytes, file: str) -> Iterator[pypdfium2.PdfDocument]:
    with LOCK:
        try:
            pdf = pypdfium2.PdfDocument(content)
        except pypdfium2.PdfiumError as error:
            raise InputError(file, _cause(content, getattr(error, "err_code", None))) from error
        try:
            if len(pdf) > MOST_PAGES:
                raise InputError(file, f"the PDF has {len(pdf)} pages, and the limit is {MOST_PAGES}")
            if pdf.get_formtype() == pdfium.FORMTYPE_ACRO_FORM:
                pdf.init_forms()
            yield pdf
        finally:
            pdf.close()


def is_truncated(content: bytes) -> bool:
    return b"%%EOF" not in content.rstrip(b"\0 \r\n")[-4096:]


def _cause(content: bytes, code: int | None) -> str:
    if code == pdfium.FPDF_ERR_PASSWORD:
        return "the PDF is protected by a password; save a copy without one"
    if code == pdfium.FPDF_ERR_SECURITY:
        return "the PDF is encrypted in a way that cannot be opened; save a copy without encryption"
    if is_truncated(content):
        return "the PDF is truncated: its end is missing"
    return "the PDF is damaged, or has no pages"
