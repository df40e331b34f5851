"""A supplier's house style: its choice among the wordings, and how it prints values."""

from datetime import date
from random import Random

from .wording import WORDING

MONTHS = ["Januar", "Februar", "März", "April", "Mai", "Juni"]
MONTHS += ["Juli", "August", "September", "Oktober", "November", "Dezember"]
NUMBER_WORDS = {2: "zwei", 3: "drei", 4: "vier", 6: "sechs", 12: "zwölf", 14: "vierzehn"}
PLURALS = {"D": ("Tage", "Tagen"), "W": ("Wochen", "Wochen"), "M": ("Monate", "Monaten")}


def german(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


class Style:
    def __init__(self, seed, truth):
        self.seed = seed
        self.truth = truth

    def choose(self, topic, options):
        """The same topic always gets the same choice, and no choice disturbs another."""
        return Random(f"{self.seed}/{topic}").choice(options)

    def word(self, group, key):
        return self.choose(f"{group}/{key}", WORDING[group][key])

    def unit(self, price):
        return self.word("units", price.unit)

    def amount(self, price, side):
        return f"{german(getattr(price, side))} {self.unit(price)}"

    def numbers(self, price):
        return [german(getattr(price, side)) for side in self.truth.sides]

    def amounts(self, price):
        return [self.amount(price, side) for side in self.truth.sides]

    def side_names(self):
        net, gross = self.word("sides", "pairs")
        names = {"net": net, "gross": gross + self.footnote_mark()}
        return [names[side] for side in self.truth.sides]

    def footnote_mark(self):
        return self.word("sides", "mark") if len(self.truth.sides) == 2 else ""

    def kind(self, price):
        is_markup = price.kind == "energy_price" and self.truth.shape == "dynamic"
        return self.word("labels", "markup" if is_markup else price.kind)

    def register(self, price):
        return self.word("conditions", "registers")[price.register == "nt"] if price.register else ""

    def band(self, price):
        limits = (*self.truth.band_limits, None)
        if len(limits) == 1:
            return ""
        index = limits.index(price.kwh_max)
        first, between, last = self.word("conditions", "bands")
        template = first if index == 0 else between if price.kwh_max else last
        previous = limits[index - 1] if index else 0
        ends = {"previous": previous, "lower": previous + 1, "upper": price.kwh_max or 0}
        return template.format(number=index + 1, **{name: german(end) for name, end in ends.items()})

    def label(self, price):
        return " ".join(filter(None, [self.kind(price), self.register(price), self.band(price)]))

    def day(self, day: date):
        return self.choose("day", [f"{day:%d.%m.%Y}", f"{day.day}. {MONTHS[day.month - 1]} {day.year}"])

    def period(self, duration):
        """The three cases that the clause wordings need."""
        if duration == "P1M":
            return {"period": "ein Monat", "period_for": "einen Monat", "period_of": "einem Monat"}
        count = int(duration[1:-1])
        number = self.choose("numbers", [count, NUMBER_WORDS.get(count, count)])
        plain, dative = PLURALS[duration[-1]]
        return {"period": f"{number} {plain}", "period_for": f"{number} {plain}", "period_of": f"{number} {dative}"}
