"""Gives each price its first day, and tells present prices from superseded ones."""

import re
from datetime import date

from ..context import Label
from ..prices import Price
from ..prices.validity import validity_of
from ..quantities.dates import Date, find_dates
from ..structure import Structure

_CUE = re.compile(r"gultig|gelt|gilt|wirkung|wirksam|kraft|preis|tarif|entgelt|konditionen|stand|ab |zum ")
_OF_THE_PRICES = re.compile(r"preis|diese (?:erganzenden )?bedingungen")
_OPENING = 500
_YEAR = re.compile(r"20\d\d|\d\.\d\d\.\d\d")


def stated_validities(text: str, structure: Structure) -> list[dict[str, Date]]:
    """Each statement of when the prices hold, in order."""
    statements, hints = [], []
    position = 0
    while found := _YEAR.search(text, position):
        position = found.end()
        part = structure.part_at(found.start())
        if part.foreign:
            position = max(position, part.end)
            continue
        start, end = structure.sentence_at(found.start())
        start, end = max(start, found.start() - 200), min(end, found.end() + 60)
        position = max(position, end)
        if not _CUE.search(structure.folded, max(0, start - 30), end) or not find_dates(text[start:end]):
            continue
        if (
            end - start < 30 and not text[start].isalpha()
        ):  # A date alone in its cell or line: its label stands before it.
            start = max(0, start - 30)
        label = Label(text[start:end], start, "heading")
        about_prices = (
            part.kind != "terms" or _OF_THE_PRICES.search(label.folded) or len(label.text) < 60 or start < _OPENING
        )
        if not about_prices or "example" in label.all("aside"):
            continue
        validity = {name: _shifted(day, start) for name, day in validity_of(label).items()}
        if "from" in validity and "from" in label.all("validity"):
            statements.append(validity)
        elif "from" in validity and start < _OPENING and len(label.text) < 130:
            hints.append(validity)
        elif day := _hinted_day(label, in_terms=part.kind == "terms"):
            hints.append({"from": _shifted(day, start)})
    return statements or hints


def _hinted_day(label: Label, in_terms: bool) -> Date | None:
    """Prices that stand as of the first of a month start then; any other day is only the day of printing."""
    firsts = [day for day in label.dates if day.day.day == 1 and not day.whole_month]
    announced = [day for day in firsts if label.folded[: day.start].endswith("zum ")]
    if announced and label.start < _OPENING:
        return announced[0]
    is_of_the_fuel_mix = "bezieht" in label.folded or "kennzeichnung" in label.folded
    is_dated = "dated" in label.all("validity") and not in_terms and not is_of_the_fuel_mix
    return label.dates[-1] if is_dated and label.dates and label.dates[-1] in firsts else None


def _shifted(day: Date, offset: int) -> Date:
    return day._replace(start=day.start + offset, end=day.end + offset)


def date_prices(prices: list[Price], statements: list[dict[str, Date]]) -> None:
    """After this, `old` in a price's scope marks it as superseded, and `from` is set wherever it is known."""
    core = [price for price in prices if price.is_core and not price.aside]
    years = {price.scope["year"] for price in prices if "year" in price.scope}
    present = [price for price in core if not _ends_only(price) and not price.scope.get("old")]
    present_kinds = {price.kind for price in prices if not _ends_only(price) and not price.scope.get("old")}
    for price in prices:
        is_of_an_earlier_year = "year" in price.scope and price.scope.pop("year") < max(years)
        has_ended = _ends_only(price) and all(one.scope.get("to") != price.scope["to"] for one in present)
        is_old = price.scope.pop("old", False) or is_of_an_earlier_year or (has_ended and present)
        if is_old and (present if price.is_core else price.site.in_table or price.kind in present_kinds):
            price.scope["old"] = True
    dated = {price.scope["from"] for price in core if "from" in price.scope and not price.is_old}
    for price in core:
        if "from" not in price.scope and not price.is_old:
            price.scope |= _default_for(price, statements, dated)
    for price in prices:
        if not price.is_old and "from" in price.scope and price.scope.get("to", date.max) < price.scope["from"]:
            del price.scope["to"]


def _ends_only(price: Price) -> bool:
    return "to" in price.scope and "from" not in price.scope


def _default_for(price: Price, statements: list[dict[str, Date]], dated: set[date]) -> dict[str, date]:
    """The statement nearest before the price, else the first after it. Among versions, an undated price is for all."""
    if len(dated) > 1 and price.kind != "energy_price":
        return {}
    if len(dated) == 1:
        return {"from": next(iter(dated))}
    before = [one for one in statements if one["from"].start < price.start]
    chosen = before[-1:] or statements[:1]
    return {name: day.day if name == "from" else day.last_day for one in chosen for name, day in one.items()}
