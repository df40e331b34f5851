"""A validation's report as the terminal shows it."""

from collections.abc import Iterator, Mapping

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from ..schema import Catalogue
from ..validate import Finding, Report
from ..validate.reports.places import passages
from ..validate.reports.sections import Section, sections, summary
from .terminal import styled

_COLOURS = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}


def report_view(report: Report, catalogue: Catalogue, texts: Mapping[str, str], verbose: bool) -> RenderableType:
    parts: list[RenderableType] = []
    for section in sections(report, catalogue):
        parts.append(styled(section.file, "bold underline"))
        if not section.findings:
            parts.append(_indented(styled("No open findings.", "green"), 2))
        for finding in [*section.findings, *(section.accepted if verbose else ())]:
            parts += _finding(finding, section, texts)
        parts += [_indented(line, 2) for line in _not_checked(section, verbose)]
        parts.append("")
    parts.append(styled(summary(report, catalogue), "bold"))
    if report.not_checked and not verbose:
        parts.append(styled("--verbose says why a rule was not checked; tarifwerk rules ID explains one.", "dim"))
    return Group(*parts)


def _indented(line: Text, columns: int) -> RenderableType:
    return Padding(line, (0, 0, 0, columns), expand=False)


def _finding(finding: Finding, section: Section, texts: Mapping[str, str]) -> Iterator[RenderableType]:
    is_open = finding.reason is None
    label = styled(finding.severity, _COLOURS[finding.severity]) if is_open else styled("accepted", "bold green")
    yield _indented(Text.assemble(label, " ", styled(finding.rule, "bold"), ": ", styled(finding.message)), 2)
    for passage in passages(finding, texts):
        place = styled(f"{passage.place}: " if passage.place else "", "dim")
        words = [styled(passage.before), styled(f"»{passage.words}«", "bold magenta"), styled(passage.after)]
        yield _indented(Text.assemble(place, *words), 4)
    details = {
        "for": section.names(finding.tariffs),
        "reason": finding.reason,
        "expected": finding.expected,
        "basis": finding.basis,
        "key": finding.key,
    }
    yield _indented(styled(" · ".join(f"{name}: {value}" for name, value in details.items() if value), "dim"), 4)


def _not_checked(section: Section, verbose: bool) -> Iterator[Text]:
    if verbose:
        for entry in section.not_checked:
            names = section.names(entry.tariffs)
            yield styled(f"not checked, {entry.rule}: {entry.reason}{f' ({names})' if names else ''}", "dim")
    elif section.not_checked:
        rules = dict.fromkeys(entry.rule for entry in section.not_checked)
        yield styled(f"not checked, or only in part: {', '.join(rules)}", "dim")
