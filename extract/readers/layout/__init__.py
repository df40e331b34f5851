"""Layout analysis: words with boxes, from a text layer or from OCR, become paragraphs and tables in reading order."""

from .flow import lay_out
from .model import Page, Rule, Word

__all__ = ["Page", "Rule", "Word", "lay_out"]
