"""Turns a file into a document. The format is told by the content, never by the name."""

import re
from pathlib import Path

from ...support import InputError
from ...support.decoding import decode
from ...support.files import read_bytes
from ..document import Document
from . import limits

_IMAGES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file; save it as DOCX, XLSX or PDF without a password",
    b"{\\rtf": "an RTF file; save it as DOCX or PDF",
    b"GIF8": "a GIF image; save it as PNG",
    b"RIFF": "a WebP image or a media file; save an image as PNG",
    b"\x1f\x8b": "a compressed archive; unpack it first",
}
_WEB_PAGE = re.compile(rb"<!doctype html|<html[\s>]|<head[\s>]|<body[\s>]", re.IGNORECASE)
_OPENS_WITH_MARKUP = re.compile(rb"\s*<(?:div|section|main|article|meta|h1|h2|p)[\s>]", re.IGNORECASE)


def read_document(path: Path, document_id: str | None = None) -> Document:
    return read_content(read_bytes(path, limits.FILE_BYTES), document_id or path.stem, str(path))


def read_content(content: bytes, document_id: str, file: str) -> Document:
    """`file` is the name by which errors call it."""
    document = _read(content, document_id, file)
    limits.check(len(document.text), limits.CHARACTERS, "characters", file)
    return document


def _read(content: bytes, document_id: str, file: str) -> Document:
    # Each reader is imported when it is needed: together their libraries take seconds to load.
    if b"%PDF-" in content[:1024]:
        from .pdf import read_pdf

        return read_pdf(content, document_id, file)
    if content.startswith(_IMAGES):
        from .ocr import read_image

        return read_image(content, document_id, file)
    if content.startswith(b"PK\x03\x04"):
        from .office import read_office

        return read_office(content, document_id, file)
    for signature, cause in _REFUSED.items():
        if content.startswith(signature):
            raise InputError(file, cause)
    limits.check(len(content), limits.MARKUP_BYTES, "bytes of text", file)
    head = content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _WEB_PAGE.search(head) or (_OPENS_WITH_MARKUP.match(head) and content.rstrip(b"\0\r\n ").endswith(b">")):
        from .html import read_html

        return read_html(content, document_id, file)
    from .text import read_text

    return read_text(decode(content, file), document_id, file)
