from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from ...law.rounding import explains, factor, is_slip, rounded_like
from ...schema import Component, Fee
from ..cases import TariffCase
from ..certainty import lowered
from ..kinds import LEVIES, lawful_rates
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import listed, name_of, subject_of, title_of

_NEAR = Decimal("0.03")
_JUMBLED = 3


@tariff_rule
def net_gross(case: TariffCase) -> Answers:
    """A net and a gross amount that do not fit each other.

    A pair is right if some unrounded price rounds to the net amount and, with VAT, to the gross amount, each to its
    printed decimals. The rate is the one that the document states, or else the one that its other pairs show. Levies
    that the net price is said to leave out are added first. A fee may be free of VAT, and a sum may add up rounded
    gross amounts.

    It is a warning where the pair has another likely reading: levies left out without saying so, amounts rounded to
    whole euros, or figures that may not belong together, as in a breakdown or where several pairs are far off. So it
    is where the pairs hold the law's rate and another is stated, which `vat-rate` reports.

    Example: 28,90 ct/kWh net and 34,93 ct/kWh gross at 19 %, where 34,39 is right.

    Basis: § 12 UStG; § 14 PAngV
    """
    items: list[Component | Fee] = [*case.tariff.components, *case.tariff.fees]
    pairs = [(item, item.net, item.gross) for item in items if item.net is not None and item.gross is not None]
    if not pairs:
        yield Skip("no amount is printed both net and gross")
    elif case.vat is None:
        yield Skip(f"no VAT rate is stated or shown by the pairs, and none is known for {case.own_days.offered}")
    else:
        for item, net, gross in pairs:
            if isinstance(item, Fee):
                yield from _check_fee(case, item, net, gross, case.vat)
            else:
                yield from _check_component(case, item, net, gross, case.vat)


def _check_fee(case: TariffCase, fee: Fee, net: Decimal, gross: Decimal, vat: Decimal) -> Answers:
    if net == gross and fee.vat_free is not False:
        return
    is_taxed = any(explains(net, gross, rate) for rate in (vat, *_general_rates(case)))
    if fee.vat_free:
        message = f"The {title_of(fee)} is said to carry no VAT, but is {net} EUR net and {gross} EUR gross."
        fault = Fault("error", subject_of(fee), message, f"{net} / {gross}", f"{net}", None, [fee.id], fee.evidence)
        yield replace(fault, severity="warning") if is_taxed else fault
    elif not is_taxed:
        yield _misfit(case, fee, net, gross, vat, Decimal(0))


def _check_component(case: TariffCase, component: Component, net: Decimal, gross: Decimal, vat: Decimal) -> Answers:
    on_top = _left_out(case, component)
    if on_top is None:
        yield Skip(f"the net {title_of(component)} leaves out levies whose amounts are not known")
        return
    if any(explains(net, gross, rate, on_top) for rate in _possible_rates(case, component, vat)):
        return
    if (component.kind == "bonus" and net == gross) or _is_sum_of_rounded(case, component):
        return
    fault = _misfit(case, component, net, gross, vat, on_top)
    if unsaid := _unsaid_levies(case, component, net, gross, vat):
        yield lowered(fault, f"It fits if the net amount leaves out the {listed(unsaid)}.")
    elif _has_lawful_vat(case, net, gross, on_top):
        yield lowered(fault, "That is the law's rate, so the stated rate is at fault, or is not this price's.")
    elif _is_far_off(net + on_top, gross, vat) and (component.role != "charged" or _is_jumbled(case, vat)):
        yield lowered(fault, "The two figures may not belong together.")
    else:
        yield fault


def _has_lawful_vat(case: TariffCase, net: Decimal, gross: Decimal, on_top: Decimal) -> bool:
    """Like most of the tariff's pairs. The rule `vat-rate` then reports the stated rate, once."""
    lawful = [rate.value for rate in case.lawful_vat(case.own_days.delivery)]
    shown = case.implied_vat
    return shown is not None and shown in lawful and case.vat not in lawful and explains(net, gross, shown, on_top)


def _is_far_off(net: Decimal, gross: Decimal, vat: Decimal) -> bool:
    """Neither a small difference nor one wrong digit."""
    right = net * factor(vat)
    return (
        abs(right - gross) > _NEAR * abs(right) and not is_slip(gross, right) and not is_slip(net, gross / factor(vat))
    )


def _is_jumbled(case: TariffCase, vat: Decimal) -> bool:
    """Several pairs that nothing explains are more likely a table that was misread than as many misprints."""
    rates = case.law.amounts("vat")
    far_off = [
        (net, gross) for net, gross in case.pairs if _is_far_off(net, gross, vat) and not explains(gross, net, vat)
    ]
    return sum(not any(explains(net, gross, rate) for rate in rates) for net, gross in far_off) >= _JUMBLED


def _misfit(
    case: TariffCase, item: Component | Fee, net: Decimal, gross: Decimal, vat: Decimal, on_top: Decimal
) -> Fault:
    unit = "EUR" if isinstance(item, Fee) else item.unit or ""
    right = rounded_like((net + on_top) * factor(vat), gross)
    levies = f" and {on_top} of levies" if on_top else ""
    message = f"The {title_of(item)} is {gross} {unit} gross, but {net} net{levies} at {vat} % VAT gives {right}."
    if other := [rate for rate in sorted(case.law.amounts("vat")) if explains(net, gross, rate, on_top)]:
        message += f" The pair fits {other[0]} %."
    elif explains(gross, net, vat):
        message += " Net and gross seem to have changed places."
    else:
        message += f" If the gross amount is right, the net is {rounded_like(gross / factor(vat) - on_top, net)}."
    fault = Fault("error", subject_of(item), message, f"{net} / {gross}", f"{right}", None, [item.id], item.evidence)
    is_whole = gross.as_tuple().exponent == 0 and abs(right - gross) <= Decimal("0.5")
    return lowered(fault, "It may have been rounded to a whole number.") if is_whole else fault


def _general_rates(case: TariffCase) -> list[Decimal]:
    """Services may carry the general rate while gas has a reduced one."""
    rates = (case.law.rate("vat", day, commodity="electricity") for day in case.own_days.delivery)
    return [rate.value for rate in rates if rate and case.tariff.commodity != "electricity"]


def _possible_rates(case: TariffCase, component: Component, vat: Decimal) -> Iterator[Decimal]:
    yield vat
    own_dates = tuple(day for day in (component.when.valid_from, component.when.valid_to) if day)
    yield from (rate.value for rate in case.lawful_vat(own_dates))
    if component.kind in ("metering", "other"):
        yield from _general_rates(case)
    if component.role == "informative" and not (own_dates or component.restates or component.sum_of):
        # A former price, of a day that is not given.
        yield from case.law.amounts("vat")


def _left_out(case: TariffCase, price: Component) -> Decimal | None:
    total = Decimal(0)
    for kind in price.net_excludes:
        alike = [one for one in case.priced if one.kind == kind and one.when.register in (None, price.when.register)]
        alike.sort(key=lambda one: (one.when != price.when, one.role != "charged"))
        printed = [one.net for one in alike if one.net is not None]
        amounts = printed or [rate.value for rate in lawful_rates(case, kind, case.own_days.delivery[0])]
        if not amounts:
            return None
        total += amounts[0]
    return total


def _is_sum_of_rounded(case: TariffCase, total: Component) -> bool:
    """Its gross amount adds up those of its parts."""
    if not total.sum_of:
        return False
    gross = {one.id: one.gross for one in case.tariff.components if one.gross is not None}
    plus, minus = total.sum_of.plus, total.sum_of.minus
    if not gross.keys() >= {*plus, *minus}:
        return False
    return sum(gross[one] for one in plus) - sum(gross[one] for one in minus) == total.gross


def _unsaid_levies(case: TariffCase, price: Component, net: Decimal, gross: Decimal, vat: Decimal) -> list[str]:
    """The tax, all levies, both, or on gas the CO₂ price: any other choice could fit by chance."""
    if price.kind != "energy_price" or price.net_excludes:
        return []
    day = case.own_days.delivery[0]
    due = {kind: rate.value for kind in LEVIES for rate in lawful_rates(case, kind, day)[:1] if rate.value}
    taxes = [kind for kind in due if kind.endswith("_tax")]
    levies = [kind for kind in due if kind not in taxes]
    choices = [taxes, [*due], levies]
    if case.tariff.commodity == "gas":
        choices += [list(choice) for size in (1, 2) for choice in combinations(due, size) if "co2_price" in choice]
    for choice in filter(None, choices):
        if explains(net, gross, vat, sum((due[kind] for kind in choice), Decimal(0))):
            return [name_of(kind) for kind in choice]
    return []
