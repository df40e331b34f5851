import pytest

from tarifwerk.schema.values import Value
from tarifwerk.schema.window_text import parse_window, window_text
from tarifwerk.schema.wording import described
from tarifwerk.support import TarifwerkError

PRICE = {"kind": "metering", "role": "included", "net": "16.81", "gross": "20.00", "unit": "EUR/year"}


@pytest.mark.parametrize(
    ("subject", "identifier", "fields", "words"),
    [
        ("component", "", PRICE, "16.81 net / 20.00 gross EUR/year, included"),
        (
            "component",
            "",
            {"role": "charged", "when": {"kwh_min": 6001, "kwh_max": 10000, "meters": ["smart"]}, "passed_on": True},
            "no amount, 6001 to 10000 kWh, smart meter, passed on",
        ),
        ("component", "", {"when": {"controllable_device": False}}, "no amount, no controllable device"),
        ("fee", "", {"gross": "1.50", "vat_free": True}, "1.50 gross EUR, no VAT"),
        ("term", "notice", {"value": "P6W", "anchor": "month_end"}, "6 weeks, to month end"),
        ("term", "disconnection_announcement", {"value": "P8D", "working_days": True}, "8 working days"),
        ("tariff", "name", {"name": "P1M_basic"}, "P1M_basic"),
        ("tariff", "vat_rate", {"vat_rate": "19"}, "19 %"),
        ("tariff", "valid_to", {}, "not stated"),
    ],
)
def test_a_value_in_words(subject, identifier, fields, words):
    assert described(Value(subject, identifier, fields, [])) == words


@pytest.mark.parametrize("text", ["nt=06:00-22:00,sat,sun,1,12", "NT 6:00 – 22:00 sat, sun 1 12"])
def test_a_window_is_read_as_typed(text):
    assert window_text(parse_window(text)) == "nt=06:00-22:00,sat,sun,1,12"


@pytest.mark.parametrize("text", ["", "nt", "xt=22:00-06:00", "nt=25:00-06:00", "nt=22:00-06:00,someday"])
def test_another_window_is_refused(text):
    with pytest.raises(TarifwerkError, match="is not like"):
        parse_window(text)
