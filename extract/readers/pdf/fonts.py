"""A font's weight, and what the signs of symbol fonts and odd characters mean in plain text."""

import ctypes
import re
import struct
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

import pypdfium2.raw as pdfium

_BOLD_NAME = re.compile(r"bold|black|heavy|demi|fett|[-,]?(bd|sb|blk)(cn|it)?$|-medi$", re.IGNORECASE)
_PLAIN_NAME = re.compile(r"regular|roman|light|book|medium|italic|arial|helvetica|times|calibri", re.IGNORECASE)
_FORCE_BOLD = 1 << 18
_LARGEST_FONT = 30_000_000


def _signs(empty: str = "", ticked: str = "", ticks: str = "") -> dict[str, str]:
    return dict.fromkeys(empty, "☐") | dict.fromkeys(ticked, "☒") | dict.fromkeys(ticks, "✓")


# By the code in the font. Any other sign of these fonts is some kind of bullet.
_PICTURE_FONTS = {
    "wingdings2": _signs("\xa3\x2a\x30\x35\x99", "QRSTUVW", "OP"),
    "wingdings3": {},
    "wingdings": _signs("opqr\xa8\xa1m", "x\xfd\xfe", "\xfb\xfc"),
    "webdings": _signs("c", "", "a"),
    "dingbats": _signs("opqr", "", "345678"),
}
_SYMBOL_FONT = {"\xb7": "•", "\xa3": "≤", "\xb3": "≥", "\xb4": "×", "\xa0": "€", "\xae": "→", "\xc6": "Ø", "\xbb": "≈"}
_PLAIN = (
    dict.fromkeys("□❏❐❑❒▢◻⬜", "☐")
    | dict.fromkeys("☑⊠🗹🗷", "☒")
    | dict.fromkeys("‐‑", "-")
    | dict.fromkeys("\x02\ufffe", "\xad")
    | {"\x80": "€", "\x96": "–", "\x84": "„", "\x93": "“", "\x95": "•", "∗": "*", "⁄": "/", "∕": "/"}
    | {chr(0x2080 + digit): str(digit) for digit in range(10)}
)
_LOOSE_DIAERESIS = re.compile("¨([aouAOU])|([aouAOU])¨")


@dataclass(frozen=True, eq=False)
class Font:
    bold: bool
    signs: dict[str, str] | None
    """What its codes stand for, if it has pictures in place of letters."""

    @classmethod
    def at(cls, address: int) -> "Font":
        font = ctypes.cast(address, pdfium.FPDF_FONT)
        base, family = (_name(get, font) for get in (pdfium.FPDFFont_GetBaseFontName, pdfium.FPDFFont_GetFamilyName))
        names = (base + family).lower().replace(" ", "").replace("-", "")
        signs = next((signs for name, signs in _PICTURE_FONTS.items() if name in names), None)
        return cls(_is_bold(font, base), signs)

    def plain(self, text: str) -> str:
        if self.signs is None:
            return text if text.isascii() and text.isprintable() else plain(text)
        return "".join(self.signs.get(chr(ord(sign) & 0xFF), "•") if _is_code(sign) else plain(sign) for sign in text)


def _is_code(sign: str) -> bool:
    return sign < "\u0100" or "\uf000" <= sign <= "\uf0ff"


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """Without ligatures, private signs and control characters. A soft hyphen is kept only at the end."""
    text = _LOOSE_DIAERESIS.sub(lambda match: (match[1] or match[2]) + "\u0308", text)
    text = "".join(map(_plain_sign, text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")))
    return unicodedata.normalize("NFC", text[:-1].replace("\xad", "") + text[-1:])


def _plain_sign(sign: str) -> str:
    if sign in _PLAIN or sign == "\xad":
        return _PLAIN.get(sign, sign)
    if "\ufb00" <= sign <= "\ufb06":
        return unicodedata.normalize("NFKC", sign)
    if "\uf020" < sign <= "\uf0ff":
        code = chr(ord(sign) & 0xFF)
        return _SYMBOL_FONT.get(code, code if code < "A" else "•")
    category = unicodedata.category(sign)
    return "" if category == "Cf" else "\ufffd" if category[0] == "C" else sign


def _name(get: object, font: object) -> str:
    buffer = ctypes.create_string_buffer(256)
    get(font, buffer, len(buffer))  # type: ignore[operator]
    return buffer.value.decode("latin-1")


def is_bold_name(name: str) -> bool:
    return bool(_BOLD_NAME.search(name.rpartition("+")[2]))


def _is_bold(font: object, name: str) -> bool:
    if is_bold_name(name) or pdfium.FPDFFont_GetFlags(font) & _FORCE_BOLD > 0:
        return True
    return not _PLAIN_NAME.search(name) and bool(pdfium.FPDFFont_GetIsEmbedded(font)) and _file_says_bold(font)


def _file_says_bold(font: object) -> bool:
    """Printer drivers name their fonts F1, F2, ... and give no true weight, but embed the font's own header."""
    size = ctypes.c_size_t()
    if not pdfium.FPDFFont_GetFontData(font, None, 0, size) or not 12 < size.value < _LARGEST_FONT:
        return False
    data = (ctypes.c_uint8 * size.value)()
    pdfium.FPDFFont_GetFontData(font, data, size.value, size)
    try:
        (count,) = struct.unpack_from(">H", data, 4)
        tables = dict(struct.unpack_from(">4s4xI", data, 12 + 16 * index) for index in range(min(count, 40)))
        heavy = b"OS/2" in tables and struct.unpack_from(">H", data, tables[b"OS/2"] + 4)[0] >= 600
        return bool(heavy or (b"head" in tables and struct.unpack_from(">H", data, tables[b"head"] + 44)[0] & 1))
    except struct.error:
        return False
