"""What a change to a tariff does to a yearly bill."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal

from ..billing import CannotBill, Consumption, Customer, Prices, bill
from ..law import Law
from ..schema import Tariff
from ..schema.base import Amount, Model
from ..schema.diff import TariffChange
from ..schema.prices import Register
from ..schema.wording import Spelling, named
from ..support import TarifwerkError

USUAL_KWH = {"electricity": 3500, "gas": 20000}
_SPOT_EUR_PER_MWH = 100
_INHABITANTS = 25000
_PER_CENT: dict[int, dict[Register, int]] = {2: {"ht": 60, "nt": 40}, 3: {"ht": 20, "st": 60, "nt": 20}}


class Effect(Model):
    """Both versions billed alike, for one calendar year under that year's law."""

    year: int
    kwh: int
    old: Amount | None = None
    """Euros with VAT."""
    new: Amount | None = None
    assumptions: list[str] = []
    problem: str | None = None
    """Why there are no amounts."""

    def text(self, spell: Spelling = str) -> str:
        start = f"Yearly bill at {self.kwh} kWh in {self.year}"
        if self.old is None or self.new is None:
            return f"{start}: unknown, since {self.problem}"
        change = self.new - self.old
        difference = f"{'-' if change < 0 else '+'}{spell(str(abs(change)))}" if change else "no change"
        assumed = f"; assuming {', '.join(self.assumptions)}" if self.assumptions else ""
        return f"{start}: {spell(str(self.old))} → {spell(str(self.new))} EUR gross ({difference}){assumed}"


@dataclass(frozen=True)
class _Cost:
    gross: Decimal
    assumptions: list[str]
    left_out: list[str]


def yearly_effects(
    changes: Iterable[TariffChange], kwh: int | None = None, law: Law | None = None
) -> dict[str, Effect]:
    """By the id of each tariff whose values changed."""
    return {one.id: yearly_effect(one.old, one.new, kwh, law) for one in changes if one.old and one.new and one.values}


def yearly_effect(old: Tariff, new: Tariff, kwh: int | None = None, law: Law | None = None) -> Effect:
    year = (new.valid_from or old.valid_from or date.today()).year
    kwh = kwh or USUAL_KWH[new.commodity or "electricity"]
    try:
        before, after = _cost(old, year, kwh, law), _cost(new, year, kwh, law)
    except CannotBill as error:
        return Effect(year=year, kwh=kwh, problem="; ".join(one.problem for one in error.missing))
    except TarifwerkError as error:
        return Effect(year=year, kwh=kwh, problem=str(error))
    if before.left_out != after.left_out:
        return Effect(year=year, kwh=kwh, problem="the two leave different amounts open")
    assumptions = list(dict.fromkeys(before.assumptions + after.assumptions))
    if after.left_out:
        assumptions.append(f"nothing for what the tariff leaves open ({', '.join(map(named, after.left_out))})")
    return Effect(year=year, kwh=kwh, old=before.gross, new=after.gross, assumptions=assumptions)


def _cost(tariff: Tariff, year: int, kwh: int, law: Law | None) -> _Cost:
    """What the tariff leaves open is filled in, since it cancels out of a difference."""
    charged = [one for one in tariff.components if one.role == "charged"]
    assumptions = []
    consumption: Consumption = kwh
    prices, inhabitants = None, None
    registers = {one.when.register for one in charged if one.when.register}
    if shares := _PER_CENT.get(len(registers)):
        consumption = {register: Decimal(kwh * share) / 100 for register, share in shares.items()}
        assumptions.append(" and ".join(f"{share} % {named(register)}" for register, share in shares.items()))
    if any(one.kind == "spot_price" for one in charged):
        prices = Prices.from_eur_per_mwh(datetime(year - 1, 12, 30, tzinfo=UTC), 60, [_SPOT_EUR_PER_MWH] * 370 * 24)
        assumptions.append(f"a flat spot price of {_SPOT_EUR_PER_MWH} EUR/MWh")
    if any(one.when.inhabitants_max or one.when.inhabitants_min for one in charged):
        inhabitants = _INHABITANTS
        assumptions.append(f"a town of {_INHABITANTS}")

    def gross(left_out: list[str]) -> Decimal:
        customer = Customer(ignore_validity=True, inhabitants=inhabitants, amounts=dict.fromkeys(left_out, Decimal(0)))
        return bill(tariff, date(year, 1, 1), date(year, 12, 31), consumption, customer, prices=prices, law=law).gross

    try:
        return _Cost(gross([]), assumptions, [])
    except CannotBill as error:
        open_kinds = {"concession_fee" if one.field == "inhabitants" else one.key or "" for one in error.missing}
        can_be_left_out = all(one.field in ("amounts", "inhabitants") for one in error.missing)
        if not can_be_left_out or any(kind.startswith("energy_price") for kind in open_kinds):
            raise
        return _Cost(gross(sorted(open_kinds)), assumptions, sorted(open_kinds))
