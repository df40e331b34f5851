"""Pictures of a document's pages, on which evidence can be marked."""

from contextlib import closing

import pypdfium2
from PIL import Image

from ...support.errors import InputError
from .ocr.images import load_page, open_image, page_count, resized
from .pdf.opening import open_pdf

_MOST_PIXELS = 60_000_000


def render_page(content: bytes, page: int, scale: float = 2.0, *, file: str = "the document") -> Image.Image:
    """A page, counted from 1, of a PDF or an image file. A box's coordinates times `scale` are its pixels."""
    if content.startswith((b"\x89PNG", b"\xff\xd8", b"II*", b"MM\0*", b"II+", b"MM\0+")):
        with open_image(content, file) as image:
            _check_page(page, page_count(image, file), file)
            return resized(load_page(image, page, file), scale).convert("RGB")
    try:
        with open_pdf(content, file) as pdf:
            _check_page(page, len(pdf), file)
            with closing(pdf[page - 1]) as sheet:
                if sheet.get_width() * sheet.get_height() * scale**2 > _MOST_PIXELS:
                    raise InputError(file, f"page {page} is too large to show")
                picture: Image.Image = sheet.render(scale).to_pil().convert("RGB")
                return picture
    except pypdfium2.PdfiumError as error:
        raise InputError(file, f"page {page} is damaged") from error


def _check_page(page: int, count: int, file: str) -> None:
    if not 1 <= page <= count:
        raise InputError(file, f"there is no page {page}; the last is {count}")
