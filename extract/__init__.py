"""Reads suppliers' documents into a catalogue."""

from .running.run import Extraction, document_text, extract

__all__ = ["Extraction", "document_text", "extract"]
