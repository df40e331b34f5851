"""The pdfium functions that are called once for each character or object.

pypdfium2's bindings check and convert every argument, which costs more than the calls do. These take plain addresses.
"""

import ctypes
import threading
from collections.abc import Callable
from ctypes import c_int, c_uint, c_void_p
from typing import Any

import pypdfium2.raw as pdfium

LOCK = threading.RLock()
"""pdfium must not be entered by two threads at once, even for different files."""


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, c_void_p).value or 0


def _bind(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    return ctypes.PYFUNCTYPE(result, *arguments)(address(getattr(pdfium, name)))


char_code = _bind("FPDFText_GetUnicode", c_uint, c_void_p, c_int)
char_box = _bind("FPDFText_GetLooseCharBox", c_int, c_void_p, c_int, c_void_p)
char_ink = _bind("FPDFText_GetCharBox", c_int, c_void_p, c_int, *[c_void_p] * 4)
char_object = _bind("FPDFText_GetTextObject", c_void_p, c_void_p, c_int)
char_matrix = _bind("FPDFText_GetMatrix", c_int, c_void_p, c_int, c_void_p)
char_origin = _bind("FPDFText_GetCharOrigin", c_int, c_void_p, c_int, c_void_p, c_void_p)
font_size = _bind("FPDFText_GetFontSize", ctypes.c_double, c_void_p, c_int)

text_font = _bind("FPDFTextObj_GetFont", c_void_p, c_void_p)
text_mode = _bind("FPDFTextObj_GetTextRenderMode", c_int, c_void_p)

page_object = _bind("FPDFPage_GetObject", c_void_p, c_void_p, c_int)
form_size = _bind("FPDFFormObj_CountObjects", c_int, c_void_p)
form_object = _bind("FPDFFormObj_GetObject", c_void_p, c_void_p, ctypes.c_ulong)
object_type = _bind("FPDFPageObj_GetType", c_int, c_void_p)
object_bounds = _bind("FPDFPageObj_GetBounds", c_int, *[c_void_p] * 5)
object_matrix = _bind("FPDFPageObj_GetMatrix", c_int, c_void_p, c_void_p)
set_active = _bind("FPDFPageObj_SetIsActive", c_int, c_void_p, c_int)
_fill_colour = _bind("FPDFPageObj_GetFillColor", c_int, *[c_void_p] * 5)

path_mode = _bind("FPDFPath_GetDrawMode", c_int, *[c_void_p] * 3)
path_size = _bind("FPDFPath_CountSegments", c_int, c_void_p)
path_segment = _bind("FPDFPath_GetPathSegment", c_void_p, c_void_p, c_int)
segment_point = _bind("FPDFPathSegment_GetPoint", c_int, *[c_void_p] * 3)
segment_type = _bind("FPDFPathSegment_GetType", c_int, c_void_p)


class Slots:
    """Memory for a function's results: `at` holds the address of each value, `values` what was written there."""

    def __init__(self, kind: Any, count: int) -> None:
        self.values = (kind * count)()
        self.at = [ctypes.addressof(self.values) + index * ctypes.sizeof(kind) for index in range(count)]


Colour = tuple[int, int, int, int]
_COLOUR = Slots(c_uint, 4)


def fill_colour(page_object: int) -> Colour:
    """Red, green, blue and opacity, from 0 to 255."""
    if not _fill_colour(page_object, *_COLOUR.at):
        return 0, 0, 0, 255
    red, green, blue, opacity = _COLOUR.values
    return red, green, blue, opacity
