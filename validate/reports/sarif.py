"""The report as SARIF 2.1.0, which code-scanning tools and editors read."""

import json
from collections.abc import Mapping
from importlib.metadata import version
from typing import Any
from urllib.parse import quote

from ...schema import Catalogue, Evidence
from ...schema.wording import place as place_of
from ..findings import Finding, NotChecked, Report
from ..rule import Rule
from ..rules import RULES


def report_sarif(report: Report, catalogue: Catalogue, files: Mapping[str, str] | None = None) -> str:
    """`files` gives the path to show for a document's id; by default it is the one in the catalogue."""
    paths = {document.id: document.file for document in catalogue.documents} | dict(files or {})
    driver = {
        "name": "Tarifwerk",
        "version": version("tarifwerk"),
        "rules": [_rule(RULES[one]) for one in report.rules],
    }
    notifications = [_notification(entry, paths) for entry in report.not_checked]
    run = {
        "tool": {"driver": driver},
        "invocations": [{"executionSuccessful": True, "toolExecutionNotifications": notifications}],
        "results": [_result(finding, paths) for finding in (*report.findings, *report.accepted)],
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    return json.dumps(log, ensure_ascii=False, indent=2) + "\n"


def _text(words: str) -> dict[str, str]:
    """In a SARIF message, braces mark an argument and square brackets a link."""
    for sign, escaped in (("\\", "\\\\"), ("{", "{{"), ("}", "}}"), ("[", "\\["), ("]", "\\]")):
        words = words.replace(sign, escaped)
    return {"text": words}


def _rule(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.id,
        "shortDescription": _text(rule.summary),
        "fullDescription": _text(" ".join(rule.explanation)),
        "help": _text(f"Example: {rule.example}\nBasis: {rule.basis}"),
    }


def _result(finding: Finding, paths: Mapping[str, str]) -> dict[str, Any]:
    places = [_location(place.document, paths, place) for place in finding.evidence]
    if not places and finding.document:
        places = [_location(finding.document, paths)]
    result = {
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": _text(finding.message),
        "locations": places[:1],
        "relatedLocations": [{"id": number, **place} for number, place in enumerate(places[1:], start=1)],
        "partialFingerprints": {"findingKey/v1": finding.key},
        "properties": finding.model_dump(mode="json", include={"stated", "expected", "basis", "tariffs", "day"}),
    }
    if finding.reason is not None:
        result["suppressions"] = [{"kind": "external", "status": "accepted", "justification": finding.reason}]
    return result


def _notification(entry: NotChecked, paths: Mapping[str, str]) -> dict[str, Any]:
    return {
        "level": "note",
        "message": _text(f"Not checked: {entry.reason}."),
        "associatedRule": {"id": entry.rule},
        "locations": [_location(entry.document, paths)] if entry.document else [],
    }


def _location(document: str, paths: Mapping[str, str], evidence: Evidence | None = None) -> dict[str, Any]:
    physical: dict[str, Any] = {"artifactLocation": {"uri": quote(paths.get(document, document), errors="replace")}}
    if evidence and evidence.line:
        physical["region"] = {"startLine": evidence.line, "snippet": {"text": evidence.text}}
    place = place_of([evidence]) if evidence else ""
    return {"physicalLocation": physical} | ({"message": _text(place)} if place else {})
