"""The days from and until which a label says that prices hold."""

import re
from itertools import zip_longest

from ..context import Label
from ..quantities.dates import Date

_UNTIL = re.compile(r"(?:bis(?: zum| einschl[a-zß.]*| ende)?(?: dem)?:?|(?<=[\d.]) ?-) ?$")
_FROM = re.compile(r"(?<![a-z])(?:ab|seit)(?: dem| den)?:? ?$")
_FROM_IF_CUED = re.compile(r"(?:(?<![a-z])(?:vom|von|zum|am)(?: dem)?|[a-z]stand|gultig|gultigkeit):? ?$")
_DAY_WITHOUT_YEAR = re.compile(r"(\d\d?)\.(\d\d?)\. ?(?:bis|-) ?$")


def validity_of(label: Label) -> dict[str, Date]:
    """The dates under `from` and `to`."""
    found: dict[str, Date] = {}
    for day, following in zip_longest(label.dates, label.dates[1:]):
        in_brackets = label.folded.count("(", 0, day.start) > label.folded.count(")", 0, day.start)
        if _is_of_something_else(label, day) or (in_brackets and found):
            continue
        before = label.folded[max(0, day.start - 30) : day.start]
        is_alone = label.source in ("row", "column") and not before.strip()
        if is_alone and label.header:
            before = label.header.folded.strip()
        opens_range = bool(following and _UNTIL.search(label.folded[day.end - 1 : following.start]))
        if _UNTIL.search(before):
            found.setdefault("to", day)
            if short := _DAY_WITHOUT_YEAR.search(before):
                found |= _earlier_in_year(day, int(short[2]), int(short[1]))
        elif _is_first_day(label, before, is_alone, opens_range):
            found.setdefault("from", day)
    return {} if label.is_prose and "from" not in found else found


def _is_of_something_else(label: Label, day: Date) -> bool:
    """Such as the end of a guarantee, or the day by which a device was connected."""
    hits = label.hits_of("validity")
    leading = [hit.value for hit in hits if 0 <= day.start - hit.start < 60]
    trailing = [hit.value for hit in hits if 0 <= hit.start - day.end < 20]
    is_an_end = _UNTIL.search(label.folded[max(0, day.start - 30) : day.start])
    if "other" in (leading if is_an_end else leading[-1:]) or ("other" in trailing and "from" not in leading):
        return True
    return label.header is not None and "other" in label.all("validity") + label.header.all("validity")


def _is_first_day(label: Label, before: str, is_alone: bool, opens_range: bool) -> bool:
    cues = label.all("validity") + (label.header.all("validity") if label.header else [])
    if "from" in cues and (_FROM.search(before) or _FROM_IF_CUED.search(before) or is_alone):
        return True
    if label.source == "column" and (is_alone or "dated" in cues):
        return True
    return not label.is_prose and (opens_range or bool(_FROM.search(before)))


def _earlier_in_year(end: Date, month: int, day: int) -> dict[str, Date]:
    try:
        start = end.day.replace(month=month, day=day)
    except ValueError:
        return {}
    return {"from": end._replace(day=start)} if start < end.day else {}
