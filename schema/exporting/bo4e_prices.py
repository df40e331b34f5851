"""A tariff's charged components as BO4E price positions, which are net."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

from ..catalogue import Tariff
from ..prices import Component
from ..values import Value, fields_of
from ..wording import described, title

METHODS = {"whole": "STAFFELN", "zones": "ZONEN", "best": "BESTABRECHNUNG_STAFFEL"}
_UNITS = {
    "ct/kWh": ("ENERGIEMENGE", "CT", "KWH"),
    "EUR/year": ("ZEITRAUM", "EUR", "JAHR"),
    "EUR/month": ("ZEITRAUM", "EUR", "MONAT"),
    "EUR/day": ("ZEITRAUM", "EUR", "TAG"),
}
_BAND = {"kwh_min", "kwh_max"}
_DERIVED_DIGITS = Decimal("0.000001")


class Positions:
    def __init__(self, tariff: Tariff) -> None:
        self._tariff = tariff
        self._bands: dict[tuple[str, str], dict[str, Any]] = {}
        self.lists: dict[str, list[dict[str, Any]]] = defaultdict(list)
        """By the field of `Tarifpreiszeitscheibe`."""
        self.remarks: list[str] = []
        self.is_complete = not any(doubt.kind == "missing_price" for doubt in tariff.doubts)
        """All that is charged has its position."""
        self.schedule = _schedule(tariff)
        for component in tariff.components:
            self._take(component)

    def _take(self, component: Component) -> None:
        value = Value("component", component.id, fields_of(component), [])
        words = f"{title(value)}: {described(value)}"
        if component.role != "charged":
            self.remarks.append(words)
            return
        net = self._net(component)
        if net is None or not self._fits(component):
            self.is_complete = False
            self.remarks.append(f"NOT IN THE PRICES: {words}")
            return
        if component.net is None:
            self.remarks.append(f"{words}: the net price {net} is derived from it")
        if component.passed_on:
            self.remarks.append(f"{words}: held as a fixed price")
        self._add(component, title(value), net)

    def _net(self, component: Component) -> Decimal | None:
        if component.net is not None or component.gross is None or self._tariff.vat_rate is None:
            return component.net
        return (component.gross * 100 / (100 + self._tariff.vat_rate)).quantize(_DERIVED_DIGITS)

    def _fits(self, component: Component) -> bool:
        conditions = fields_of(component.when).keys()
        is_keyed = bool(self._tariff.banding and self._tariff.banding.keyed_on)
        return (
            component.unit in _UNITS
            and component.kind != "bonus"
            and not component.per_meter_size
            and not (component.limit or component.replaces or (component.net_excludes and component.net is None))
            and (conditions <= {"register"} or (conditions <= _BAND and not is_keyed))
        )

    def _add(self, component: Component, name: str, net: Decimal) -> None:
        reference, currency, per = _UNITS[component.unit or ""]
        position: dict[str, Any] = {"bezeichnung": name, "preisreferenz": reference}
        price, when = {"wert": net, "einheit": currency, "bezugswert": per}, component.when
        if when.register:
            timing = {"zaehlzeitregister": when.register.upper(), "zaehlzeitdefinition": self.schedule}
            self.lists["zeitvariable_preispositionen"].append(position | {"preis": price} | timing)
        elif (when.kwh_min, when.kwh_max) == (None, None):
            self.lists["einheits_preispositionen"].append(position | {"preis": price})
        else:
            if (name, per) not in self._bands:
                units = {"preis_waehrungseinheit": currency, "preis_bezugseinheit": per, "staffelgrenzeneinheit": "KWH"}
                method = {"tarifkalkulationsmethode": METHODS[self._method(component)], "preisstaffeln": []}
                self._bands[name, per] = position | units | method
                self.lists["lastvariable_preispositionen"].append(self._bands[name, per])
            band = {"preis": net, "staffelgrenze_von": when.kwh_min or 0, "staffelgrenze_bis": when.kwh_max}
            self._bands[name, per]["preisstaffeln"].append(band)

    def _method(self, component: Component) -> str:
        """The tariff's method is for its energy and base price, and only kWh can be split into zones."""
        method = self._tariff.banding.method if self._tariff.banding else "whole"
        applies = component.kind == "energy_price" or (component.kind == "base_price" and method != "zones")
        return method if applies else "whole"


def _schedule(tariff: Tariff) -> dict[str, Any] | None:
    """The switching times, where they are the same on every day of the year."""
    windows = tariff.time_windows
    if not windows or any(window.days or window.months or window.standard_time for window in windows):
        return None
    priced = {one.when.register for one in tariff.components if one.when.register}
    rest = priced - {window.register for window in windows}
    switches = []
    for moment in sorted({"00:00", *(edge for one in windows for edge in (one.start, one.end))} - {"24:00"}):
        active = {one.register for one in windows if _covers(one.start, one.end, moment)} or rest
        if len(active) != 1:
            return None
        switches.append({"umschaltzeit": moment, "registercode": min(active).upper()})
    return {"saisons": [{"tagtypen": [{"tagtyp": "TAEGLICH", "umschaltzeiten": switches}]}]}


def _covers(start: str, end: str, moment: str) -> bool:
    return start <= moment < end if start < end else not end <= moment < start
