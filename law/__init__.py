"""Statutory rates by date, and the counting of periods."""

from .rates import Law, Rate

__all__ = ["Law", "Rate"]
