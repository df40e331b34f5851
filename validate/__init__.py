"""Checks a catalogue's arithmetic, rates, periods and drafting by the law of the day."""

from .acceptance import load_accepted
from .engine import validate
from .findings import Finding, NotChecked, Report, Severity
from .reports.html import report_html
from .reports.json import report_json
from .reports.sarif import report_sarif
from .rule import Rule
from .rules import RULES

__all__ = [
    "RULES",
    "Finding",
    "NotChecked",
    "Report",
    "Rule",
    "Severity",
    "load_accepted",
    "report_html",
    "report_json",
    "report_sarif",
    "validate",
]
