"""What a document says of itself, and of how its prices apply."""

from .admission import is_german, reason_to_turn_away
from .contract import find_banding, find_consumption_limit, find_contract_type, find_customer_class, find_vat_rates
from .passages import Found
from .spot import find_spot_rules, merge_spot_rules
from .supplier import find_supplier
from .windows import find_time_windows

__all__ = [
    "Found",
    "find_banding",
    "find_consumption_limit",
    "find_contract_type",
    "find_customer_class",
    "find_spot_rules",
    "find_supplier",
    "find_time_windows",
    "find_vat_rates",
    "is_german",
    "merge_spot_rules",
    "reason_to_turn_away",
]
