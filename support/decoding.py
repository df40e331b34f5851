"""Bytes to text, and text to one spelling, however the file was saved."""

import codecs
import re
import unicodedata
from os import PathLike

from .errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SPACES = "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_PLAIN = str.maketrans(
    {**dict.fromkeys(_SPACES, " "), **dict.fromkeys(_INVISIBLE), "\u2010": "-", "\u2011": "-", "\u2212": "-"}
)


def decode(content: bytes, file: str | PathLike[str]) -> str:
    """Text from UTF-8, UTF-16 or Windows-1252, with line feeds for line ends."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        text = content.decode(encoding) if encoding else _utf8_or_windows(content)
    except UnicodeError:
        text = None
    if text is None or "\0" in text:
        raise InputError(file, "not text in UTF-8, UTF-16 or Windows-1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def plain(text: str) -> str:
    """Composed umlauts, ordinary spaces and hyphens, and no invisible characters."""
    return unicodedata.normalize("NFC", text).translate(_PLAIN)


def _utf8_or_windows(content: bytes) -> str:
    """A file that two programs wrote to may be UTF-8 with a few bytes of Windows-1252."""
    text = content.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if strays > len(text) - len(text.encode("ascii", "ignore")) - strays:
        return content.decode("cp1252")
    return _STRAY_BYTE.sub(lambda byte: byte[0].encode("utf-8", "surrogateescape").decode("cp1252"), text)


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:4096]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None
