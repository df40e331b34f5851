"""Plumbing that every layer needs: errors, files, text decoding and workers. Only the errors are public."""

from .errors import InputError, TarifwerkError

__all__ = ["InputError", "TarifwerkError"]
