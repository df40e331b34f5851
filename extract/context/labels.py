"""A label is a stretch of text that says something about an amount. This reads what it says."""

import re
from functools import cache, cached_property
from typing import Literal

from .. import vocabulary
from ..lexicon import Hit, Lexicon, fold
from ..quantities.amounts import MARKS
from ..quantities.bands import Band, FoundBand, find_bands
from ..quantities.bare_bands import TIER_NUMBER, find_bare_band
from ..quantities.dates import DAY_AND_MONTH, Date, find_dates
from ..quantities.units import PrintedUnit, find_units

Source = Literal["own", "row", "column", "group", "caption", "heading", "sentence", "note"]
"""`group` is a heading inside a table, `caption` the sentence that leads to a table or list, `sentence` the rest of
the sentence around an amount in prose, and `note` a footnote."""

_NAMES = vocabulary.load("names")
_STOP_WORDS = frozenset(_NAMES["function_words"].split() + _NAMES["whole_words"].split())
_STOP_STEMS = tuple(_NAMES["stems"].split())
_NUMBERING = re.compile(
    r"""\s*(?:[-•▪■☐☒]\s*)?
    ( \d{1,2}(?:\.\d{1,2}){0,3}(?![\d,]|\.\d) | [IVX]{1,4}(?=[.)]) | [A-Za-z](?=[.)]) | [A-H](?=\ [A-ZÄÖÜ][a-zäöü]{3}) )
    ([.)]?)(?:\ \|)?(?:\s+|$)""",
    re.VERBOSE,
)
_LONGEST_GAP_IN_A_LIST = 45
_WORD = re.compile(r"[a-zß0-9]+(?:\+[a-z0-9]+)*\+?")
_CITATION = re.compile(
    r"§+ ?\d+ ?[a-z]?(?![a-z])|(?:abs|nr|ziff|ziffer|satz)\.? ?[\d.]+|\d+(?:,\d+)? ?%|\d+[,:]\d+|\d\)"
)
_TIER_NAME = re.compile(r" ?(\d|[ivx]{1,3}|[a-hm]|x{0,2}[sl])(?![\w.])")
_YEAR = re.compile(r"(?:[a-z]+:? )?(20\d\d)")
_POSITION = re.compile(r"[A-Za-z]?[\d.]*\)?")
# What these facets find is no part of a product's name.
_NAMELESS = frozenset(
    {"component", "basis", "vat_basis", "vat", "register", "meter", "role", "sum", "tier", "validity", "age", "limit"}
    | {"other_date", "replaced"}
    | {"aside_from", "option", "contract_month", "passed_on", "switch", "device", "once", "fee", "fee_note"}
)


@cache
def lexicon() -> Lexicon:
    facets: dict[str, dict[str, list[str]]] = {}
    for name in ("components", "fees", "labels"):
        for facet, values in vocabulary.load(name).items():
            facets.setdefault(facet, {}).update(values)
    return Lexicon(facets)


class Label:
    """Two labels are the same only if they are one object: one place in the document."""

    def __init__(self, text: str, start: int, source: Source, header: "Label | None" = None) -> None:
        self.text, self.start, self.end, self.source = text, start, start + len(text), source
        self.header = header
        """The header over a cell, which gives meaning to a bare number or date in it."""

    def under(self, header: "Label | None") -> "Label":
        """The same words, read anew under this header."""
        if header is None:
            return self
        label = Label(self.text, self.start, self.source, header)
        label.hits = self.hits
        return label

    def __repr__(self) -> str:
        return f"{self.source}:{self.text[:60]!r}"

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @cached_property
    def hits(self) -> list[Hit]:
        """With offsets within the label."""
        return lexicon().find(self.text)

    def _keys_a_band(self, hit: Hit) -> bool:
        """In "bis 15.000 kWh HT", the register says how the band is counted, not whose price this is."""
        return (
            hit.facet == "register"
            and not self.kinds
            and any(0 <= hit.start - band.end < 5 for band in self.quantities)
        )

    @cached_property
    def _values(self) -> dict[str, list[str]]:
        values: dict[str, list[str]] = {}
        for hit in self.hits:
            if (hit.value != "none" or hit.facet == "blank") and not self._keys_a_band(hit):
                values.setdefault(hit.facet, []).append(hit.value)
        return values

    def all(self, facet: str) -> list[str]:
        return self._values.get(facet, [])

    def one(self, facet: str) -> str | None:
        """The facet's value, unless the label names none or several."""
        values = set(self.all(facet))
        return values.pop() if len(values) == 1 else None

    def hits_of(self, facet: str) -> list[Hit]:
        return [hit for hit in self.hits if hit.facet == facet and hit.value != "none"]

    @property
    def is_heading(self) -> bool:
        return self.source in ("group", "caption", "heading")

    def word_at(self, hit: Hit) -> str:
        return self.folded[hit.start : hit.end]

    @property
    def is_prose(self) -> bool:
        return self.source in ("sentence", "note") or len(self.text) > 150

    @cached_property
    def _components(self) -> dict[str, list[str]]:
        """The components named, by whether the amount is, holds or lacks them."""
        named: dict[str, list[str]] = {"is": [], "holds": [], "lacks": []}
        mode, reached = "is", 0
        for hit in (hit for hit in self.hits if hit.facet in ("aside_from", "component")):
            mode, reached = mode if hit.start - reached < _LONGEST_GAP_IN_A_LIST else "is", hit.end
            if hit.facet == "aside_from" and hit.value == "lists":
                mode = "holds" if self.source != "own" and named["is"] else mode
            elif hit.facet == "aside_from" and not self._adds_a_row(hit):
                mode = hit.value
            elif hit.facet == "component" and hit.value != "none" and not self._names_a_grid(hit):
                named[mode].append(hit.value)
        return named

    def _adds_a_row(self, hit: Hit) -> bool:
        return self.word_at(hit).startswith(("zzgl", "zuz")) and not self.text[: hit.start].strip(f" -+(•){MARKS}")

    def _names_a_grid(self, hit: Hit) -> bool:
        """Alone in a long heading, "Netz" is part of a grid's name."""
        return self.word_at(hit) == "netz" and len(self.text) > 30 and self.source not in ("own", "row")

    @property
    def kinds(self) -> list[str]:
        return self._components["is"]

    @property
    def holds(self) -> list[str]:
        return self._components["holds"]

    @property
    def lacks(self) -> list[str]:
        return self._components["lacks"]

    @cached_property
    def units(self) -> list[PrintedUnit]:
        """Without that of a figure which the label only mentions, such as "45 €/t"."""
        return [
            unit
            for start, _, unit in self._unit_spans
            if not ("other" in unit.per and self.folded[:start].rstrip()[-1:].isdigit())
        ]

    def unit_alone(self) -> "Label | None":
        """Its first unit with a currency, as a label of its own."""
        spans = [(start, end) for start, end, unit in self._unit_spans if unit.currency]
        return next((Label(self.text[start:end], self.start + start, "column") for start, end in spans), None)

    @cached_property
    def _unit_spans(self) -> list[tuple[int, int, PrintedUnit]]:
        return find_units(_blank(self.folded, [(band.start, band.end) for band in self.quantities]))

    @cached_property
    def quantities(self) -> list[FoundBand]:
        return find_bands(TIER_NUMBER.sub(lambda found: found[1].ljust(len(found[0])), self.folded))

    @cached_property
    def bands(self) -> dict[str, Band]:
        """By measure: `kwh` or `inhabitants`."""
        found = [] if self.all("advice") else self.quantities or self._bare_band()
        bands: dict[str, Band] = {}
        for _, _, measure, band, _ in found:
            if band:
                earlier = bands.get(measure)
                # Two bands in one label say nothing, but "über 10.000 kWh, höchstens 20.000 kWh" is one.
                if earlier and (earlier.high is not None or band.low is not None):
                    return {}
                bands[measure] = band._replace(low=earlier.low) if earlier else band
        return bands

    def _bare_band(self) -> list[FoundBand]:
        if self.source not in ("row", "column", "group") or self.dates:
            return []
        measures = self.all("measure") + (self.header.all("measure") if self.header else [])
        return find_bare_band(self.folded, measures, self.header.folded if self.header else "")

    @cached_property
    def dates(self) -> list[Date]:
        return find_dates(self.text)

    @property
    def year(self) -> int | None:
        """The year, where the label is hardly more than that."""
        found = _YEAR.fullmatch(self.folded.strip())
        return int(found[1]) if found else None

    @cached_property
    def numbering(self) -> tuple[str, int] | None:
        """The style and depth of the number that the label begins with."""
        found = _NUMBERING.match(self.text)
        if not found or (self.dates and self.dates[0].start < found.end()):
            return None
        if found[1][0].isdigit():
            return "1)" if found[2] == ")" else "1", found[1].count(".")
        return ("I" if found[1][0] in "IVX" else "A" if found[1].isupper() else "a"), 0

    @property
    def body(self) -> int:
        """The offset within the label of what follows its number."""
        found = _NUMBERING.match(self.text) if self.numbering else None
        return found.end() if found else 0

    @cached_property
    def known_spans(self) -> list[tuple[int, int]]:
        """The stretches that are understood as something other than a name."""
        hits = [hit for hit in self.hits if hit.facet in _NAMELESS and hit.value not in ("none", "devices")]
        # A name may stand inside "Preise ... ab".
        spans = [(hit.start, hit.end) for hit in hits if hit.facet != "validity" or hit.end - hit.start < 16]
        spans += [(band.start, band.end) for band in self.quantities] + [(day.start, day.end) for day in self.dates]
        spans += [(start, end) for start, end, _ in self._unit_spans]
        spans += [found.span() for found in DAY_AND_MONTH.finditer(self.folded)] if self.dates else []
        spans += [found.span() for found in _CITATION.finditer(self.folded)]
        return [*spans, (0, self.body)]

    @cached_property
    def words(self) -> frozenset[str]:
        """The words that could be part of a product's name."""
        if (self.bands and not self.quantities) or _POSITION.fullmatch(self.text):
            return frozenset()
        words = _WORD.findall(_blank(self.folded, self.known_spans))
        if self.all("tier"):
            words = [word for word in words if len(word) > 3]
        return frozenset(word for word in words if not is_common_word(word))

    @cached_property
    def tier(self) -> str | None:
        """The name of a tier, such as `stufe 2`."""
        if self.header and self.header.all("tier") and _TIER_NAME.fullmatch(self.folded):
            return f"stufe {self.folded.strip()}"
        for hit in self.hits_of("tier"):
            word, name = self.word_at(hit), _TIER_NAME.match(self.folded, hit.end)
            if name or self.source not in ("heading", "caption") or self.text.count(" ") < 3:
                stem = "stufe" if word.endswith(("stufe", "zone", "staffel")) else word[:8]
                is_a_header = stem == "stufe" and self.source == "group" and word == self.folded
                return f"{stem} {name[1]}" if name else None if is_a_header or word == "preisregelung" else stem
        return None


Labels = tuple[Label, ...]
"""The context of a place, from the nearest label to the farthest."""


def is_common_word(word: str) -> bool:
    return word in _STOP_WORDS or word.startswith(_STOP_STEMS)


def _blank(text: str, spans: list[tuple[int, int]]) -> str:
    letters = list(text)
    for start, end in spans:
        letters[start:end] = " " * (end - start)
    return "".join(letters)
