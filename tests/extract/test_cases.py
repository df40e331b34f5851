"""Small documents with all that must come out of them, kept as data in `cases/`.

A case is `=== title`, the document (` | ` parts the cells of a row), `---`, and then for each tariff a line
`# part of its name; first day; kinds of doubt` followed by its prices and fees. Sums and supplier's shares are left
out.
"""

from pathlib import Path

import pytest
from documents import catalogue_of

LETTERHEAD = "Stadtwerke Musterau GmbH\n\n"
CASES = [
    pytest.param(*case.partition("\n")[2].split("\n---\n"), id=f"{path.stem}: {case.partition(chr(10))[0]}")
    for path in sorted(Path(__file__).with_name("cases").glob("*.txt"))
    for case in path.read_text(encoding="utf-8").split("=== ")[1:]
]
ROLES = {"charged": "", "included": "in ", "informative": "info "}


def amounts(item):
    return "/".join("-" if amount is None else str(amount) for amount in (item.net, item.gross))


def describe(component):
    when = component.when
    words = [ROLES[component.role] + component.kind, amounts(component), component.unit, when.register]
    if when.kwh_min or when.kwh_max:
        words.append(f"{when.kwh_min or ''}..{when.kwh_max or ''}")
    words += [*when.meters, when.option, when.module and f"module{when.module}", component.limit]
    words += [component.replaces and "replaces", component.net_excludes and "net-excludes"]
    words += [component.per_meter_size and "per-size"]
    return " ".join(word for word in words if word)


def facts(tariff):
    components = [describe(one) for one in tariff.components if one.kind not in ("total", "supplier_share")]
    return sorted(components + [f"fee {fee.kind} {amounts(fee)}" for fee in tariff.fees])


@pytest.mark.parametrize(("text", "expected"), CASES)
def test_case(text, expected):
    tariffs = catalogue_of(LETTERHEAD + text.replace(" | ", "\t").replace("\n| ", "\n\t")).tariffs

    wanted = [block.strip().splitlines() for block in expected.split("# ")[1:]]
    assert [facts(tariff) for tariff in tariffs] == [sorted(lines[1:]) for lines in wanted]
    for tariff, lines in zip(tariffs, wanted, strict=True):
        name, first_day, doubts = (part.strip() for part in (lines[0] + ";;").split(";")[:3])
        assert name.strip("*") in tariff.name
        assert str(tariff.valid_from or "") == first_day
        assert sorted({doubt.kind for doubt in tariff.doubts}) == doubts.split()
