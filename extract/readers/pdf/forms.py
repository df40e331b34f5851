"""What has been typed or ticked on a page: form fields, and notes written onto it."""

import ctypes
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from ...document import Box
from ..layout import Word
from .fonts import plain
from .geometry import View, centre, contains
from .graphics import Graphics

_UNSEEN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW
_TICKABLE = (pdfium.FPDF_FORMFIELD_CHECKBOX, pdfium.FPDF_FORMFIELD_RADIOBUTTON)
_WRITABLE = (pdfium.FPDF_FORMFIELD_TEXTFIELD, pdfium.FPDF_FORMFIELD_COMBOBOX, pdfium.FPDF_FORMFIELD_LISTBOX)
_MOST_TICK_BOXES = 300
_TICKS = ("☐", "☒")


@dataclass(frozen=True)
class Field:
    text: str
    box: Box


def read_fields(pdf: pypdfium2.PdfDocument, page: pypdfium2.PdfPage, view: View) -> Iterator[Field]:
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        annotation = pdfium.FPDFPage_GetAnnot(page.raw, index)
        rect = pdfium.FS_RECTF()
        shown = annotation and not pdfium.FPDFAnnot_GetFlags(annotation) & _UNSEEN
        text = _value(pdf, annotation) if shown and pdfium.FPDFAnnot_GetRect(annotation, rect) else ""
        pdfium.FPDFPage_CloseAnnot(annotation)
        if text.strip():
            yield Field(text, view.matrix.box((rect.left, rect.top, rect.right, rect.bottom)))


def drawn_tick_boxes(graphics: Graphics, words: list[Word], fields: list[Field]) -> Iterator[Field]:
    """Small squares that stand just before some text, unless a form field lies over them."""
    for square in graphics.squares[:_MOST_TICK_BOXES]:
        x, y = centre(square)
        level = [word for word in words if word.box[1] < y < word.box[3]]
        inside = [word.text for word in level if contains(square, *centre(word.box))]
        labelled = any(0 < word.box[0] - x < 25 and len(word.text) > 1 for word in level)
        if labelled and set(inside) <= set("xX✓✗✘×") and not any(contains(field.box, x, y) for field in fields):
            ticked = bool(inside) or any(contains(square, *centre(speck)) for speck in graphics.specks)
            yield Field(_TICKS[ticked], square)


def with_fields(words: list[Word], fields: list[Field], number: int) -> list[Word]:
    """Each value joins the line of print that it stands in. A tick replaces the box that is printed beneath it."""
    added: list[Word] = []
    for field in fields:
        left, top, right, bottom = field.box
        level = [word for word in words if top < word.base - 0.3 * word.size < bottom]
        neighbour = min(level, key=lambda word: max(word.left - right, left - word.right), default=None)
        if field.text in _TICKS:
            beneath = [w for w in level if len(w.text) == 1 and left - 1 < (w.left + w.right) / 2 < right + 1]
            if beneath:
                words = [word for word in words if all(word is not other for other in beneath)]
        added += _words(field, neighbour, number)
    return words + added


def _words(field: Field, neighbour: Word | None, number: int) -> Iterator[Word]:
    left, top, right, bottom = field.box
    lines = [line.split() for line in field.text.splitlines() if line.strip()]
    size = max(min(neighbour.size if neighbour else 9, (bottom - top) / len(lines) * 1.1), 2)
    base = neighbour.base if neighbour and len(lines) == 1 else (top + bottom) / 2 + size * (0.9 - 0.6 * len(lines))
    if field.text in _TICKS:
        yield Word(field.text, left, right, base, size, False, number, field.box, spaced=True)
        return
    for row, texts in enumerate(lines):
        step = min(0.5 * size, max(right - left - 2, 1) / (len(" ".join(texts)) + 1))
        x = left + 1
        for text in filter(None, map(plain, texts)):
            end = x + step * len(text)
            yield Word(text, x, end, base + 1.2 * size * row, size, False, number, field.box, spaced=True)
            x = end + step / 2


def _value(pdf: pypdfium2.PdfDocument, annotation: Any) -> str:
    kind = pdfium.FPDFAnnot_GetSubtype(annotation)
    if kind == pdfium.FPDF_ANNOT_FREETEXT:
        return _string(pdfium.FPDFAnnot_GetStringValue, annotation, b"Contents")
    if kind != pdfium.FPDF_ANNOT_WIDGET:
        return ""
    state = _string(pdfium.FPDFAnnot_GetStringValue, annotation, b"AS")
    field_type = pdfium.FPDFAnnot_GetFormFieldType(pdf.formenv.raw, annotation) if pdf.formenv else -1
    if field_type in _WRITABLE:
        return _string(pdfium.FPDFAnnot_GetFormFieldValue, pdf.formenv.raw, annotation)
    if field_type in _TICKABLE or state:
        return _TICKS[state not in ("", "Off")]
    # Merging PDFs often loses the list of fields and keeps the fields themselves.
    return _string(pdfium.FPDFAnnot_GetStringValue, annotation, b"V") if field_type < 0 else ""


def _string(get: Callable[..., int], *arguments: Any) -> str:
    size = get(*arguments, None, 0)
    buffer = ctypes.create_string_buffer(max(size, 2))
    get(*arguments, ctypes.cast(buffer, ctypes.POINTER(pdfium.FPDF_WCHAR)), size)
    return buffer.raw[:-2].decode("utf-16-le", "replace")
