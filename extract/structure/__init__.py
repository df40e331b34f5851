"""Splits a document into parts, clauses and sentences."""

from .clauses import Clause
from .outline import Structure, analyse
from .parts import Part

__all__ = ["Clause", "Part", "Structure", "analyse"]
