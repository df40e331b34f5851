"""The form for a value: its fields, as the models declare them, and the way from what was typed to a correction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from ..schema import Component, Fee, Tariff, Term, TimeWindow
from ..schema.base import Model
from ..schema.values import BOOKKEEPING, Value, fields_of
from ..schema.window_text import parse_window, window_text
from ..schema.wording import capitalised, named
from ..support import TarifwerkError
from ..support.german import parse_day, parse_number
from . import typed
from .markup import german

Entered = Literal["amount", "whole", "day", "text", "term", "windows", "flag", "choice", "choices"]
_MODELS: dict[str, type[Model]] = {"component": Component, "fee": Fee, "term": Term}
_MAIN = {"component": ("net", "gross", "unit", "role"), "fee": ("net", "gross", "vat_free"), "term": ("value",)}
_SCALARS: dict[object, Entered] = {Decimal: "amount", int: "whole", date: "day", str: "text", bool: "flag"}
_LABELS = {
    "kwh_min": "From kWh a year", "kwh_max": "Up to kWh a year", "inhabitants_min": "From inhabitants",
    "inhabitants_max": "Up to inhabitants", "type": "Type of bonus", "percent": "Bonus in per cent",
    "due_after": "Bonus due after", "replaces": "Instead of the others", "vat_free": "Free of VAT",
    "passed_on": "Passed on in its current amount", "anchor": "Notice to", "net_excludes": "Net leaves out",
    "per_meter_size": "For each m³/h of the meter",
}  # fmt: skip


@dataclass(frozen=True)
class FormField:
    path: tuple[str, ...]
    entered: Entered
    options: tuple[Any, ...] = ()
    """Has None where a choice may be left open."""
    is_main: bool = True
    """Shown without unfolding."""

    @property
    def label(self) -> str:
        return _LABELS.get(self.path[-1]) or capitalised(named(self.path[-1]))

    def shown(self, value: Value) -> Any:
        """What the widget starts with."""
        content: Any = value.fields
        for name in self.path:
            content = (content or {}).get(name)
        match self.entered:
            case "flag":
                return bool(content)
            case "choices":
                return content or []
            case "choice":
                return self.options[0] if content is None else content
            case "windows":
                return "; ".join(window_text(TimeWindow.model_validate(one)) for one in content or [])
        if content is None:
            return ""
        return {"amount": german, "day": german, "term": typed.term_text}.get(self.entered, str)(content)

    def parsed(self, entry: Any, value: Value, is_per_kwh: bool) -> Any:
        if self.entered in ("flag", "choice", "choices"):
            return entry
        if not (text := entry.strip()):
            return None
        match self.entered:
            case "amount":
                return f"{parse_number(text, small=is_per_kwh):f}"
            case "whole":
                return typed.whole_number(text)
            case "day":
                return parse_day(text).isoformat()
            case "term":
                return typed.term_value(value.id if value.subject == "term" else "", text)
            case "windows":
                return [fields_of(parse_window(part)) for part in text.split(";") if part.strip()]
        return text


def form_of(value: Value) -> list[FormField]:
    if value.subject == "tariff":
        if value.id in ("supplier", "time_windows"):
            return [FormField((value.id,), "text" if value.id == "supplier" else "windows")]
        return list(_fields((value.id,), Tariff.model_fields[value.id].annotation, True))
    main = _MAIN[value.subject]
    declared = _MODELS[value.subject].model_fields
    names = [*main, *(name for name in declared if name not in (*main, *BOOKKEEPING))]
    names = [name for name in names if name != "bonus" or value.kind == "bonus"]
    return [field for name in names for field in _fields((name,), declared[name].annotation, name in main)]


def fields_from(value: Value, entries: Mapping[tuple[str, ...], Any]) -> dict[str, Any]:
    """The value's fields after what was entered, by the paths of the form. An untouched field keeps its digits."""
    result: dict[str, Any] = {name: dict(one) if isinstance(one, dict) else one for name, one in value.fields.items()}
    is_per_kwh = entries.get(("unit",), value.fields.get("unit")) == "ct/kWh"
    for field in form_of(value):
        if field.path not in entries or entries[field.path] == field.shown(value):
            continue
        try:
            content = field.parsed(entries[field.path], value, is_per_kwh)
        except TarifwerkError as error:
            raise TarifwerkError(f"{field.label}: {error}") from None
        holder = result.setdefault(field.path[0], {}) if len(field.path) > 1 else result
        holder[field.path[-1]] = content
    if value.id == "banding" and "banding" in result and not result["banding"].get("method"):
        result["banding"] = None
    return result


def _fields(path: tuple[str, ...], annotation: Any, is_main: bool) -> Iterator[FormField]:
    members = _members(annotation)
    first = next(member for member in members if member is not NoneType)
    may_be_open = NoneType in members or path == ("banding", "method")
    if path[-1] in ("value", "due_after"):
        yield FormField(path, "term", is_main=is_main)
    elif get_origin(first) is Literal:
        options = [option for member in members for option in get_args(member)]
        yield FormField(path, "choice", (*[None] * may_be_open, *options), is_main)
    elif get_origin(first) is list:
        (item,) = _members(get_args(first)[0])
        yield FormField(path, "choices", get_args(item) or tuple(range(1, 13)), is_main)
    elif first is bool and may_be_open:
        yield FormField(path, "choice", (None, True, False), is_main)
    elif issubclass(first, Model):
        for name, field in first.model_fields.items():
            yield from () if name in BOOKKEEPING else _fields((*path, name), field.annotation, is_main)
    else:
        yield FormField(path, _SCALARS[first], is_main=is_main)


def _members(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _members(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return [member for argument in get_args(annotation) for member in _members(argument)]
    return [annotation]
