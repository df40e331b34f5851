"""Every amount that is neither a fact nor a doubt is listed with the reason."""

from ...schema import Tariff
from ...schema.document import SetAside
from ..prices import Price
from ..quantities.amounts import Figure
from .source import Source


def set_aside(source: Source, tariffs: list[Tariff]) -> list[SetAside]:
    used = {start for tariff in tariffs for start in _places(tariff, source.document.id)}
    homeless = set(source.homeless)
    reasons: list[tuple[Figure, str]] = [
        (figure, "statute" if source.structure.part_at(figure.start).kind == "statute" else "not_a_price")
        for figure in source.layout.foreign
    ]
    for price in source.prices:
        reason = _reason(price, price in homeless)
        reasons += [(site.figure, reason) for site in price.sites if site.figure.start not in used]
    return [
        SetAside.model_validate({"reason": reason, "evidence": [source.structure.evidence(figure.start, figure.end)]})
        for figure, reason in sorted(reasons, key=lambda pair: pair[0].start)
    ]


def _places(tariff: Tariff, document: str) -> list[int | None]:
    evidence = [one.evidence for one in tariff.components] + [one.evidence for one in tariff.fees]
    evidence += [one.evidence for one in tariff.doubts] + [one.evidence for one in tariff.terms.values()]
    return [place.start for places in evidence for place in places if place.document == document]


def _reason(price: Price, is_homeless: bool) -> str:
    if price.aside:
        return price.aside
    if price.kind == "spot_price":
        return "example"
    return "other_product" if is_homeless else "repetition"
