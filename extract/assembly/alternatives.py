"""The charged prices of one kind in a tariff: which stand in for another, and which cannot both be meant."""

from ..prices import Price
from .draft import Draft
from .rivals import compete

SPECIAL_CASES = frozenset({"meters", "option", "controllable_device", "contract_month"})
_EQUIPMENT = ("current_transformer", "extra_meter", "large_meter")


def mark_alternatives(draft: Draft) -> None:
    """A fixed price for a special case stands in for the ordinary one, unless it is said to come on top."""
    for kind in ("base_price", "metering"):
        charged = [price for price in draft.charged(kind) if not _is_an_addition(price)]
        for price in charged:
            special = SPECIAL_CASES.intersection(price.when)
            ordinary = [one for one in charged if not special.issubset(one.when) and "option" not in one.when]
            is_small_extra = price.when.get("option") in _EQUIPMENT and all(price.value < one.value for one in ordinary)
            if kind == "metering" and ordinary and special == {"meters"} and all(map(_names_a_plain_meter, ordinary)):
                for one in ordinary:
                    one.when["meters"] = frozenset({"conventional"})
            else:
                price.replaces = bool(ordinary) and not is_small_extra
                if price.replaces and kind == "base_price" and all(_is_far_below(price, one) for one in ordinary):
                    price.problems["conditions"] = (
                        "This is far below the ordinary base price. Does it come on top of that?"
                    )


def _is_far_below(price: Price, ordinary: Price) -> bool:
    return price.unit == ordinary.unit and 0 < price.value < ordinary.value / 3


def _names_a_plain_meter(price: Price) -> bool:
    """Such as "Eintarifzähler", in a list that has the modern meter apart."""
    return any("zahler" in label.folded and label.all("rates") for label in price.site.close)


def _is_an_addition(price: Price) -> bool:
    is_equipment = price.kind == "metering" and ("option" in price.when or price.says("switch"))
    return price.on_top or is_equipment or price.when.get("option") == "green"


def mark_floor(draft: Draft) -> None:
    """A last tier with no base price and a dearer kWh than the one before is a minimum average price."""
    tiers = [one for one in draft.charged("energy_price") if "kwh" in one.when]
    bands_with_base = {one.when.get("kwh") for one in draft.charged("base_price") if one.value}
    if len(tiers) < 2 or not bands_with_base or None in bands_with_base or any("register" in one.when for one in tiers):
        return
    *_, before, last = sorted(tiers, key=lambda one: one.when["kwh"].low or 0)
    if last.value > before.value and last.when["kwh"] not in bands_with_base:
        last.when.setdefault("limit", "floor")


def competing(draft: Draft) -> list[list[Price]]:
    """The sets of charged prices of which only one can be meant."""
    groups: list[list[Price]] = []
    for price in draft.charged():
        if price.kind in ("bonus", "other") or price.on_top or price.says("switch"):
            continue
        for group in groups:
            if compete(group[0], price) and not _add_up(draft, group[0], price):
                group.append(price)
                break
        else:
            groups.append([price])
    return [group for group in groups if len(group) > 1]


def _add_up(draft: Draft, one: Price, other: Price) -> bool:
    """Two rows of one table with different names, such as a "Grundpreis" and a "Servicepauschale"."""
    if one.site.block != other.site.block or one.site.line == other.site.line or not (one.subject and other.subject):
        return False
    mine, theirs = (
        {label.word_at(hit) for hit in label.hits_of("component")} for label in (one.subject, other.subject)
    )
    are_plain_metering = one.kind == "metering" and not (one.subject.words or other.subject.words)
    return mine != theirs and (draft.dynamic or are_plain_metering)
