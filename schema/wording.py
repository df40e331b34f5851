"""Values in words, for the terminal, the review app and the exports. All results are plain text."""

import re
import tomllib
from collections.abc import Callable
from importlib.resources import files
from typing import Any

from .base import Evidence
from .review import Decision
from .values import Value

Spelling = Callable[[str], str]
"""Respells an amount or a date of the format."""

_WORDS = tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))
_DURATION = re.compile(r"P(?:\d+[YMWD])+")
_PERIODS = {"Y": "year", "M": "month", "W": "week", "D": "day"}
_FREE_TEXT = ("name", "supplier")
_SHOWN_APART = ("kind", "role", "net", "gross", "unit", "value", "working_days")
_RANGES = {"kwh": "kWh", "inhabitants": "inhabitants"}


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def named(name: object) -> str:
    return str(_WORDS["names"].get(name) or str(name).replace("_", " "))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def title(value: Value) -> str:
    """What the value is."""
    return capitalised(named(value.kind)) + (" fee" if value.subject == "fee" else "")


def statement(value: Value, spell: Spelling = str) -> str:
    """What it amounts to."""
    if value.subject in ("component", "fee"):
        sides = [f"{spell(value.fields[side])} {side}" for side in ("net", "gross") if side in value.fields]
        return f"{' / '.join(sides)} {value.fields.get('unit', 'EUR')}" if sides else "no amount"
    content = value.fields.get("value" if value.subject == "term" else value.id)
    if content is None:
        return "not stated"
    if value.id in _FREE_TEXT:
        return str(content)
    if value.id == "time_windows":
        return "; ".join(_window(window) for window in content)
    text = f"{_spelt(content, spell)} {_WORDS['units'].get(value.id, '')}".strip()
    return text.replace("day", "working day") if value.fields.get("working_days") else text


def qualifiers(value: Value, spell: Spelling = str) -> str:
    """Its conditions, and all else that the title, the role and the statement leave out."""
    if value.subject == "tariff":
        return ""
    return _phrases({name: one for name, one in value.fields.items() if name not in _SHOWN_APART}, spell)


def described(value: Value, spell: Spelling = str) -> str:
    """All that it says, without its title."""
    role = value.fields.get("role", "charged")
    return ", ".join(filter(None, [statement(value, spell), role != "charged" and role, qualifiers(value, spell)]))


def decision_text(decision: Decision, spell: Spelling = str) -> str:
    """What was decided, with the old value and the new."""
    reason = f" ({decision.reason})" if decision.reason else ""
    try:
        return _decided(decision, spell) + reason
    except (AttributeError, KeyError, TypeError):  # A stale decision may hold whatever was typed into its file.
        return f"{decision.action} {decision.subject} {decision.id}: {decision.old} → {decision.new}{reason}"


def _decided(decision: Decision, spell: Spelling) -> str:
    old, new = decision.old, decision.new
    verb = _WORDS["decisions"][decision.action]
    if decision.action == "answer":
        return f"{verb} “{old['question']}” with “{new['answer']}”" if new else f"Settled “{old['question']}”"
    if decision.action == "accept":
        return f"{verb} the finding {old['rule']}"
    if not decision.id:
        return f"{verb} the tariff {(old | new).get('name', '')}".strip()
    stated = {name: content for name, content in (old | new).items() if content is not None}
    before, after = (Value(decision.subject, decision.id, fields, []) for fields in (old, stated))
    if decision.action != "correct":
        return f"{verb} {title(after)}: {described(after, spell)}"
    if decision.subject == "tariff":
        return f"{verb} {title(before)}: {statement(before, spell)} → {statement(after, spell)}"
    sides = {name: [_spelt(fields.get(name) or "none", spell) for fields in (old, new)] for name in new}
    changes = (f"{named(name)} {' → '.join(both)}" for name, both in sides.items())
    return f"{verb} {title(before)}: {', '.join(changes)}"


def duration(text: str) -> str:
    parts = re.findall(r"(\d+)([YMWD])", text)
    return " ".join(counted(int(count), _PERIODS[unit]) for count, unit in parts)


def place(evidence: list[Evidence]) -> str:
    for first in evidence[:1]:
        words = [
            first.page and f"page {first.page}",
            first.line and f"line {first.line}",
            first.cell,
            first.clause and f"clause {first.clause}",
            first.ocr and "OCR",
        ]
        return ", ".join(word for word in words if word) or f"offset {first.start}"
    return ""


def _spelt(content: Any, spell: Spelling) -> str:
    if isinstance(content, dict):
        return _phrases(content, spell) or "as usual"
    if isinstance(content, list):
        return "/".join(_spelt(one, spell) for one in content)
    if isinstance(content, str) and _DURATION.fullmatch(content):
        return duration(content)
    return spell(content) if isinstance(content, str) and content[:1].isdigit() else named(content)


def _phrases(fields: dict[str, Any], spell: Spelling) -> str:
    phrases = []
    for name, content in fields.items():
        measure, _, end = name.rpartition("_")
        if measure in _RANGES:
            phrases.append(_range(fields, measure) if end == "min" or f"{measure}_min" not in fields else "")
        elif isinstance(content, dict):
            phrases.append(_phrases(content, spell))
        elif name == "vat_free":
            phrases.append(named(name) if content else "with VAT")
        elif content is False:
            phrases.append(f"no {named(name)}")
        else:
            usual = named(name) if content is True else f"{named(name)} {{}}"
            phrases.append(_WORDS["phrases"].get(name, usual).format(_spelt(content, spell)))
    return ", ".join(filter(None, phrases))


def _range(fields: dict[str, Any], measure: str) -> str:
    low, high = fields.get(f"{measure}_min"), fields.get(f"{measure}_max")
    span = f"up to {high}" if low is None else f"from {low}" if high is None else f"{low} to {high}"
    return f"{span} {_RANGES[measure]}"


def _window(window: dict[str, Any]) -> str:
    months = f"in months {_spelt(window['months'], str)}" if "months" in window else ""
    words = [named(window["register"]), f"{window['start']} to {window['end']}", *window.get("days", ()), months]
    return " ".join(filter(None, [*words, "without summer time" if window.get("standard_time") else ""]))
