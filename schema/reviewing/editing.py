"""Sets and removes a tariff's values, and refuses what could not be billed from."""

import re
from datetime import date
from typing import Any

from pydantic import ValidationError

from ..catalogue import Tariff
from ..prices import Component
from ..review import Subject
from ..terms import Term
from ..values import BOOKKEEPING, TARIFF_FIELDS
from ..wording import named
from .locating import NotApplicable

_LISTS = {"component": "components", "fee": "fees"}
_FORMS = {"duration": r"P(\d{1,4}[YMWD])+", "date": r"\d{4}-\d\d-\d\d", "number": r"\d+(\.\d+)?"}
_TERM_FORMS = {
    "initial_term": ("duration", "date", "none"),
    "renewal": ("duration", "indefinite", "none"),
    "price_guarantee": ("duration", "date"),
    "price_change_exit": ("yes", "no"),
    "termination_form": ("text", "written", "none"),
    "disconnection_threshold": ("number",),
    "default_interest_consumer": ("number",),
    "default_interest_business": ("number",),
}


def term_forms(kind: str) -> tuple[str, ...]:
    """What a term's value may be: `duration`, `date`, `number`, or a word as it stands."""
    return _TERM_FORMS.get(kind, ("duration",))


def with_fields(tariff: Tariff, subject: Subject, identifier: str, fields: dict[str, Any]) -> Tariff:
    """The tariff with these fields of a value set. A value that it lacks is added; null gives a field its default."""
    data = tariff.model_dump(mode="json", exclude_defaults=True)
    if subject == "tariff":
        _set_own_fields(data, fields)
    elif refused := fields.keys() & BOOKKEEPING:
        raise NotApplicable(f"the field {min(refused)} cannot be set")
    elif subject == "term":
        _update(data.setdefault("terms", {}).setdefault(identifier, {}), fields)
    elif subject in _LISTS:
        items = data.setdefault(_LISTS[subject], [])
        if not any(one.get("id") == identifier for one in items):
            items.append({"id": identifier})
        _update(next(one for one in items if one.get("id") == identifier), fields)
    else:
        raise NotApplicable(f"a {subject} has no fields to set")
    try:
        result = Tariff.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        raise NotApplicable(f"{named(first['loc'][-1])}: {first['msg']}") from None
    _check(result, subject, identifier)
    return result


def without(tariff: Tariff, subject: Subject, identifier: str) -> Tariff:
    if subject == "term":
        terms = {kind: term for kind, term in tariff.terms.items() if kind != identifier}
        return tariff.model_copy(update={"terms": terms})
    if subject == "fee":
        return tariff.model_copy(update={"fees": [fee for fee in tariff.fees if fee.id != identifier]})
    if subject == "component":
        kept = [_unlinked(one, identifier) for one in tariff.components if one.id != identifier]
        return tariff.model_copy(update={"components": kept})
    return with_fields(tariff, subject, identifier, {identifier: None})


def _unlinked(component: Component, gone: str) -> Component:
    if component.sum_of and gone in (*component.sum_of.plus, *component.sum_of.minus):
        component = component.model_copy(update={"sum_of": None})
    return component.model_copy(update={"restates": None}) if component.restates == gone else component


def _update(data: dict[str, Any], fields: dict[str, Any]) -> None:
    for name, content in fields.items():
        if content is None:
            data.pop(name, None)
        else:
            data[name] = content


def _set_own_fields(data: dict[str, Any], fields: dict[str, Any]) -> None:
    for name, content in fields.items():
        if name not in TARIFF_FIELDS:
            raise NotApplicable(f"the field {name} cannot be set")
        if name == "supplier":
            content = data.get(name, {}) | {"name": content}
        elif name in ("banding", "spot") and isinstance(content, dict):
            content = content | {"evidence": data.get(name, {}).get("evidence", [])}
        elif name == "time_windows" and isinstance(content, list):
            evidence = [one for window in data.get(name, []) for one in window.get("evidence", [])]
            content = [one | {"evidence": evidence} if isinstance(one, dict) else one for one in content[:1]] + content[
                1:
            ]
        _update(data, {name: content})


def _check(tariff: Tariff, subject: Subject, identifier: str) -> None:
    """Only the value that was set: a misprint elsewhere is for the validator."""
    if identifier in ("valid_from", "valid_to"):
        _check_order(tariff.valid_from, tariff.valid_to, "the prices end before they start")
    if identifier == "vat_rate" and not 0 <= (tariff.vat_rate or 0) < 100:
        raise NotApplicable("a VAT rate lies between 0 and 100 per cent")
    for kind, term in tariff.terms.items():
        if (subject, identifier) == ("term", kind):
            _check_term(kind, term)
    for component in tariff.components:
        if (subject, identifier) == ("component", component.id):
            _check_component(component)


def _check_order(low: Any, high: Any, complaint: str) -> None:
    if low is not None and high is not None and low > high:
        raise NotApplicable(complaint)


def _check_component(component: Component) -> None:
    if component.unit is None and (component.net, component.gross) != (None, None):
        raise NotApplicable("an amount needs a unit")
    when = component.when
    _check_order(when.kwh_min, when.kwh_max, "the band ends before it starts")
    _check_order(when.inhabitants_min, when.inhabitants_max, "the town size ends before it starts")
    _check_order(when.first_contract_month, when.last_contract_month, "the contract months end before they start")
    _check_order(when.valid_from, when.valid_to, "the price ends before it starts")


def _check_term(kind: str, term: Term) -> None:
    forms = term_forms(kind)
    form = next((form for form in forms if re.fullmatch(_FORMS.get(form, form), term.value)), None)
    if form is None:
        raise NotApplicable(f'"{term.value}" is no value for {named(kind)}, which takes: {", ".join(forms)}')
    if form == "date":
        try:
            date.fromisoformat(term.value)
        except ValueError:
            raise NotApplicable(f"{term.value} is no day of the calendar") from None
