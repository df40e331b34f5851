"""Relations between the prices of one tariff: repetitions, restatements and alternatives."""

from decimal import Decimal
from itertools import combinations

from ..prices import Price
from ..prices.arithmetic import slack
from ..prices.price import agree
from .draft import Draft
from .products import compete

_PER_YEAR = {"EUR/year": 1, "EUR/month": 12, "EUR/day": 365}
_LARGEST_MONTHLY = 30
_CONDITIONS = ("meters", "option", "controllable_device", "contract_month")


def drop_repetitions(draft: Draft) -> None:
    """A table that is printed twice counts once."""
    kept: dict[tuple[object, ...], list[Price]] = {}
    for price in sorted(
        draft.prices, key=lambda one: (one.is_single, not one.site.in_table, -len(one.when), one.start)
    ):
        same = kept.setdefault((price.kind, price.is_fee, price.unit), [])
        if price.kind is None or not any(_repeats(price, other) for other in same):
            same.append(price)
    remaining = {price for prices in kept.values() for price in prices}
    draft.prices = [price for price in draft.prices if price in remaining]


def _repeats(price: Price, other: Price) -> bool:
    if not price.values <= other.values or price.scope.get("old") != other.scope.get("old"):
        return False
    if price.is_fee or price.kind in ("other", "bonus"):
        return price.site.block != other.site.block and (
            price.kind != "other"
            or price.subject is other.subject
            or bool(price.subject and other.subject and price.subject.text == other.subject.text)
        )
    conditions = [{facet: value for facet, value in one.when.items() if facet != "tier"} for one in (price, other)]
    if price.site.in_table and price.site.block == other.site.block:
        return conditions[0] == conditions[1]
    return conditions[0].items() <= conditions[1].items()


def drop_registers_without_use(draft: Draft) -> None:
    """The HT column of a breakdown also makes up a single-rate price."""
    if not any("register" in price.when for price in draft.prices if price.kind == "energy_price"):
        for price in draft.prices:
            price.when.pop("register", None)


def guess_periods(draft: Draft) -> None:
    """A fixed charge with no period is asked about. The parts that are listed with it share its period."""
    for price in sorted(draft.components, key=lambda one: not one.is_core):
        if price.unit is not None:
            continue
        bases = [one for one in draft.components if one.kind == "base_price" and one.unit and one is not price]
        is_part = not price.is_core and price.role != "charged" and not price.gross and bool(bases)
        is_yearly = price.value > _LARGEST_MONTHLY or (is_part and bases[0].unit == "EUR/year")
        price.unit = "EUR/year" if is_yearly else "EUR/month"
        if not is_part:
            price.problems["unit"] = "Is this amount per year or per month?"


def metering_as_base_price(draft: Draft) -> None:
    """Where a "Messpreis" is the only fixed charge, it is the base price."""
    bases = [price for price in draft.prices if price.kind == "base_price" and "old" not in price.scope]
    for price in draft.prices:
        is_named = price.kind == "metering" and price.subject and "messpreis" in price.subject.folded
        if is_named and price.role not in ("included", "charged") and not price.when.keys() & set(_CONDITIONS):
            if not any(agree(base.when, price.when) for base in bases):
                price.kind = "base_price"


def mark_restatements(draft: Draft) -> None:
    """A price per month beside the same price per year is one charge. The fuller, else the first, counts."""
    periodic = [price for price in draft.components if price.unit in _PER_YEAR and price.role != "informative"]
    for one, other in combinations(periodic, 2):
        if (
            one.kind != other.kind
            or one.unit == other.unit
            or one.role != other.role
            or not agree(one.when, other.when)
        ):
            continue
        adjacent = one.site.block == other.site.block and one.when == other.when and _near_in_amount(one, other)
        if one.role != "informative" and (adjacent or _restate(one, other)):
            original, restated = sorted((one, other), key=lambda price: (price.is_single, price.start))
            restated.role = "informative"
            draft.set(restated, restates=draft.id_of(original))
            if _restate(one, other):
                one.confirmed = other.confirmed = one.confirmed or one.is_single
            else:
                original.problems["arithmetic"] = "The price per month and the price per year do not agree."


def _yearly(price: Price, side: str) -> tuple[Decimal, Decimal] | None:
    figure = getattr(price, side)
    times = _PER_YEAR[price.unit or ""]
    return (abs(figure.value) * times, slack(figure.value) * times) if figure else None


def _restate(one: Price, other: Price) -> bool:
    sides = [(_yearly(one, side), _yearly(other, side)) for side in ("net", "gross")]
    if any(first and second for first, second in sides):
        return any(
            abs(first[0] - second[0]) <= 2 * (first[1] + second[1]) for first, second in sides if first and second
        )
    return _near_in_amount(one, other)


def _near_in_amount(one: Price, other: Price) -> bool:
    low, high = sorted(abs(price.value) * _PER_YEAR[price.unit or ""] for price in (one, other))
    return high * 4 <= low * 5


def mark_alternatives(draft: Draft) -> None:
    """A base price for a special case stands in for the ordinary one, unless it is said to come on top."""
    for kind in ("base_price", "metering", "energy_price"):
        charged = draft.charged(kind)
        for price in charged:
            special = {facet for facet in _CONDITIONS if facet in price.when}
            if not special or draft.extra(price, "on_top") or price.when.get("option") == "green":
                continue
            ordinary = [
                other for other in charged if not special <= other.when.keys() and not draft.extra(other, "on_top")
            ]
            ordinary = [other for other in ordinary if "option" not in other.when]
            if kind == "metering":
                ordinary = [other for other in ordinary if not other.says("switch") and "option" not in other.when]
                if price.when.get("option") or price.says("switch"):
                    continue
            if ordinary and kind != "energy_price":
                if price.when.get("option") in (
                    "current_transformer",
                    "extra_meter",
                    "large_meter",
                ) and price.value < min(one.value for one in ordinary):
                    continue
                draft.set(price, replaces=True)


def mark_floor(draft: Draft) -> None:
    """A last tier with no base price and a dearer kWh than the one before is a minimum average price."""
    tiers = sorted(
        (one for one in draft.charged("energy_price") if "kwh" in one.when), key=lambda one: one.when["kwh"].low or 0
    )
    bases = [one for one in draft.charged("base_price") if one.value]
    if (
        len(tiers) > 1
        and bases
        and all("kwh" in base.when for base in bases)
        and not any("register" in one.when for one in tiers)
    ):
        last = tiers[-1]
        if last.value > tiers[-2].value and not any(base.when["kwh"] == last.when["kwh"] for base in bases):
            last.when.setdefault("limit", "floor")


def competing(draft: Draft) -> list[list[Price]]:
    """The sets of charged prices of which only one can be meant."""
    groups: list[list[Price]] = []
    for price in draft.charged():
        if price.kind in ("bonus", "other") or draft.extra(price, "on_top") or price.says("switch"):
            continue
        group = next((one for one in groups if compete(one[0], price) and not _add_up(draft, one[0], price)), None)
        group.append(price) if group else groups.append([price])
    return [group for group in groups if len(group) > 1]


def _add_up(draft: Draft, one: Price, other: Price) -> bool:
    """Two rows of one table with different names, such as a "Grundpreis" and a "Servicepauschale"."""
    if one.site.block != other.site.block or one.site.line == other.site.line or not (one.subject and other.subject):
        return False
    names = [
        {label.folded[hit.start : hit.end] for hit in label.hits_of("component")}
        for label in (one.subject, other.subject)
    ]
    return names[0] != names[1] and (
        draft.dynamic or (one.kind == "metering" and not (one.subject.words or other.subject.words))
    )
