"""Saved web pages."""

import codecs
import email
import email.policy
import re

from ....support.decoding import decode
from ...document import Document
from ..builder import DocumentBuilder
from .blocks import BlockWriter
from .tree import parse

_DECLARED = re.compile(rb"""<meta[^>]{0,200}charset=["']?([\w-]{3,20})""", re.IGNORECASE)


def read_html(content: bytes, document_id: str, file: str) -> Document:
    root = parse(_decoded(_unwrapped(content), file), file)
    builder = DocumentBuilder()
    title = " ".join((root.findtext(".//title") or "").split())
    BlockWriter(builder, file).write(root)
    return builder.build(document_id, "html", title=title)


def _unwrapped(content: bytes) -> bytes:
    """The page inside a single-file archive (MHTML)."""
    if b"mime-version:" not in content[:2048].lower():
        return content
    parts = email.message_from_bytes(content, policy=email.policy.default).walk()
    page = next((part.get_payload(decode=True) for part in parts if part.get_content_type() == "text/html"), None)
    return page if isinstance(page, bytes) else content


def _decoded(content: bytes, file: str) -> str:
    """The bytes are believed before the declaration, which editors keep when they save in another encoding."""
    declared = _DECLARED.search(content[:4096])
    if declared and declared[1].lower() in (b"iso-8859-15", b"latin-9") and not content.startswith(codecs.BOM_UTF8):
        try:
            return content.decode("utf-8")
        except UnicodeDecodeError:
            return content.decode("iso-8859-15")
    return decode(content, file)
