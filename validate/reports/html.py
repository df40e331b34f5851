"""The report as one page that needs no other file, no script and no network."""

from collections.abc import Mapping
from importlib.resources import files

from ...schema import Catalogue
from ..findings import Report
from ..rules import RULES
from .places import passages
from .sections import sections, summary


def report_html(report: Report, catalogue: Catalogue, texts: Mapping[str, str] | None = None) -> str:
    """`texts` gives the text of a document by its id, from which the passages are quoted."""
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(files(__package__).joinpath("report.html").read_text(encoding="utf-8"))
    found = {finding.rule for finding in (*report.findings, *report.accepted)}
    page = template.render(
        summary=summary(report, catalogue),
        sections=sections(report, catalogue),
        passages=lambda finding: passages(finding, texts or {}),
        rules=[rule for rule in RULES.values() if rule.id in found],
        left_out=[rule for rule in RULES if rule not in report.rules],
    )
    return page + "\n"
