from decimal import Decimal
from itertools import product

from ...law.rounding import factor, is_slip, rounded_like, slack
from ...schema import Component, Conditions, Sum
from ..cases import TariffCase
from ..certainty import lowered
from ..kinds import LEVIES, TIMES_A_YEAR, lawful_rates
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import name_of, subject_of, title_of

_LIKE_A_RESTATEMENT = Decimal("0.15")
_DIGITS_THAT_TELL = 4
_BY_LAW_EXACT = {"concession_fee": "concession_fee_cap", **LEVIES}


@tariff_rule
def sum_(case: TariffCase) -> Answers:
    """A printed total, Saldo or supplier's share that does not add up, or a monthly price that is not the yearly one.

    Each part may have been rounded to its printed decimals, except for a tax or levy at its statutory rate. It is a
    warning where a part may have been missed in reading: the difference is just one levy or another printed amount, or
    the tariff has an amount that could not be placed.

    Example: Levies of 2,050, 0,277 and 1,558 ct/kWh above a printed sum of 3,858, where 3,885 is right.

    Basis: § 2(3) StromGVV and GasGVV; § 3 PAngV
    """
    by_id = {one.id: one for one in case.tariff.components}
    figures = [one for one in case.tariff.components if one.net is not None or one.gross is not None]
    claims = [one for one in figures if one.sum_of or one.restates or one.kind in ("total", "supplier_share")]
    unlinked = list(_unlinked_restatements(case))
    yield from unlinked
    if not claims and not unlinked:
        yield Skip("no sum, remainder or restated price is printed")
    used = {part for one in claims if one.sum_of for part in one.sum_of.plus}
    for figure in claims:
        if figure.sum_of and by_id.keys() >= {*figure.sum_of.plus, *figure.sum_of.minus}:
            yield from _check_sum(case, figure, figure.sum_of, by_id)
        elif figure.restates in by_id:
            yield from _check_restatement(case, figure, by_id[figure.restates or ""])
        elif claim := _likely_claim(case, figure):
            yield from _check_sum(case, figure, claim, by_id)
        elif figure.id not in used:
            amount = figure.net if figure.net is not None else figure.gross
            yield Skip(f"the parts of the {title_of(figure)} of {amount} were not found")


def _likely_claim(case: TariffCase, figure: Component) -> Sum | None:
    """A figure with a wrong leading digit is too far off to be linked to its parts, but its other digits show them."""
    if figure.when.valid_to or (figure.kind == "supplier_share" and figure.role == "informative"):
        # A former figure belongs to former parts.
        return None
    alike = [one for one in case.priced if one.unit == figure.unit and one.when in (figure.when, Conditions())]
    parts = [one for one in alike if one.role == "included" and one.kind != "supplier_share" and one.net is not None]
    ids, total = [one.id for one in parts], sum((one.net or Decimal(0) for one in parts), Decimal(0))
    claims = [(Sum(plus=ids), total)]
    if figure.kind == "supplier_share":
        prices = [one for one in alike if one.kind in ("energy_price", "base_price") and one.role == "charged"]
        claims = [(Sum(plus=[one.id], minus=ids), one.net - total) for one in prices if one.net is not None]
    if len(parts) < 2 or not figure.net or len(figure.net.as_tuple().digits) < _DIGITS_THAT_TELL:
        return None
    return next((claim for claim, right in claims if is_slip(figure.net, right)), None)


def _scale(part: Component, figure: Component) -> Decimal | None:
    """What turns an amount in the part's unit into one in the figure's."""
    if part.unit == figure.unit:
        return Decimal(1)
    if part.unit in TIMES_A_YEAR and figure.unit in TIMES_A_YEAR:
        return Decimal(TIMES_A_YEAR[part.unit or ""]) / TIMES_A_YEAR[figure.unit or ""]
    return None


def _check_sum(case: TariffCase, figure: Component, claim: Sum, by_id: dict[str, Component]) -> Answers:
    side = "net" if figure.net is not None else "gross"
    printed: Decimal = getattr(figure, side)
    parts = [(by_id[one], 1) for one in claim.plus] + [(by_id[one], -1) for one in claim.minus]
    total, tolerance = Decimal(0), slack(printed)
    for part, sign in parts:
        amount, scale = getattr(part, side), _scale(part, figure)
        if amount is None or scale is None:
            yield Skip(f"a part of the {title_of(figure)} of {printed} has no {side} amount in its unit")
            return
        total += sign * scale * (-amount if part.kind == "bonus" else amount)
        is_exact = side == "net" and amount in case.law.amounts(_BY_LAW_EXACT.get(part.kind, ""))
        tolerance += 0 if is_exact and part.kind != "co2_price" else slack(amount) * scale
    if abs(total - printed) <= tolerance:
        return
    right = rounded_like(total, printed)
    how = "the price less its other parts leaves" if claim.minus else f"its {len(parts)} parts add up to"
    message = f"The {title_of(figure)} is {printed} {figure.unit or ''} {side}, but {how} {right}."
    about = [figure.id, *claim.plus, *claim.minus]
    fault = Fault("error", subject_of(figure), message, f"{printed}", f"{right}", None, about, figure.evidence)
    missed = _missed_part(case, [figure, *(part for part, _ in parts)], side, abs(total - printed), slack(printed))
    yield lowered(fault, missed) if missed else fault


def _missed_part(case: TariffCase, used: list[Component], side: str, gap: Decimal, tolerance: Decimal) -> str | None:
    kinds = {one.kind for one in used}
    others: list[tuple[str, Decimal]] = [
        (one.kind, getattr(one, side)) for one in case.priced if one not in used and one.unit == used[0].unit
    ]
    day = case.own_days.delivery[0]
    if used[0].unit == "ct/kWh":
        others += [(kind, rate.value) for kind in LEVIES if kind not in kinds for rate in lawful_rates(case, kind, day)]
    for kind, amount in others:
        if amount and abs(amount - gap) <= tolerance:
            return f"The difference is that of the {name_of(kind)}."
    if any(doubt.kind in ("unplaced_amount", "unread") and not doubt.about for doubt in case.tariff.doubts):
        return "A part may be among the amounts that could not be placed."
    return None


def _check_restatement(case: TariffCase, figure: Component, original: Component) -> Answers:
    scale = _scale(original, figure)
    sides = [(getattr(figure, side), getattr(original, side), Decimal(1), side) for side in ("net", "gross")]
    if case.vat is not None and not any(None not in side for side in sides):
        sides = [(figure.gross, original.net, factor(case.vat), "gross")]
        sides.append((figure.net, original.gross, 1 / factor(case.vat), "net"))
    comparable = [side for side in sides if None not in side]
    if scale is None or not comparable:
        yield Skip(f"the restated {title_of(figure)} cannot be compared with its original")
        return
    for printed, amount, tax, side in comparable:
        # A gross price per year is often twelve rounded monthly ones, and the other way round.
        if abs(amount * scale * tax - printed) > slack(printed) + slack(amount) * scale * tax:
            right = rounded_like(amount * scale * tax, printed)
            message = (
                f"The {title_of(figure)} is {printed} {figure.unit} {side}, but {amount} {original.unit} gives {right}."
            )
            about, evidence = [figure.id, original.id], [*figure.evidence, *original.evidence]
            yield Fault("error", subject_of(figure), message, f"{printed}", f"{right}", None, about, evidence)
            return


def _unlinked_restatements(case: TariffCase) -> Answers:
    """A monthly and a yearly base price that are almost one were meant to be one."""
    prices = [one for one in case.priced if one.kind == "base_price" and one.role == "charged" and not one.restates]
    for monthly, yearly in product(prices, prices):
        if (monthly.unit, yearly.unit) != ("EUR/month", "EUR/year") or monthly.when != yearly.when:
            continue
        sides = [(monthly.net, yearly.net), (monthly.gross, yearly.gross)]
        if any(month and year and abs(12 * month / year - 1) < _LIKE_A_RESTATEMENT for month, year in sides):
            for answer in _check_restatement(case, monthly, yearly):
                if isinstance(answer, Fault):
                    yield lowered(answer, "They may also be two charges.")
