"""Holds a stated period against the law's limit, in calendar terms."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ..law import Rate
from ..law.periods import Period
from ..law.rate_files import PERIOD_UNITS
from ..schema import Term
from ..schema.terms import TermKind
from ..schema.wording import counted
from .cases import TariffCase
from .certainty import lowered
from .findings import Severity
from .rule import Answers, Fault, Skip
from .wording import name_of

FOR_CONSUMERS = Skip("the rule protects consumers, and the tariff is for businesses")
FOR_HOUSEHOLDS = Skip("the rule protects households, and the tariff is for businesses")
SUBSTITUTE_SUPPLY = Skip("the law on file does not cover substitute supply")


@dataclass(frozen=True)
class Limit:
    rate: Rate
    side: Literal["most", "least"]

    @property
    def period(self) -> Period:
        return Period(int(self.rate.value), PERIOD_UNITS[self.rate.unit])

    @property
    def working_days(self) -> bool:
        return self.rate.unit == "working days"

    def __str__(self) -> str:
        return f"at {self.side} {_in_words(self.period, self.working_days)}"

    def breach(self, period: Period, working_days: bool = False) -> Severity | None:
        """An error where it is missed however Werktage are counted, a warning where that decides."""
        stated, limits = _readings(period, working_days), _readings(self.period, self.working_days)
        if working_days and self.working_days:
            stated, limits = [period], [self.period]
        elif self.working_days:
            limits = _with_saturdays(self.period.count)
        pairs = [(one, limit) if self.side == "most" else (limit, one) for one in stated for limit in limits]
        missed = [longer.can_exceed(shorter) for longer, shorter in pairs]
        return "error" if all(missed) else "warning" if any(missed) else None


def _with_saturdays(count: int) -> list[Period]:
    """The fewest and the most calendar days that hold so many days from Monday to Saturday."""
    return [Period(count + (count - 1) // 6, "D"), Period(count + (count + 5) // 6, "D")]


def _readings(period: Period, working_days: bool) -> list[Period]:
    if not working_days:
        return [period]
    return [_with_saturdays(period.count)[0], Period(period.count + (period.count + 4) // 5 * 2, "D")]


def _in_words(period: Period, working_days: bool) -> str:
    return counted(period.count, "working day") if working_days else str(period)


def term_in_words(term: Term) -> str:
    period = Period.parse(term.value)
    return _in_words(period, term.working_days) if period else term.value


def limit_for(case: TariffCase, item: str, band: str) -> Limit | None:
    rate = case.rate(item, band=band)
    return Limit(rate, "most" if item.endswith("_cap") else "least") if rate else None


def for_consumers(case: TariffCase, answers: Answers) -> Answers:
    """Those of a rule that binds only against consumers."""
    if case.is_business and not case.is_basic:
        yield FOR_CONSUMERS
        return
    for answer in answers:
        if case.may_be_business and isinstance(answer, Fault) and answer.severity == "error":
            yield lowered(answer, "With net prices only, this may be an offer to businesses, where that is lawful.")
        else:
            yield answer


def no_limit(case: TariffCase, kind: TermKind) -> Skip:
    return Skip(f"no statutory limit on the {name_of(kind)} is known for {case.days.offered}")


def not_stated(case: TariffCase, kind: TermKind) -> Skip:
    is_unread = any(kind in doubt.about for doubt in case.tariff.doubts)
    return Skip(f"the {name_of(kind)} could not be read" if is_unread else f"no {name_of(kind)} was found")


def stated_periods(case: TariffCase, kind: TermKind) -> Iterator[tuple[Term, Period]]:
    for term in case.statements(kind):
        if period := Period.parse(term.value):
            yield term, period


def term_fault(severity: Severity, kind: TermKind, term: Term, message: str, expected: str, basis: str) -> Fault:
    return Fault(severity, kind, message, term_in_words(term), expected, basis, [kind], term.evidence)


def check_period(case: TariffCase, kind: TermKind, item: str, band: str) -> Answers:
    """`item` and `band` name the limit in law/data/limits.toml."""
    limit = limit_for(case, item, band)
    if not case.statements(kind):
        yield not_stated(case, kind)
    for term in case.statements(kind):
        period = Period.parse(term.value)
        if not period:
            yield Skip(f'the {name_of(kind)} "{term.value}" is no period')
        elif not limit:
            yield no_limit(case, kind)
        elif severity := limit.breach(period, term.working_days):
            verb = "allows" if limit.side == "most" else "requires"
            message = f"The {name_of(kind)} is {term_in_words(term)}; on {case.days.offered} the law {verb} {limit}."
            if severity == "warning":
                message += " Whether that is met depends on the weekday, and on whether Saturdays count."
            elif _depends_on_month(period, limit.period):
                message += " That is missed in some months."
            yield term_fault(severity, kind, term, message, str(limit), limit.rate.basis)


def _depends_on_month(one: Period, other: Period) -> bool:
    return one.can_exceed(other) and other.can_exceed(one)
