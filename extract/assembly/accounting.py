"""Every amount that is neither a fact nor a doubt is listed with the reason."""

from ...schema import Tariff
from ...schema.document import SetAside
from .source import Source


def set_aside(source: Source, tariffs: list[Tariff]) -> list[SetAside]:
    used = {
        evidence.start
        for tariff in tariffs
        for fact in (*tariff.components, *tariff.fees, *tariff.doubts, *tariff.terms.values())
        for evidence in fact.evidence
        if evidence.document == source.document.id
    }
    homeless = set(source.homeless)
    reasons = [
        (figure, "statute" if source.structure.part_at(figure.start).kind == "statute" else "not_a_price")
        for figure in source.layout.foreign
    ]
    for price in source.prices:
        reason = price.aside or (
            "example" if price.kind == "spot_price" else "other_product" if price in homeless else "repetition"
        )
        reasons += [(site.figure, reason) for site in price.sites if site.figure.start not in used]
    return [
        SetAside.model_validate({"reason": reason, "evidence": [source.structure.evidence(figure.start, figure.end)]})
        for figure, reason in sorted(reasons, key=lambda pair: pair[0].start)
    ]
