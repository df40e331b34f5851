"""Reads the terms of a contract, and what it says is inside its prices or on top of them."""

from .facts import TermFact, find_terms
from .resolution import resolve_terms

__all__ = ["TermFact", "find_terms", "resolve_terms"]
