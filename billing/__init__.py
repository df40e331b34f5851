"""Bills, comparisons and contract dates from a catalogue."""

from .batch import MeterResult, bill_batch
from .comparison import Comparison, Unpriced, compare
from .contract_dates import Deadlines, deadlines, deadlines_ics
from .customer import Consumption, Customer, GasVolume
from .engine import bill
from .formats import bill_csv, bill_json
from .model import Bill, Line, MonthlyUse, VatShare
from .page import bill_html
from .readers import read_load, read_prices
from .readers.layout import LoadLayout, UnclearLayout
from .remarks import CannotBill, Missing
from .series import LoadCurve, Prices, merge_prices
from .timeline import versions

__all__ = [
    "Bill",
    "CannotBill",
    "Comparison",
    "Consumption",
    "Customer",
    "Deadlines",
    "GasVolume",
    "Line",
    "LoadCurve",
    "LoadLayout",
    "MeterResult",
    "Missing",
    "MonthlyUse",
    "Prices",
    "UnclearLayout",
    "Unpriced",
    "VatShare",
    "bill",
    "bill_batch",
    "bill_csv",
    "bill_html",
    "bill_json",
    "compare",
    "deadlines",
    "deadlines_ics",
    "merge_prices",
    "read_load",
    "read_prices",
    "versions",
]
