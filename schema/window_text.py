"""A time window as one line that a person types."""

import re

from pydantic import ValidationError

from ..support import TarifwerkError
from .pricing_rules import TimeWindow

_CET = "cet"
_WINDOW = re.compile(r"([a-z]+)[= ]+([0-9]{1,2}:[0-9]{2}) ?[-–] ?([0-9]{1,2}:[0-9]{2})([, a-z0-9]*)")


def parse_window(text: str) -> TimeWindow:
    """Days, the numbers of months, and `cet` for a clock without summer time may follow the hours."""
    fault = TarifwerkError(f'"{text}" is not like nt=22:00-06:00 or ht=17:00-20:00,mon,tue,1,2')
    found = _WINDOW.fullmatch(" ".join(text.lower().split()))
    if not found:
        raise fault
    register, start, end, rest = found.groups()
    words = rest.replace(",", " ").split()
    fields = {"register": register, "start": start.zfill(5), "end": end.zfill(5), "standard_time": _CET in words}
    days, months = [one for one in words if not one.isdigit() and one != _CET], list(filter(str.isdigit, words))
    try:
        return TimeWindow.model_validate({**fields, "days": days, "months": months})
    except ValidationError:
        raise fault from None


def window_text(window: TimeWindow) -> str:
    clock = [_CET] if window.standard_time else []
    hours = f"{window.register}={window.start}-{window.end}"
    return ",".join([hours, *window.days, *map(str, window.months), *clock])
