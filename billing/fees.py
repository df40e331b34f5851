"""The fees that the customer names."""

from collections.abc import Iterator
from decimal import Decimal

from ..law import Law
from ..schema import Fee
from .charge import Charge, source
from .customer import Customer
from .rates import net_of_gross
from .remarks import Remarks
from .timeline import Segment

_DAMAGES = ("dunning", "collection", "returned_debit", "disconnection_notice", "disconnection")
"""Compensation, and so outside VAT unless the document says otherwise."""


def fee_charges(segment: Segment, customer: Customer, law: Law, remarks: Remarks) -> Iterator[Charge]:
    """They are charged on the last day of the period."""
    tariff, day = segment.tariff, segment.last
    for name in customer.fees:
        fitting = [fee for fee in tariff.fees if name in (_name(fee), fee.id)]
        fitting = fitting or [fee for fee in tariff.fees if fee.kind == name]
        if len(fitting) > 1:
            fitting = [fee for fee in fitting if fee.id == name] or fitting
        if len(fitting) != 1:
            names = ", ".join(_names(fitting or tariff.fees)) or "none"
            remarks.lack("fees", f'"{name}" is not exactly one of the tariff\'s fees, which are: {names}', "--fee NAME")
            continue
        fee = fitting[0]
        amount = fee.net if fee.net is not None else fee.gross
        if amount is None or fee.at_cost:
            remarks.lack("fees", f"the fee {name} is charged at cost, which the documents do not give")
            continue
        # The reduced rate on gas never covered services, which follow the standard rate as electricity does.
        standard = law.rate("vat", day, commodity="electricity")
        vat = standard.value if standard and _is_taxed(fee) else Decimal(0)
        label = "Fee: " + _name(fee).replace("_", " ").replace(".", ", ")
        charge = Charge("fee", label, day, day, vat, amount, "EUR", source(fee.evidence, tariff.id))
        if vat and fee.net is None:
            stated = tariff if tariff.commodity != "gas" else tariff.model_copy(update={"vat_rate": None})
            charge.rate, charge.origin = net_of_gross(amount, stated, "electricity", day, law)
        yield charge


def _name(fee: Fee) -> str:
    return f"{fee.kind}.{fee.variant}" if fee.variant else fee.kind


def _names(fees: list[Fee]) -> list[str]:
    names = [_name(fee) for fee in fees]
    return [name if names.count(name) == 1 else fee.id or name for name, fee in zip(names, fees, strict=True)]


def _is_taxed(fee: Fee) -> bool:
    if fee.vat_free is not None:
        return not fee.vat_free
    if fee.net is not None and fee.gross is not None:
        return fee.net != fee.gross
    return fee.kind not in _DAMAGES
