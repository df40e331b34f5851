"""Reads what a document says is inside its prices, and what it says comes on top."""

from .finding import find_inclusions
from .kinds import Inclusion

__all__ = ["Inclusion", "find_inclusions"]
