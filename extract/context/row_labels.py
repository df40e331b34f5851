"""The cells of a row that say something about one of its amounts."""

import re

from .labels import Label, Labels
from .rows import Entry, Row

_NO_NEW_SUBJECT = {
    "basis",
    "vat_basis",
    "vat",
    "aside_from",
    "role",
    "role_before",
    "measure",
    "once",
    "paying",
    "change",
    "markup",
}
_A_SUBJECT = re.compile(r"preis|umlagen|abgaben|steuern|entgelte")
_RESTATING = {"entspricht", "entsprechend", "umgerechnet"}


def only_restates(label: Label) -> bool:
    """Such as "brutto", "zzgl. 19 % USt." and "das sind im Monat"."""
    facets = {hit.facet for hit in label.hits} - _NO_NEW_SUBJECT
    if label.holds or label.lacks:
        facets -= {"component", "commodity"}
    return not (facets or label.numbering or label.bands or label.dates or label.words - _RESTATING)


def restates_row(label: Label, above: list[Label]) -> bool:
    """Under a levy, "netto" or "Nettopreis" is the sum of the list, and "Umlagen" the next item."""
    if not only_restates(label):
        return False
    is_a_part = any(set(one.kinds) - {"energy_price", "base_price", "capacity_price", "metering"} for one in above)
    starts_over = label.all("basis") == ["net"] and not any(one.all("basis") for one in above)
    return not (is_a_part and (starts_over or _A_SUBJECT.search(label.folded)))


def row_labels(entry: Entry, texts: Row, values: Row) -> Labels:
    """Nearest first. `texts` and `values` are the row's cells without and with amounts."""
    column = entry.cell.column
    first_value = values[0].cell.column if values else column
    others = [other for other in texts if other.cell.start != entry.cell.start]
    left = [other for other in others if other.cell.column <= column and not (other.is_prose and entry.is_prose)]
    left.sort(key=lambda other: (other.cell.column, other.cell.start))
    right = [other for other in others if other.cell.column > column and not other.is_prose]
    if values and not entry.label.kinds:
        left = _of_own_table(left, values)
    units_lead = any(other.is_unit and other.cell.column < first_value for other in texts)
    unit_after = [] if units_lead else [other for other in right[:1] if other.is_unit]
    if unit_after:
        left = [other for other in left if not (other.is_unit and other.cell.column > first_value)]
    return tuple(other.label for other in (*unit_after, *reversed(left)))


def remarks(entry: Entry, texts: Row, values: Row) -> Labels:
    """The cells to the right of all amounts. They say less of an amount than its column's header does."""
    edge = max(one.cell.column for one in (entry, *values))
    return tuple(one.label for one in texts if values and one.cell.column > edge and not (one.is_unit or one.is_prose))


def _of_own_table(left: Row, values: Row) -> Row:
    """Where tables stand side by side, the labels of the left one stay out."""
    first_value = values[0].cell.column
    restarts = [other for other in left if other.cell.column > first_value and (other.label.words or other.label.kinds)]
    if not restarts:
        return left
    gap = max(value.cell.column for value in values if value.cell.column < restarts[-1].cell.column)
    near = [other for other in left if other.cell.column > gap]
    first = [other for other in left if other.cell.column < first_value]
    is_one_product = any(other.label.kinds for other in near) and not any(other.label.kinds for other in first)
    return first + near if is_one_product else near
