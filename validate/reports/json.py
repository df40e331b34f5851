"""The report as JSON."""

import json
from typing import Any

from ..findings import SEVERITIES, Finding, NotChecked, Report


def report_json(report: Report) -> str:
    """A finding is listed once for each tariff that it concerns, so that a script can filter by `tariff`."""
    data = {
        "as_of": report.as_of and report.as_of.isoformat(),
        "counts": {severity: report.count(severity) for severity in SEVERITIES},
        "findings": [row for finding in report.findings for row in _rows(finding)],
        "accepted": [row for finding in report.accepted for row in _rows(finding)],
        "not_checked": [row for entry in report.not_checked for row in _rows(entry)],
        "rules": report.rules,
    }
    return json.dumps(data, ensure_ascii=False, indent=2) + "\n"


def _rows(entry: Finding | NotChecked) -> list[dict[str, Any]]:
    fields = entry.model_dump(mode="json", exclude={"tariffs"})
    if isinstance(entry, Finding):
        fields["evidence"] = [place.model_dump(mode="json", exclude_defaults=True) for place in entry.evidence]
    return [{**fields, "tariff": tariff or None} for tariff in entry.tariffs or [""]]
