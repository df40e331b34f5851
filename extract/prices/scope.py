"""Which product an amount or a statement belongs to, as far as its labels say."""

from ..context import Label, Labels
from .price import Facets
from .validity import validity_of

_FACETS = ("rates", "customer", "usage", "arrangement", "module", "supply", "commodity")
_NOT_FROM_PROSE = ("supply", "customer")


def scope_of(labels: Labels) -> Facets:
    """For each facet, the nearest label that speaks of it decides; one that names several values leaves it open."""
    scope: Facets = {}
    settled: set[str] = set()
    for label in (label for label in labels if label.source != "note"):
        for facet in _FACETS:
            values = _values(label, facet) if facet not in settled else None
            if values and not (label.is_prose and facet in _NOT_FROM_PROSE):
                settled.add(facet)
                scope |= {facet: values.pop()} if len(values) == 1 else {}
        # The first and the last day may stand in two cells of the row.
        if ("validity" not in settled or (label.source == "row" and label.header)) and (validity := _validity(label)):
            settled.add("validity")
            scope = validity | scope
    if scope.get("usage") == "general":
        del scope["usage"]
    return scope


def _values(label: Label, facet: str) -> set[str]:
    values = set(label.all(facet))
    if facet == "usage" and len(values) > 1 and "general" not in values:
        return values - {"heating"} if len(values) == 2 and "heating" in values else {"heating"}
    if facet == "rates" and values == {"single"} and label.source == "row" and label.all("register"):
        return set()  # "Eintarif bzw. HT" is a row of both products.
    if facet == "customer" and "business" in values and "nicht" in label.folded:
        return {"business"}
    return values


def _validity(label: Label) -> Facets:
    facets: Facets = {name: day.day if name == "from" else day.last_day for name, day in validity_of(label).items()}
    tells_age = label.source in ("own", "row", "column", "group") or (len(label.text) < 60 and not label.is_prose)
    age = label.one("age") if tells_age else None
    if age == "old":
        return facets | {"old": True}
    if facets or label.source != "column":
        return facets
    if age == "new":
        return {"old": False}
    return {"year": label.year} if label.year else {}
