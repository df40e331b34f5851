"""HTML as a tree without what a reader cannot see, and the text of its inline elements."""

import re
from typing import Any

from lxml import etree, html

from ....support import InputError
from .. import limits
from ..spelling import raised, struck, tidy

Element = Any
_BLOCK_TAGS = """
address article aside blockquote body caption center dd details div dl dt fieldset figcaption figure footer form
h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table tbody td tfoot th thead tr ul
"""
BLOCKS = frozenset(_BLOCK_TAGS.split())
_UNSEEN = ("script", "style", "noscript", "template", "svg", "iframe", "object", "select", "textarea", "page_number")
_HIDDEN = re.compile(r"display: ?none|visibility: ?hidden")
# What a click opens is part of the page.
_OPENS = re.compile(r"accordion|collaps|faq|tab|panel|toggle|answer")
_XML_DECLARATION = re.compile(r"\s*<\?xml[^>]*>")


def parse(markup: str, file: str) -> Element:
    parser = html.HTMLParser(no_network=True, remove_comments=True, remove_pis=True, huge_tree=True)
    declaration = _XML_DECLARATION.match(markup)
    try:
        root = html.document_fromstring(markup[declaration.end() if declaration else 0 :], parser)
    except (etree.LxmlError, ValueError):
        root = html.document_fromstring("<p></p>")
    if any("depth" in error.message.lower() for error in parser.error_log) or _depth(root) > limits.NESTING:
        raise InputError(file, f"elements are nested more than the limit of {limits.NESTING} deep")
    for element in [element for element in root.iter() if _is_unseen(element) and element is not root]:
        element.drop_tree()
    return root


def _depth(root: Element) -> int:
    depth = deepest = 0
    for event, _ in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        deepest = max(deepest, depth)
    return deepest


def _is_unseen(element: Element) -> bool:
    if element.tag in _UNSEEN:
        return True
    is_hidden = "hidden" in element.attrib or _HIDDEN.search(element.get("style", ""))
    return bool(is_hidden) and element.tag != "body" and not _OPENS.search(roles_of(element))


def roles_of(element: Element) -> str:
    return " ".join(element.get(name, "") for name in ("class", "id", "role")).lower()


def text_of(element: Element) -> str:
    """With a line feed for each break and between blocks."""
    return tidy(inner(element))


def inner(element: Element) -> str:
    text = flowing(element.text)
    for child in element:
        text = joined(text, outer(child)) + flowing(child.tail)
    return text


def joined(text: str, more: str) -> str:
    """Two numbers in neighbouring elements stay two, and so do a word and a number."""
    both_are_words = text[-1:].isalnum() and (more[:1].isalpha() or more[:1].isdecimal())
    is_apart = both_are_words and (text[-1].isdigit() or more[0].isupper() or "," in more[:5])
    return f"{text} {more}" if is_apart and not text.endswith("CO") else text + more


def flowing(text: str | None) -> str:
    return (text or "").replace("\n", " ")


def outer(element: Element) -> str:
    tag = element.tag
    if tag == "br":
        return "\n"
    if tag == "input":
        kind = element.get("type", "text")
        if kind in ("checkbox", "radio"):
            return " ☒ " if "checked" in element.attrib else " ☐ "
        return f" {element.get('value', '')} " if kind in ("text", "number") else ""
    text = inner(element)
    if tag == "sup":
        return raised(text)
    if tag in ("s", "del", "strike") or "line-through" in element.get("style", ""):
        return struck(text)
    return f"\n{text}\n" if tag in BLOCKS and text.strip() else text


def is_bold(element: Element) -> bool:
    """All of its text is."""
    if element.tag in ("th", "b", "strong", "dt", "summary", "legend") or element.tag in ("h1", "h2", "h3", "h4"):
        return True
    children = [child for child in element if child.tag not in ("sup", "br")]
    has_own_text = (element.text or "").strip() or any((child.tail or "").strip() for child in element)
    return len(children) == 1 and not has_own_text and is_bold(children[0])
