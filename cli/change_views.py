"""Changes between catalogues, as the terminal and scripts get them."""

import json
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from rich.text import Text

from ..schema.diff import Changes, TariffChange, ValueChange
from ..schema.values import values_of
from ..schema.wording import described, title
from .terminal import styled

if TYPE_CHECKING:
    from ..ui.effects import Effect

_MARKS = {"added": ("+", "green"), "removed": ("-", "red"), "changed": ("~", "yellow"), "new_version": ("+", "green")}


def change_lines(changes: Changes, effects: Mapping[str, "Effect"] | None = None) -> Iterator[Text]:
    for change in changes.tariffs:
        mark, colour = _MARKS[change.status]
        yield styled(f"{mark} {change.id}: {change.status.replace('_', ' ')}", f"bold {colour}")
        for line in _details(change):
            yield styled(f"    {line}")
        if effects and change.id in effects:
            yield styled(f"    {effects[change.id].text()}", "bold")
    for line in changes.documents:
        yield styled(f"document {line}")


def _details(change: TariffChange) -> Iterator[str]:
    if change.status == "added" and change.new:
        charged = [one for one in values_of(change.new) if one.fields.get("role") == "charged"]
        yield from (f"{title(value)}: {described(value)}" for value in charged)
    for value in change.values:
        name, old, new = value.in_words()
        yield f"{name}: " + (f"{old} → {new}" if old and new else f"added, {new}" if new else f"removed, {old}")
    yield from change.notes


def changes_json(changes: Changes, effects: Mapping[str, "Effect"]) -> str:
    tariffs = [
        {
            "id": change.id,
            "status": change.status,
            "compared_with": change.old.id if change.old and change.new else None,
            "values": [_value_json(value) for value in change.values],
            "notes": change.notes,
            "yearly_bill": effects[change.id].model_dump(mode="json") if change.id in effects else None,
        }
        for change in changes.tariffs
    ]
    return json.dumps({"tariffs": tariffs, "documents": changes.documents}, indent=2, ensure_ascii=False)


def _value_json(change: ValueChange) -> dict[str, Any]:
    sides = {"old": change.old and change.old.fields, "new": change.new and change.new.fields}
    return {"subject": change.either.subject, "kind": change.either.kind, **sides}
