"""The pages of an image file. An image is taken to be as large as a sheet of A4, whatever resolution it claims."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image, ImageOps

from ....support.errors import InputError

MOST_PIXELS = 150_000_000
"""Of one page in the file."""
MOST_OCR_PAGES = 60
PIXELS_PER_POINT = 300 / 72

_MOST_WORKING_PIXELS = 20_000_000
_A4 = (595.0, 842.0)


@contextmanager
def open_image(content: bytes, file: str) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "TIFF")) as image:
                yield image
    except Image.DecompressionBombError as error:
        raise InputError(file, _too_large()) from error
    except (OSError, SyntaxError, EOFError) as error:
        raise InputError(file, "the image is damaged or truncated") from error


def page_count(image: Image.Image, file: str) -> int:
    """Only a TIFF has pages. The further frames of other formats are previews or animation."""
    try:
        return int(getattr(image, "n_frames", 1)) if image.format == "TIFF" else 1
    except (ValueError, TypeError, KeyError) as error:
        raise InputError(file, "the image is damaged or truncated") from error


def load_page(image: Image.Image, number: int, file: str) -> Image.Image:
    """As a viewer shows it: turned as the camera noted, with square pixels, and on white."""
    try:
        image.seek(number - 1)
        if image.width * image.height > MOST_PIXELS:
            raise InputError(file, _too_large())
        across, down = image.info.get("dpi") or (1, 1)
        page = ImageOps.exif_transpose(image)
    except (ValueError, TypeError, KeyError) as error:
        raise InputError(file, "the image is damaged or truncated") from error
    if page.mode.startswith("I"):
        page = page.convert("I").point(lambda value: value / 257).convert("L")
    if page.has_transparency_data:
        page = Image.alpha_composite(Image.new("RGBA", page.size, "white"), page.convert("RGBA"))
    page = page.convert("L" if page.mode in ("1", "L") else "RGB")
    if down and 1.5 < across / down < 2.5:  # A fax.
        page = page.resize((page.width, round(page.height * across / down)))
    return page


def size_in_points(page: Image.Image) -> tuple[float, float]:
    is_scroll = page.height > 3 * page.width
    scale = _A4[0] / page.width if is_scroll else _A4[1] / max(page.size)
    return page.width * scale, min(page.height * scale, 20 * _A4[1])


def working_scale(width: float, height: float) -> float:
    """Pixels to the point for OCR: 300 dpi, and less for a poster."""
    return float(min(PIXELS_PER_POINT, (_MOST_WORKING_PIXELS / max(width * height, 1)) ** 0.5))


def resized(page: Image.Image, scale: float) -> Image.Image:
    width, height = (max(round(side * scale), 1) for side in size_in_points(page))
    return page.resize((width, height), Image.Resampling.LANCZOS)


def _too_large() -> str:
    return f"the image has more than {MOST_PIXELS // 1_000_000} million pixels"
