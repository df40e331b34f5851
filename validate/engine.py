"""Runs the rules over a catalogue."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from ..law import Law
from ..schema import Catalogue, Tariff
from ..schema.lookup import product_id
from .cases import DocumentCase, TariffCase
from .certainty import weighed
from .dating import asked, own_days
from .findings import SEVERITIES, Finding, NotChecked, Report
from .rule import Fault, Rule, Skip
from .rules import chosen_rules

_KEY_DIGITS = 12


def validate(
    catalogue: Catalogue,
    *,
    as_of: date | None = None,
    law: Law | None = None,
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    accepted: Mapping[str, str] | None = None,
    today: date | None = None,
) -> Report:
    """Judge each document by the law of its own date, or ask whether it could be offered on `as_of`.

    `select` and `ignore` take ids of rules. `accepted` maps the keys of findings to reasons, and adds to those that
    the tariffs' reviews accept. An undated document is judged by the law of `today`.
    """
    rules = chosen_rules(select, ignore)
    results = _Results()
    for case in _cases(catalogue, law or Law.load(), as_of, today or date.today()):
        for rule in rules:
            if rule.per_document == isinstance(case, DocumentCase):
                results.add(rule, case, rule.check(case))
            elif isinstance(case, DocumentCase) and not case.tariffs:
                results.add(rule, case, [Skip("the document gives no tariff")])
    reviews = [tariff.review for tariff in catalogue.tariffs if tariff.review]
    reasons = {one.key: one.reason for review in reviews for one in review.accepted} | dict(accepted or {})
    findings = sorted(results.findings.values(), key=_order)
    return Report(
        findings=[one for one in findings if one.key not in reasons],
        accepted=[one.model_copy(update={"reason": reasons[one.key]}) for one in findings if one.key in reasons],
        not_checked=results.not_checked(),
        rules=[rule.id for rule in rules],
        as_of=as_of,
    )


def _cases(catalogue: Catalogue, law: Law, as_of: date | None, today: date) -> Iterator[DocumentCase | TariffCase]:
    documents = {document.id: document for document in catalogue.documents}
    tariffs_of: dict[str, list[Tariff]] = defaultdict(list)
    for tariff in catalogue.tariffs:
        for identifier in tariff.documents:
            tariffs_of[identifier].append(tariff)
    for document in catalogue.documents:
        tariffs = tariffs_of[document.id]
        joined = [documents[one] for tariff in tariffs[:1] for one in tariff.documents if one in documents]
        days = asked(as_of) if as_of else own_days([document, *joined], tariffs, today)
        yield DocumentCase(document, tariffs, law, days)
    for tariff in catalogue.tariffs:
        sources = [documents[one] for one in tariff.documents if one in documents]
        sisters = tariffs_of[sources[0].id] if sources else []
        versions = [one for one in sisters if one is not tariff and product_id(one) == product_id(tariff)]
        own = own_days(sources, [tariff], today)
        # Where a sheet lists several periods, the day asked for is a question to the one that holds it.
        is_other_period = as_of and not _covers(tariff, as_of) and any(_covers(one, as_of) for one in versions)
        yield TariffCase(tariff, sources, versions, law, asked(as_of) if as_of and not is_other_period else own, own)


def _covers(tariff: Tariff, day: date) -> bool:
    return (tariff.valid_from or date.min) <= day <= (tariff.valid_to or date.max)


def _order(finding: Finding) -> tuple[str, int, int, str]:
    start = min((evidence.start or 0 for evidence in finding.evidence), default=0)
    return finding.document or "", SEVERITIES.index(finding.severity), start, finding.key


class _Results:
    """Gathers the rules' answers, and makes one of those that several tariffs share."""

    def __init__(self) -> None:
        self.findings: dict[str, Finding] = {}
        self._skipped: dict[tuple[str | None, str, str], dict[str, None]] = defaultdict(dict)

    def add(self, rule: Rule, case: DocumentCase | TariffCase, answers: Iterable[Fault | Skip]) -> None:
        if isinstance(case, DocumentCase):
            tariffs, home = case.tariffs, case.document.id
        else:
            tariffs, home = [case.tariff], next(iter(case.tariff.documents), "")
        ids = [tariff.id for tariff in tariffs]
        for answer in answers:
            if isinstance(answer, Skip):
                self._skipped[home or None, rule.id, answer.reason].update(dict.fromkeys(ids))
            else:
                self._merge(_finding(rule, weighed(answer, tariffs), ids, home, case.days.offered))

    def not_checked(self) -> list[NotChecked]:
        entries = [
            NotChecked(rule=rule, reason=reason, tariffs=list(tariffs), document=document)
            for (document, rule, reason), tariffs in self._skipped.items()
        ]
        return sorted(entries, key=lambda entry: (entry.document or "", entry.rule, entry.reason))

    def _merge(self, new: Finding) -> None:
        old = self.findings.get(new.key, new)
        graver = min(old, new, key=lambda finding: SEVERITIES.index(finding.severity))
        lists = ("tariffs", "about", "evidence")
        united = {name: list(dict.fromkeys([*getattr(old, name), *getattr(new, name)])) for name in lists}
        self.findings[new.key] = graver.model_copy(update=united)


def _finding(rule: Rule, fault: Fault, tariffs: list[str], home: str, day: date) -> Finding:
    document = fault.evidence[0].document if fault.evidence else home
    identity = "\n".join([document or tariffs[0], fault.subject, fault.stated or "", fault.expected or ""])
    return Finding(
        key=f"{rule.id}:{hashlib.sha256(identity.encode(errors='replace')).hexdigest()[:_KEY_DIGITS]}",
        rule=rule.id,
        severity=fault.severity,
        message=fault.message,
        stated=fault.stated,
        expected=fault.expected,
        basis=fault.basis or rule.basis,
        tariffs=tariffs,
        document=document or None,
        about=list(fault.about),
        evidence=list(fault.evidence),
        day=fault.day or day,
    )
