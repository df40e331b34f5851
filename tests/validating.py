"""Builds small catalogues for the tests of the validator's rules."""

from collections import Counter
from datetime import date

from tarifwerk.schema import Catalogue
from tarifwerk.validate import validate

TODAY = date(2026, 12, 1)
WHOLE_CONTRACT = [
    {"kind": "order_form", "start": 0, "end": 10},
    {"kind": "terms", "start": 10, "end": 20, "clauses": [str(number) for number in range(1, 13)]},
]


def place(text, **fields):
    return [{"document": "form", "text": text, **fields}]


def price(kind, net=None, gross=None, unit="ct/kWh", role="charged", **fields):
    evidence = place(str(net or gross))
    return {"kind": kind, "role": role, "net": net, "gross": gross, "unit": unit, "evidence": evidence, **fields}


def catalogue(*components, day="2025-01-01", terms=None, fees=(), document=None, **fields):
    """One tariff from one document. A term is given as its value or as its fields."""
    seen = Counter()

    def with_id(item):
        seen[item["kind"]] += 1
        return {"id": item["kind"] + (f"-{seen[item['kind']]}" if seen[item["kind"]] > 1 else ""), **item}

    tariff = {
        "id": "werk/tarif",
        "name": "Tarif",
        "documents": ["form"],
        "commodity": "electricity",
        "valid_from": day,
        "components": [with_id(one) for one in components],
        "fees": [with_id(one) for one in fees],
        "terms": {kind: {"value": term} if isinstance(term, str) else term for kind, term in (terms or {}).items()},
    }
    source = {"id": "form", "file": "form.txt", "sha256": "0", **(document or {})}
    return Catalogue.model_validate({"documents": [source], "tariffs": [tariff | fields]})


def findings(rule, checked, **options):
    return validate(checked, select=[rule], today=TODAY, **options).findings


def verdict(rule, checked, **options):
    """The severities of the rule's findings; else "unchecked" where it says so; else "right"."""
    report = validate(checked, select=[rule], today=TODAY, **options)
    severities = " ".join(finding.severity for finding in report.findings)
    return severities or ("unchecked" if report.not_checked else "right")
