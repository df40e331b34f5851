"""The results of a batch as lines of CSV or JSON."""

import json

from ..formats import csv_text
from . import MeterResult

_COLUMNS = ("meter", "kwh", "net", "vat", "gross", "error")
HEADER = csv_text([_COLUMNS])


def csv_row(result: MeterResult) -> str:
    return csv_text([[getattr(result, column) for column in _COLUMNS]])


def json_line(result: MeterResult) -> str:
    bill = result.bill.model_dump_json() if result.bill else "null"
    return f'{{"meter":{json.dumps(result.meter)},"error":{json.dumps(result.error)},"bill":{bill}}}\n'
