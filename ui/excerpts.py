"""The document beside the values: a page with its boxes marked, or the text with its passages highlighted."""

import base64
import hashlib
import io
import threading
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from markupsafe import Markup

from ..extract.readers import limits, read_content
from ..extract.readers.rendering import render_page
from ..schema import Evidence, SourceDocument
from ..support import InputError
from ..support.files import read_bytes
from .markup import element, joined

_SCALE = 2.0
_LARGEST_PICTURE = (2400, 3400)
_CONTEXT = 20_000
"""Characters that are shown before and after a passage."""
# PDFium must not be called from two threads at once, and each tab has its own.
_READING = threading.Lock()
_BOX = Markup('<div class="box {}" style="left:{:.3f}%;top:{:.3f}%;width:{:.3f}%;height:{:.3f}%"></div>')


def has_pages(document: SourceDocument) -> bool:
    return document.format in ("pdf", "image")


def page_html(
    path: Path, document: SourceDocument, page: int, chosen: Sequence[Evidence], others: Sequence[Evidence] = ()
) -> Markup:
    """`others` are marked faintly, so that an amount that nothing was read from stands out."""
    picture, width, height = _picture(path, document.sha256, page)
    boxes = []
    for (left, top, right, bottom), style in {
        one.box: style
        for style, found in (("other", others), ("chosen", chosen))
        for one in found
        if one.box and (one.document, one.page) == (document.id, page)
    }.items():
        shares = (left / width, top / height, (right - left) / width, (bottom - top) / height)
        boxes.append(_BOX.format(style, *(100 * share for share in shares)))
    image = Markup('<img src="data:image/jpeg;base64,{}" alt="Page {}">').format(picture, page)
    return element("div", element("div", joined([image, *boxes]), "page"), "document")


def passage_html(
    path: Path, document: SourceDocument, chosen: Sequence[Evidence], others: Sequence[Evidence] = ()
) -> Markup:
    text = _text(path, document.sha256)
    spans = {
        (one.start, one.end): style
        for style, found in (("other", others), ("chosen", chosen))
        for one in found
        if one.document == document.id and one.start is not None and one.end is not None
    }
    strong = [span for span, style in spans.items() if style == "chosen"]
    centre = strong[0][0] if strong else 0
    position, last = max(0, centre - _CONTEXT), centre + _CONTEXT
    parts: list[object] = ["… "] if position else []
    for (start, end), style in sorted(spans.items()):
        hides_chosen = style == "other" and any(start < high and low < end for low, high in strong)
        if position <= start and end <= last and not hides_chosen:
            parts += [text[position:start], element("mark", text[start:end], style)]
            position = end
    parts += [text[position:last], " …" if last < len(text) else ""]
    # A tab parts two cells, and alone it may be narrower than a space.
    return element("div", element("div", joined(parts).replace("\t", "\u2003\t"), "passage"), "document")


def _content(path: Path, sha256: str) -> bytes:
    content = read_bytes(path, limits.FILE_BYTES)
    if hashlib.sha256(content).hexdigest() != sha256:
        raise InputError(path.name, "the file has just changed; reload the page")
    return content


@lru_cache(maxsize=64)
def _picture(path: Path, sha256: str, page: int) -> tuple[str, float, float]:
    """The picture in Base64, and the page's width and height in points."""
    with _READING:
        image = render_page(_content(path, sha256), page, _SCALE, file=path.name)
    width, height = image.width / _SCALE, image.height / _SCALE
    image.thumbnail(_LARGEST_PICTURE)
    buffer = io.BytesIO()
    image.save(buffer, "JPEG", quality=85)
    return base64.b64encode(buffer.getvalue()).decode(), width, height


@lru_cache(maxsize=16)
def _text(path: Path, sha256: str) -> str:
    return read_content(_content(path, sha256), "", path.name).text
