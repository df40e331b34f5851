"""The days from and until which a label says that prices hold."""

import re

from ..context import Label
from ..quantities.dates import Date

_UNTIL = re.compile(r"(?:bis(?: zum| einschl[a-zß.]*| ende)?(?: dem)?:?|(?<=[\d.]) ?-) ?$")
_FROM = re.compile(r"(?<![a-z])(?:ab|seit)(?: dem| den)?:? ?$")
_FROM_IF_CUED = re.compile(r"(?:(?<![a-z])(?:vom|von|zum|am)(?: dem)?|[a-z]stand|gultig|gultigkeit):? ?$")
_DAY_WITHOUT_YEAR = re.compile(r"(\d\d?)\.(\d\d?)\. ?(?:bis|-) ?$")


def validity_of(label: Label) -> dict[str, Date]:
    """The dates under `from` and `to`."""
    if not label.dates:
        return {}
    cues = label.all("validity") + (label.header.all("validity") if label.header else [])
    found: dict[str, Date] = {}
    for index, day in enumerate(label.dates):
        before = label.folded[max(0, day.start - 30) : day.start]
        leading = [hit.value for hit in label.hits_of("validity") if 0 <= day.start - hit.start < 60]
        if (
            "other" in leading[-1:]
            or ("other" in leading and _UNTIL.search(before) is not None)
            or (label.header and "other" in cues)
        ):
            continue
        if (
            any(0 <= hit.start - day.end < 20 for hit in label.hits_of("validity") if hit.value == "other")
            and "from" not in leading
        ):
            continue
        if label.folded[: day.start].count("(") > label.folded[: day.start].count(")") and found:
            continue
        alone = label.source in ("row", "column") and not before.strip()
        if alone and label.header:
            before = label.header.folded.strip()
        opens_range = index + 1 < len(label.dates) and _UNTIL.search(
            label.folded[day.end - 1 : label.dates[index + 1].start]
        )
        if _UNTIL.search(before):
            found.setdefault("to", day)
            if short := _DAY_WITHOUT_YEAR.search(before):
                found |= _earlier_in_year(day, int(short[2]), int(short[1]))
        elif (
            (_FROM.search(before) and (not label.is_prose or "from" in cues))
            or (opens_range and not label.is_prose)
            or ("from" in cues and _FROM_IF_CUED.search(before))
            or (alone and (label.source == "column" or "from" in cues))
            or (label.source == "column" and "dated" in cues)
        ):
            found.setdefault("from", day)
    return {} if label.is_prose and "from" not in found else found


def _earlier_in_year(end: Date, month: int, day: int) -> dict[str, Date]:
    try:
        start = end.day.replace(month=month, day=day)
    except ValueError:
        return {}
    return {"from": end._replace(day=start)} if start < end.day else {}
