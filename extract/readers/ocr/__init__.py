"""Reads scans and photographs by OCR."""

from PIL import Image

from ....support.errors import InputError
from ...document import Document
from ..layout import Page, lay_out
from .images import MOST_OCR_PAGES, load_page, open_image, page_count, resized, size_in_points, working_scale

__all__ = ["read_image"]

_TOLERATED_ILLEGIBLE = 0.2


def read_image(content: bytes, document_id: str, file: str) -> Document:
    """Read a PNG, a JPEG, or every page of a TIFF."""
    pages = []
    unread: list[str] = []
    with open_image(content, file) as image:
        count = page_count(image, file)
        if count > MOST_OCR_PAGES:
            raise InputError(file, f"the image has {count} pages, and the limit for OCR is {MOST_OCR_PAGES}")
        for number in range(1, count + 1):
            picture = load_page(image, number, file).convert("L")
            scale = working_scale(*size_in_points(picture))
            pages.append(read_scan(resized(picture, scale), scale, number, unread))
    return lay_out(pages).build(document_id, "image", count, unread=unread)


def read_scan(image: Image.Image, scale: float, number: int, unread: list[str], quarters: int | None = None) -> Page:
    """The words and rules of one grey image. What cannot be read is noted in `unread`."""
    # Tesseract and scipy take long to load, and most documents need neither.
    from .recognition import recognise

    page, illegible = recognise(image, scale, number, quarters)
    if not page.words and (illegible or _is_picture(image)):
        unread.append(f"page {number} has an image with no legible text")
    elif illegible > _TOLERATED_ILLEGIBLE:
        unread.append(f"page {number} was read by OCR, and {illegible:.0%} of its print is illegible")
    return page


def _is_picture(image: Image.Image) -> bool:
    return sum(image.histogram()[:170]) > 0.02 * image.width * image.height
