"""Tells the time in which a bill is to be paid from the other periods around a payment."""

import re

from .statements import Statement
from .values import Value

_COUNTED_FROM = re.compile(r"\b(?:ab|nach|zwischen|mit) (?:\w+ )?$|\bnachdem ")
_PAYING = ("pay", "payment", "payment_word")
_NO_DUE_DATE = ("arrears", "disconnect", "terminate", "confirm")
_REACH_OF_PREPOSITION = 60


def is_payment(statement: Statement, value: Value) -> bool:
    said = statement.said
    if "before" in value.tails or statement.cues.any_of(*_NO_DUE_DATE):
        return False
    if statement.label.any_of(*_NO_DUE_DATE) and not ("bill" in statement.cues and "pay" in statement.cues):
        return False
    folded = statement.structure.folded
    is_counted = any(
        _COUNTED_FROM.search(folded, max(event.start - _REACH_OF_PREPOSITION, 0), event.start)
        for event in statement.own(value).named("receipt", "bill_date")
    )
    if not is_counted:
        is_timed = bool(value.leads & {"within", "notice"}) or "after" in value.tails
        is_bill = said.any_of("bill", "without_deduction")
        return is_timed and is_bill and (statement.phrase(value) + statement.label).any_of(*_PAYING)
    if said.any_of("pay", "payment") or ("bill" in said and "payment_word" in said):
        return True
    return "bill" in said and any("pay" in cues for cues in (*statement.earlier[:1], statement.heading))
