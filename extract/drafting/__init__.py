"""Records how a document is drafted, as far as the validator asks: its parts, references, remnants and topics."""

from .description import Description, describe

__all__ = ["Description", "describe"]
