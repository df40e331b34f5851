"""Takes Markdown and HTML out of a line."""

import html
import re
from typing import NamedTuple

from ..builder import DocumentBuilder
from ..spelling import raised, struck, tidy

_TAG = re.compile(
    r"</?(?:p|br|b|i|u|s|em|strong|sup|sub|span|div|input|img|a|li|ul|ol|del|small|font|center|h\d|page_number)\b[^<>]{0,300}>",
    re.IGNORECASE,
)
_IMAGE = re.compile(r"!?\[[^\[\]]{0,300}\]\([^()\s]{0,500}\.(?:png|jpe?g|gif|svg|webp)\)", re.IGNORECASE)
_LINK = re.compile(r"\[([^\[\]]{0,300})\]\([^()\s]{0,500}\)|<((?:https?://|mailto:)[^<>\s]{1,500})>")
_TEX_MARK = re.compile(r"\$ ?\^\{?([^{}$]{1,12})\}? ?\$|\[\^(\d{1,2})\]:?|\^(\d\)?)\^")
_TEX_INDEX = re.compile(r"\$(?:\\text\{)?([A-Za-z]{0,4})\}?_\{?(\w{1,3})\}?\$")
# Stars that are footnote marks stand after a word, or before a space; those that open emphasis do neither.
_EMPHASIS = re.compile(
    r"(?<![\w*)])\*\*(?=[^\s*)])((?:[^*]|\*(?!\*)){1,2000}?)(?<=[^\s(])\*\*|(?<!\w)__(?=[^\s_])([^_]{1,300})__(?!\w)"
)
_ITALIC = re.compile(r"(?<![\w*)])\*(?=[A-Za-zÄÖÜ(])([^*\n]{1,300})(?<=[^\s(])\*(?![\w*])")
_STRUCK = re.compile(r"~~([^~]{1,200})~~")
_ESCAPE = re.compile(r"\\([*_#.$()\[\]|+-])")
_BOLD_LINE = re.compile(r"\s*(?:\*\*[^*]{1,200}\*\*|<(b|strong)>[^<]{1,200}</\1>):?\s*")
_HIDDEN_STAR = "\ue000"


class Line(NamedTuple):
    text: str
    number: int


def without_markup(text: str) -> str:
    text = _ESCAPE.sub(lambda found: _HIDDEN_STAR if found[1] == "*" else found[1], text)
    if "[" in text or "<" in text:
        text = _LINK.sub(lambda found: found[1] or found[2] or "", _IMAGE.sub("", text))
    if "^" in text or "$" in text:
        text = _TEX_MARK.sub(lambda found: raised(found[1] or found[2] or found[3]), _TEX_INDEX.sub(r"\1\2", text))
    text = _EMPHASIS.sub(lambda found: found[1] or found[2], text)
    text = _STRUCK.sub(lambda found: struck(found[1]), _ITALIC.sub(r"\1", text)).replace(_HIDDEN_STAR, "*")
    if _TAG.search(text):
        from ..html.tree import parse, text_of

        return "\n".join(text_of(parse(f"<div>{line}</div>", "")) for line in text.split("\n")).strip()
    return tidy(html.unescape(text) if "&" in text and ";" in text else text)


def is_bold(text: str) -> bool:
    return bool(_BOLD_LINE.fullmatch(text))


def write_html(builder: DocumentBuilder, markup: str, line: int, file: str) -> None:
    from ..html.blocks import BlockWriter
    from ..html.tree import parse

    BlockWriter(builder, file, line).write(
        parse(_EMPHASIS.sub(lambda found: f"<b>{found[1] or found[2]}</b>", markup), file)
    )
