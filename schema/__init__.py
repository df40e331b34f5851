"""The catalogue format."""

from .base import Evidence
from .catalogue import SCHEMA_VERSION, Catalogue, Supplier, Tariff
from .document import SourceDocument
from .doubts import Candidate, Conflict, Doubt
from .lookup import find_tariff
from .prices import Bonus, Component, Conditions, Fee, Sum
from .pricing_rules import Banding, SpotRule, TimeWindow
from .review import AcceptedFinding, Decision, Review
from .storage import load_catalogue, save_catalogue
from .terms import Term

__all__ = [
    "SCHEMA_VERSION",
    "AcceptedFinding",
    "Banding",
    "Bonus",
    "Candidate",
    "Catalogue",
    "Component",
    "Conditions",
    "Conflict",
    "Decision",
    "Doubt",
    "Evidence",
    "Fee",
    "Review",
    "SourceDocument",
    "SpotRule",
    "Sum",
    "Supplier",
    "Tariff",
    "Term",
    "TimeWindow",
    "find_tariff",
    "load_catalogue",
    "save_catalogue",
]
