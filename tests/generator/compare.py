"""Holds extracted tariffs, in the catalogue's JSON form, against the truth."""

from decimal import Decimal

from .truth import Price

DERIVED_KINDS = {"total", "supplier_share"}
COMPARED_TERMS = {
    "initial_term",
    "renewal",
    "notice",
    "moving_notice",
    "price_change_notice",
    "payment_due",
    "price_guarantee",
}
SAME_DURATION = {"P1Y": "P12M", "P2Y": "P24M", "P14D": "P2W"}


def misses(truth, tariffs):
    """One line for each difference; none when every product came out whole."""
    lines = []
    if len(tariffs) != len(truth.products):
        lines.append(f"{len(tariffs)} tariffs for {len(truth.products)} products: {[t.get('name') for t in tariffs]}")
    for product in truth.products:
        tariff = next((tariff for tariff in tariffs if product.name in (tariff.get("name") or "")), None)
        if tariff is None:
            lines.append(f"{product.name}: no such tariff among {[t.get('name') for t in tariffs]}")
            continue
        expected, found = _expected(truth, product), _found(tariff)
        lines += [f"{product.name}: missed {fact}" for fact in sorted(expected - found)]
        lines += [f"{product.name}: wrong {fact}" for fact in sorted(found - expected - _implied(truth))]
    return lines


def _expected(truth, product):
    return {
        *_header(truth.supplier, truth.commodity, truth.valid_from),
        *(_component(price) for price in product.prices + truth.extras),
        *(_fee(fee.kind, fee.net, fee.gross) for fee in truth.fees),
        *(_term(kind, value) for kind, value in truth.terms.items()),
    }


def _found(tariff):
    prices = map(_price, tariff.get("components", []))
    terms = tariff.get("terms") or {}
    return {
        *_header((tariff.get("supplier") or {}).get("name"), tariff.get("commodity"), tariff.get("valid_from")),
        *(_component(price) for price in prices if price.role != "informative" and price.kind not in DERIVED_KINDS),
        *(_fee(fee["kind"], *_sides(fee)) for fee in tariff.get("fees", []) if any(_sides(fee))),
        *(_term(kind, term["value"]) for kind, term in terms.items() if term and kind in COMPARED_TERMS),
    }


def _implied(truth):
    return {_term("renewal", "indefinite")} if truth.terms.get("initial_term") == "none" else set()


def _sides(item):
    return [Decimal(item[side]) if item.get(side) else None for side in ("net", "gross")]


def _price(component):
    net, gross = _sides(component)
    when = component.get("when") or {}
    unit = component.get("unit") if net or gross else None
    return Price(component["kind"], net, gross, unit, component["role"], when.get("register"), when.get("kwh_max"))


def _header(supplier, commodity, valid_from):
    return [f"supplier {supplier}", f"commodity {commodity}", f"valid_from {valid_from}"]


def _component(price):
    return " ".join(f"{field}={value}" for field, value in vars(price).items() if value is not None)


def _fee(kind, net, gross):
    """A VAT-free fee has one amount, whichever side holds it."""
    return f"fee {kind} {net or gross} / {gross or net}"


def _term(kind, value):
    return f"{kind} {SAME_DURATION.get(value, value)}"
