"""Tariffs' ids, and the versions that share one."""

import re
from collections import Counter
from datetime import date, timedelta

from ...schema import Candidate, Doubt, Tariff
from ...schema.lookup import product_id
from ..slugs import slug

_LEGAL_FORM = re.compile(r"\b(?:gmbh|mbh|ag|eg|kg|co|aoer|se|ug)\b")


def tariff_id(supplier: str | None, name: str, valid_from: date | None) -> str:
    product = f"{slug(_LEGAL_FORM.sub('', slug(supplier or 'unknown')))}/{slug(name)}"
    return f"{product}/{valid_from}" if valid_from else product


def with_unique_ids(tariffs: list[Tariff]) -> list[Tariff]:
    seen: Counter[str] = Counter()
    namesakes = Counter(tariff.id for tariff in tariffs)
    unique = []
    for tariff in tariffs:
        seen[tariff.id] += 1
        if namesakes[tariff.id] > 1 and not any(doubt.kind == "product" for doubt in tariff.doubts):
            tariff = tariff.model_copy(update={"doubts": [*tariff.doubts, _about_namesakes(tariff)]})
        if (count := seen[tariff.id]) > 1:
            name = f"{tariff.name} ({count})"
            tariff = tariff.model_copy(
                update={"id": tariff_id(tariff.supplier.name, name, tariff.valid_from), "name": name}
            )
        unique.append(tariff)
    return unique


def _about_namesakes(tariff: Tariff) -> Doubt:
    return Doubt(
        kind="product",
        question="Another product here has the same name and first day. Are they really two?",
        candidates=[Candidate(label="They are")],
        evidence=[place for one in tariff.components if one.kind == "energy_price" for place in one.evidence[:1]],
    )


def with_ends(tariffs: list[Tariff]) -> list[Tariff]:
    """A version ends on the day before the next one begins."""
    starts: dict[str, list[date]] = {}
    for tariff in tariffs:
        starts.setdefault(product_id(tariff), []).append(tariff.valid_from or date.min)
    ended = []
    for tariff in tariffs:
        later = [day for day in starts[product_id(tariff)] if day > (tariff.valid_from or date.max)]
        is_open = later and tariff.valid_to is None
        ended.append(tariff.model_copy(update={"valid_to": min(later) - timedelta(days=1)}) if is_open else tariff)
    return ended
