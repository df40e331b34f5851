"""The days from and until which a label says that prices hold."""

import re
from itertools import zip_longest

from ..context import Label
from ..quantities.dates import DAY_AND_MONTH, Date, find_dates

_UNTIL = re.compile(r"(?:bis(?: zum| einschl[a-zß.]*| ende)?(?: dem)?:?|(?<=[\d.]) ?-) ?$")
_FROM = re.compile(r"(?<![a-z])(?:ab|seit)(?: dem| den)?:? ?$")
_FROM_IF_CUED = re.compile(r"(?:(?<![a-z])(?:vom|von|zum|am)(?: dem)?|[a-z]stand|gultig|gultigkeit):? ?$")
_DAY_WITHOUT_YEAR = re.compile(rf"({DAY_AND_MONTH.pattern}) ?(?:bis(?: zum)?|-) ?$")


def validity_of(label: Label) -> dict[str, Date]:
    """The dates under `from` and `to`."""
    found: dict[str, Date] = {}
    for day, following in zip_longest(label.dates, label.dates[1:]):
        in_brackets = label.folded.count("(", 0, day.start) > label.folded.count(")", 0, day.start)
        if _is_of_something_else(label, day) or (in_brackets and (found or "kunden (" in label.folded)):
            continue
        before = label.folded[max(0, day.start - 30) : day.start]
        is_alone = label.source in ("row", "column") and not before.strip()
        if is_alone and label.header:
            before = label.header.folded.strip()
        opens_range = bool(following and _UNTIL.search(label.folded[day.end - 1 : following.start]))
        if _UNTIL.search(before):
            found.setdefault("to", day)
            if short := _DAY_WITHOUT_YEAR.search(before):
                found |= _earlier_in_year(day, short[1])
        elif _is_first_day(label, day, before, is_alone, opens_range or _is_from_on(label, day)):
            found.setdefault("from", day)
    return {} if label.is_prose and "from" not in found else found


def _is_of_something_else(label: Label, day: Date) -> bool:
    """Such as the end of a guarantee, or the day by which a device was connected."""
    cues = [hit for hit in label.hits_of("validity") if hit.value == "from" and 0 <= day.start - hit.start < 60]
    leading = [hit for hit in label.hits_of("other_date") if 0 <= day.start - hit.start < 60]
    trailing = [hit for hit in label.hits_of("other_date") if 0 <= hit.start - day.end < 20]
    is_an_end = _UNTIL.search(label.folded[max(0, day.start - 30) : day.start])
    # Of "Laufzeit 12 Monate, Preise gültig ab", the later words count.
    is_led = leading and (is_an_end or not cues or cues[-1].start < leading[-1].end)
    in_its_column = label.header is not None and bool(label.all("other_date") + label.header.all("other_date"))
    return bool(is_led or (trailing and not cues)) or in_its_column or _is_replaced(label, day)


def _is_replaced(label: Label, day: Date) -> bool:
    """As in "Das Preisblatt vom 1. Mai tritt außer Kraft"."""
    if not label.folded.endswith(("vom ", "seit ", "seit dem ", "ab ", "ab dem ", "stand ", "stand: "), 0, day.start):
        return False
    distances = (
        hit.start - day.end if hit.value == "after" else day.start - hit.end for hit in label.hits_of("replaced")
    )
    later_dates = any(other.start > day.start for other in label.dates)
    return any(0 <= distance < 50 for distance in distances) and not later_dates


def _is_from_on(label: Label, day: Date) -> bool:
    """As in "vom 1. Juli an"."""
    return label.folded.endswith("vom ", 0, day.start) and label.folded[day.end :].split()[:1] == ["an"]


def _is_first_day(label: Label, day: Date, before: str, is_alone: bool, opens_range: bool) -> bool:
    cues = label.all("validity") + (label.header.all("validity") if label.header else [])
    if before.endswith("zum ") and day.day.day > 27:
        return False  # The end of a month, by which a contract can be left.
    if "from" in cues and (_FROM.search(before) or _FROM_IF_CUED.search(before) or is_alone):
        return True
    if label.source == "column" and (is_alone or "dated" in cues):
        return True
    return not label.is_prose and (opens_range or bool(_FROM.search(before)))


def _earlier_in_year(end: Date, day_and_month: str) -> dict[str, Date]:
    starts = [start.day for start in find_dates(f"{day_and_month}{end.day.year}") if start.day < end.day]
    return {"from": end._replace(day=starts[0])} if starts else {}
