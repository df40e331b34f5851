"""A tariff as a BO4E `Tarif`. What BO4E has no field for is listed, never bent to fit."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from bo4e import Tarif

from ..catalogue import Tariff
from ..terms import Term
from ..values import values_of
from ..wording import described, title
from .bo4e_prices import METHODS, Positions

_COMMODITIES = {"electricity": "STROM", "gas": "GAS"}
_CONTRACTS = {"basic": "GRUNDVERSORGUNG", "substitute": "ERSATZVERSORGUNG", "special": "SONDERTARIF"}
_CUSTOMERS = {
    "household": "HAUSHALT", "business": "GEWERBE",
    "heat_pump": "WAERMEPUMPE", "storage_heating": "SPEICHERHEIZUNG", "vehicle": "LADESAEULE",
}  # fmt: skip
_PERIODS = {"initial_term": "vertragslaufzeit", "notice": "kuendigungsfrist", "renewal": "vertragsverlaengerung"}
_GUARANTEES = {
    frozenset({"vat"}): "ALLE_PREISBESTANDTEILE_NETTO",
    frozenset({"vat", "taxes", "levies"}): "PREISBESTANDTEILE_OHNE_ABGABEN",
    frozenset({"vat", "taxes", "levies", "grid_fees", "metering"}): "NUR_ENERGIEPREIS",
}
_ALWAYS_HELD = ("name", "supplier", "commodity", "valid_from", "valid_to", "contract", "customer", "banding")


class Converted(NamedTuple):
    json: str
    omissions: list[str]
    has_all_prices: bool


def as_bo4e(tariff: Tariff) -> Converted:
    positions = Positions(tariff)
    periods = {str(kind): period for kind, term in tariff.terms.items() if (period := _period(term))}
    omissions = [*positions.remarks, *_left_out(tariff, positions, set(periods))]
    validity = {"startdatum": tariff.valid_from, "enddatum": tariff.valid_to}
    registers = {one.when.register for one in tariff.components if one.role == "charged"} - {None}
    customers = [_CUSTOMERS[name] for name in (tariff.customer, tariff.usage) if name in _CUSTOMERS]
    attributes = {"tarifwerk.id": tariff.id, "tarifwerk.prices": "net", "tarifwerk.omissions": omissions}
    fields = {
        "bezeichnung": tariff.name,
        "anbietername": tariff.supplier.name,
        "sparte": _COMMODITIES.get(tariff.commodity or ""),
        "kundentypen": customers or None,
        "registeranzahl": ("EINTARIF", "EINTARIF", "ZWEITARIF", "MEHRTARIF")[len(registers)],
        "tariftyp": _CONTRACTS.get(tariff.contract or ""),
        "bemerkung": None if positions.is_complete else "Die Preise sind unvollständig: siehe tarifwerk.omissions.",
        "zeitliche_gueltigkeit": validity,
        "vertragskonditionen": {field: periods.get(kind) for kind, field in _PERIODS.items()},
        "preisgarantie": _guarantee(tariff, periods.get("price_guarantee")),
        "berechnungsparameter": {"berechnungsmethode": METHODS[tariff.banding.method] if tariff.banding else None},
        "regionspreise": [{"tarifpreiszeitscheiben": [{"zeitscheibengueltigkeit": validity, **positions.lists}]}],
        "dynamische_preisposition_quelle": tariff.spot and f"DE-LU {tariff.spot.market}",
        "zusatz_attribute": [{"name": name, "wert": content} for name, content in attributes.items()],
        **dict.fromkeys(("tarifmerkmale", "website", "energiemix")),
    }
    # Nulls stay in: the package requires some fields that may be null, and would not load the file without them.
    text = Tarif.model_validate(fields).model_dump_json(by_alias=True, indent=2) + "\n"
    return Converted(text, omissions, positions.is_complete)


def _period(term: Term) -> dict[str, str] | None:
    if term.value.startswith("P"):
        return {"dauer": term.value}
    return {"enddatum": term.value} if term.value.count("-") == 2 else None


def _guarantee(tariff: Tariff, period: dict[str, str] | None) -> dict[str, Any] | None:
    if not period:
        return None
    excluded = frozenset(tariff.terms["price_guarantee"].excludes)
    return {"zeitliche_gueltigkeit": period, "preisgarantietyp": _GUARANTEES.get(excluded)}


def _left_out(tariff: Tariff, positions: Positions, periods: set[str]) -> Iterator[str]:
    held = {*_ALWAYS_HELD, *periods.intersection([*_PERIODS, "price_guarantee"])}
    if tariff.usage in _CUSTOMERS:
        held.add("usage")
    if positions.schedule:
        held.add("time_windows")
    for value in values_of(tariff):
        if value.subject == "component" or not value.fields:
            continue
        if value.subject == "fee" or value.id not in held:
            yield f"{title(value)}: {described(value)}"
        elif value.subject == "term" and value.fields.keys() != {"value"}:
            yield f"{title(value)}: only the period is held of: {described(value)}"
    yield from (f"Open doubt: {doubt.question}" for doubt in tariff.doubts)
