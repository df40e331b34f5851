"""Takes Markdown and HTML out of a line."""

import html
import re
from typing import NamedTuple

from ..builder import DocumentBuilder
from ..layout import wording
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
_ESCAPE = re.compile(r"\\([*_#.$%&()\[\]|+-])")
_BOLD_LINE = re.compile(r"\s*(?:\*\*[^*]{1,200}\*\*|<(b|strong)>[^<]{1,200}</\1>):?\s*")
_COMMENT = re.compile(r"<!--.{0,300}?-->")
_FORMULA = re.compile(r"\$(?=[\d\\])([^$\n]{1,80})\$")
_TEX_COMMAND = re.compile(r"\\(?:mathrm|mathbf|text|operatorname)|[{}]")
_TEX_SIGNS = {
    "\\S": "§",
    "\\euro": "€",
    "\\times": "×",
    "\\cdot": "·",
    "\\leq": "≤",
    "\\geq": "≥",
    "\\,": " ",
    "~": " ",
}
_STAR_BULLET = re.compile(r" +\* ")
_TASK = re.compile(r"[-*] \[([ xX])\] ")
_NUMBER_AFTER_BULLET = re.compile(r"- (?=\d{1,2}\.\d{1,2}\.? [A-ZÄÖÜ]|\(\d{1,2}\) |[a-z]\) )")
_SPLIT_WORD = re.compile(r"(?<=[a-zäöüß])- ([a-zäöüß]{2,30})")
_HIDDEN_STAR = "\ue000"


class Line(NamedTuple):
    text: str
    number: int


def without_markup(text: str) -> str:
    text = _ESCAPE.sub(lambda found: _HIDDEN_STAR if found[1] == "*" else found[1], text)
    if "[" in text or "<" in text:
        text = _LINK.sub(lambda found: found[1] or found[2] or "", _IMAGE.sub("", _COMMENT.sub("", text)))
    if "^" in text or "$" in text:
        text = _TEX_MARK.sub(lambda found: raised(found[1] or found[2] or found[3]), _TEX_INDEX.sub(r"\1\2", text))
        text = _FORMULA.sub(_spelt_out, text)
    text = _EMPHASIS.sub(lambda found: found[1] or found[2], _SPLIT_WORD.sub(_rejoined, text))
    text = _STRUCK.sub(lambda found: struck(found[1]), _ITALIC.sub(r"\1", text)).replace(_HIDDEN_STAR, "*")
    if _TAG.search(text):
        from ..html.tree import parse, text_of

        return "\n".join(text_of(parse(f"<div>{line}</div>", "")) for line in text.split("\n")).strip()
    return tidy(html.unescape(text) if "&" in text and ";" in text else text)


def _spelt_out(formula: re.Match[str]) -> str:
    text = _TEX_COMMAND.sub("", formula[1])
    for command, sign in _TEX_SIGNS.items():
        text = text.replace(command, sign)
    return text


def _rejoined(split: re.Match[str]) -> str:
    """A converter leaves "be- enden" where a line ended, but "Grund- und" is meant so."""
    return split[0] if wording.line_joint("ab-", split[1])[1] or wording.is_small_word(split[1]) else split[1]


def without_bullet(line: str) -> str:
    """A Markdown list item with a plain bullet, a tick box, or the number that it has of its own."""
    text = "- " + line.strip()[2:] if _STAR_BULLET.match(line) else line.strip()
    if task := _TASK.match(text):
        return ("☐ " if task[1] == " " else "☒ ") + text[task.end() :]
    return text[2:] if _NUMBER_AFTER_BULLET.match(text) else text


def is_bold(text: str) -> bool:
    return bool(_BOLD_LINE.fullmatch(text))


def write_html(builder: DocumentBuilder, markup: str, line: int, file: str) -> None:
    from ..html.blocks import BlockWriter
    from ..html.tree import parse

    BlockWriter(builder, file, line).write(
        parse(_EMPHASIS.sub(lambda found: f"<b>{found[1] or found[2]}</b>", markup), file)
    )
