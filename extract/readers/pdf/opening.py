"""Opens a PDF, or says why it cannot be opened."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2
import pypdfium2.raw as pdfium

from ....support.errors import InputError
from .native import LOCK

MOST_PAGES = 1000

_OBJECT = re.compile(rb"\d \d obj\b")


class DamagedError(InputError):
    """The file is complete and not locked, but pdfium cannot make sense of it."""


@contextmanager
def open_pdf(content: bytes, file: str) -> Iterator[pypdfium2.PdfDocument]:
    if _is_truncated(content):
        raise InputError(file, "the PDF is truncated: its end is missing")
    with LOCK:
        try:
            pdf = pypdfium2.PdfDocument(content)
        except pypdfium2.PdfiumError as error:
            raise _refusal(file, getattr(error, "err_code", None)) from error
        try:
            if len(pdf) > MOST_PAGES:
                raise InputError(file, f"the PDF has {len(pdf)} pages, and the limit is {MOST_PAGES}")
            if pdf.get_formtype() == pdfium.FORMTYPE_ACRO_FORM:
                pdf.init_forms()
            yield pdf
        finally:
            pdf.close()


def _is_truncated(content: bytes) -> bool:
    """pdfium opens some such files without a word, and shows the missing parts as blank."""
    end = content.rfind(b"startxref")
    return end < 0 or bool(_OBJECT.search(content, end))


def _refusal(file: str, code: int | None) -> InputError:
    if code == pdfium.FPDF_ERR_PASSWORD:
        return InputError(file, "the PDF is protected by a password; save a copy without one")
    if code == pdfium.FPDF_ERR_SECURITY:
        return InputError(file, "the PDF is encrypted in a way that cannot be opened; save a copy without encryption")
    return DamagedError(file, "the PDF is damaged, or has no pages")
