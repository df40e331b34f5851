"""Which lines in a column of a table are one wrapped cell."""

from . import wording
from .model import Phrase


def must_read_on(upper: Phrase, lower: Phrase) -> bool:
    """Whether the upper line is unfinished, or the lower one cannot stand alone."""
    unclosed = upper.text.count("(") > upper.text.count(")")
    in_brackets = lower.text[0] == "(" and not wording.starts_item(lower.text)
    return wording.ends_open(upper.text) or upper.text[-1] == "," or unclosed or in_brackets


def reads_on(upper: Phrase, lower: Phrase) -> bool:
    """Whether the wording suggests that the lower line continues the upper."""
    if must_read_on(upper, lower):
        return True
    if upper.text.endswith(":") or wording.starts_item(lower.text) or wording.opens_band(lower.text):
        return False
    return lower.text[0].islower() or lower.text[0] == "§" or _ends_in_adjective(upper)


def _ends_in_adjective(line: Phrase) -> bool:
    """As "für eine moderne" does."""
    last = line.words[-1].text
    inflected = last.islower() and last.endswith(("e", "en", "er", "em", "es"))
    return inflected and len(line.words) > 1 and wording.is_small_word(line.words[-2].text)
