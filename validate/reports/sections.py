"""A report arranged by document, for people to read."""

from collections import defaultdict
from dataclasses import dataclass, field

from ...schema import Catalogue
from ...schema.wording import counted
from ..findings import SEVERITIES, Finding, NotChecked, Report


@dataclass
class Section:
    file: str = "Tariffs without a document"
    findings: list[Finding] = field(default_factory=list)
    accepted: list[Finding] = field(default_factory=list)
    not_checked: list[NotChecked] = field(default_factory=list)
    tariffs: dict[str, str] = field(default_factory=dict)
    """The name of each of its tariffs, by id."""

    def names(self, tariffs: list[str]) -> str:
        """Empty where all of the document's tariffs are meant."""
        is_for_all = set(tariffs) >= self.tariffs.keys()
        return "" if is_for_all else ", ".join(self.tariffs.get(one, one) for one in tariffs)


def sections(report: Report, catalogue: Catalogue) -> list[Section]:
    found: dict[str | None, Section] = defaultdict(Section)
    for document in catalogue.documents:
        found[document.id].file = document.file
    for tariff in catalogue.tariffs:
        name = f"{tariff.name} from {tariff.valid_from}" if tariff.valid_from else tariff.name
        for identifier in tariff.documents or [""]:
            found[identifier or None].tariffs[tariff.id] = name
    for finding in report.findings:
        found[finding.document].findings.append(finding)
    for finding in report.accepted:
        found[finding.document].accepted.append(finding)
    for entry in report.not_checked:
        found[entry.document].not_checked.append(entry)
    return list(found.values())


def summary(report: Report, catalogue: Catalogue) -> str:
    counts = ", ".join(counted(report.count(severity), severity) for severity in SEVERITIES)
    scope = f"{counted(len(catalogue.tariffs), 'tariff')} from {counted(len(catalogue.documents), 'document')}"
    accepted = f"; {len(report.accepted)} accepted" if report.accepted else ""
    return f"{counts} in {scope}{f' as of {report.as_of}' if report.as_of else ''}{accepted}."
