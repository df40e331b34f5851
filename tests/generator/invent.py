"""Draws a random but plausible offer."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from random import Random

from .truth import Price, Product, Truth
from .wording import WORDING

SHAPES = {
    "electricity": ["single", "single", "two_rate", "two_rate", "banded", "dynamic"],
    "gas": ["single", "banded", "banded"],
}
SIDES = [("net", "gross")] * 5 + [("gross", "net")] * 2 + [("net",), ("gross",)]
TAXES = {"electricity": {"electricity_tax": "2.05"}, "gas": {"energy_tax": "0.55"}}
LEVIES = {
    ("electricity", 2023): {"chp_levy": "0.357", "special_grid_use_levy": "0.417", "offshore_levy": "0.591"},
    ("electricity", 2025): {"chp_levy": "0.277", "special_grid_use_levy": "1.558", "offshore_levy": "0.816"},
    ("electricity", 2026): {"chp_levy": "0.446", "special_grid_use_levy": "1.559", "offshore_levy": "0.941"},
    ("gas", 2023): {"co2_price": "0.544", "gas_storage_levy": "0.059"},
    ("gas", 2025): {"co2_price": "0.998", "gas_storage_levy": "0.299"},
    ("gas", 2026): {"co2_price": "1.179"},
}
CONCESSION_FEES = {"electricity": ["1.32", "1.59", "1.99"], "gas": ["0.22", "0.27", "0.03"]}
ENERGY_PRICES = {"electricity": (26, 42), "gas": (8, 15)}
VAT_FREE_FEES = {"dunning": (1, 4), "collection": (15, 35), "disconnection": (40, 80), "returned_debit": (2, 6)}
TAXED_FEES = {"reconnection": (40, 90), "extra_bill": (8, 20), "bill_copy": (3, 7)}
OTHER_TERMS = {
    "moving_notice": ["P2W", "P6W"],
    "price_change_notice": ["P1M", "P6W"],
    "payment_due": ["P2W", "P14D"],
    "price_guarantee": ["P12M", "P18M", "P24M"],
}


@dataclass(frozen=True)
class Pricer:
    random: Random
    vat_percent: int
    sides: tuple[str, ...]
    base_unit: str

    def amount(self, low, high, places=2):
        return Decimal(self.random.randint(low * 10**places, high * 10**places)).scaleb(-places)

    def price(self, kind, net, unit, **conditions):
        amounts = {"net": net, "gross": with_vat(net, self.vat_percent)}
        return Price(kind, unit=unit, **{side: amounts[side] for side in self.sides}, **conditions)

    def energy(self, net, **conditions):
        return self.price("energy_price", net, "ct/kWh", **conditions)

    def base(self, step=0, **conditions):
        months = 12 if self.base_unit == "EUR/year" else 1
        net = self.amount((6 + 5 * step) * months, (10 + 5 * step) * months)
        return self.price("base_price", net, self.base_unit, **conditions)


def with_vat(net, percent):
    last_place = net if net < 2 else Decimal("0.01")  # Levies keep their third decimal.
    return (net * (100 + percent) / 100).quantize(last_place, ROUND_HALF_UP)


def invent(random):
    commodity = random.choice(["electricity", "electricity", "gas"])
    valid_from = date(random.choice([2023, 2025, 2026]), random.randint(1, 6), 1)
    vat_percent = 7 if (commodity, valid_from.year) == ("gas", 2023) else 19
    shape = random.choice(SHAPES[commodity])
    pricer = Pricer(random, vat_percent, random.choice(SIDES), random.choice(["EUR/year", "EUR/month"]))
    limits = _band_limits(random) if shape == "banded" else ()
    levies = _levies(random, commodity, valid_from.year)
    supplier, names = _names(random, commodity, 1 if shape == "dynamic" else random.choice([1, 1, 2, 3]))
    if shape == "dynamic":
        products = (Product(names[0], _dynamic_prices(pricer, levies)),)
        extras = (Price("spot_price"),)
    else:
        products = tuple(Product(name, _fixed_prices(pricer, commodity, shape, limits)) for name in names)
        extras = _extras(pricer, commodity, levies)
    terms = _terms(random, valid_from)
    return Truth(
        supplier,
        commodity,
        valid_from,
        vat_percent,
        shape,
        pricer.sides,
        limits,
        products,
        extras,
        _fees(pricer),
        terms,
    )


def _names(random, commodity, count):
    words = WORDING["names"]
    stem = random.choice(words["stems"])
    supplier = random.choice(words["suppliers"]).format(town=stem + random.choice(words["endings"]))
    brand = stem + random.choice(words[commodity])
    return supplier, [f"{brand} {variant}" for variant in random.sample(words["variants"], count)]


def _band_limits(random):
    return tuple(sorted(random.sample([2000, 4500, 8000, 15000, 30000, 50000], random.randint(1, 3))))


def _levies(random, commodity, year):
    amounts = TAXES[commodity] | LEVIES[commodity, year] | {"concession_fee": random.choice(CONCESSION_FEES[commodity])}
    return {kind: Decimal(amount) for kind, amount in amounts.items()}


def _fixed_prices(pricer, commodity, shape, limits):
    energy = pricer.amount(*ENERGY_PRICES[commodity], places=pricer.random.choice([2, 2, 3]))
    if shape == "two_rate":
        off_peak = energy - pricer.amount(2, 7)
        return pricer.energy(energy, register="ht"), pricer.energy(off_peak, register="nt"), pricer.base()
    prices = []
    for step, limit in enumerate((*limits, None)):
        prices += [pricer.energy(energy - step * Decimal("0.37"), kwh_max=limit), pricer.base(step, kwh_max=limit)]
    return tuple(prices)


def _dynamic_prices(pricer, levies):
    return (
        pricer.energy(pricer.amount(1, 4)),
        pricer.base(),
        pricer.price("grid_energy_price", pricer.amount(6, 11), "ct/kWh"),
        pricer.price("grid_base_price", pricer.amount(40, 95), "EUR/year"),
        pricer.price("metering", pricer.amount(16, 42), "EUR/year"),
        *(pricer.price(kind, amount, "ct/kWh") for kind, amount in levies.items()),
    )


def _extras(pricer, commodity, levies):
    extras = []
    if pricer.random.random() < 0.5:
        extras += [Price(kind, amount, None, "ct/kWh", "included") for kind, amount in levies.items()]
        if commodity == "electricity":
            extras.append(Price("grid_energy_price", pricer.amount(6, 11), None, "ct/kWh", "included"))
            extras.append(Price("grid_base_price", pricer.amount(30, 55), None, "EUR/year", "included"))
            extras.append(Price("metering", pricer.amount(8, 16), None, "EUR/year", "included"))
    if commodity == "electricity" and pricer.random.random() < 0.2:
        extras.append(pricer.price("metering", pricer.amount(24, 40), "EUR/year"))
    if pricer.random.random() < 0.2:
        extras.append(Price("bonus", None, Decimal(pricer.random.randrange(25, 125, 5)), "EUR"))
    return tuple(extras)


def _fees(pricer):
    fees = []
    ranges = VAT_FREE_FEES | TAXED_FEES
    for kind in pricer.random.sample(list(ranges), pricer.random.choice([0, 2, 3, 5])):
        amount = pricer.amount(*ranges[kind])
        net, gross = (amount, with_vat(amount, 19)) if kind in TAXED_FEES else (None, amount)
        fees.append(Price(kind, net, gross, "EUR"))
    return tuple(fees)


def _terms(random, valid_from):
    if random.random() < 0.15:
        return {}
    initial = random.choice(["none", "P12M", "P24M", f"{valid_from.year}-12-31"])
    terms = {"initial_term": initial, "notice": random.choice(["P2W", "P4W", "P1M", "P1M", "P3M"])}
    if initial != "none":
        terms["renewal"] = random.choice(["indefinite", "indefinite", "P12M"])
    return terms | {kind: random.choice(values) for kind, values in OTHER_TERMS.items() if random.random() < 0.5}
