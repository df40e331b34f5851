"""Reads the terms of a contract, and what it says is inside its prices or on top of them."""

from .facts import TermFact, find_terms
from .inclusions import Inclusion, find_inclusions
from .resolution import resolve_terms

__all__ = ["Inclusion", "TermFact", "find_inclusions", "find_terms", "resolve_terms"]
