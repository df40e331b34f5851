from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reviewing import reading

from tarifwerk.schema.reviewing.editing import with_fields
from tarifwerk.schema.reviewing.locating import value_by_id
from tarifwerk.schema.values import values_of
from tarifwerk.support import TarifwerkError
from tarifwerk.ui.forms import fields_from, form_of

TARIFF = reading().tariffs[0]


def entered(subject, identifier, path, text):
    fields = fields_from(value_by_id(TARIFF, subject, identifier), {tuple(path.split(".")): text})
    return fields[path.partition(".")[0]]


@pytest.mark.parametrize(
    ("subject", "identifier", "path", "text", "expected"),
    [
        ("component", "energy_price", "net", "31,50", "31.50"),
        ("component", "energy_price", "net", " 1.558 ", "1.558"),
        ("component", "base_price", "net", "1.200,50", "1200.50"),
        ("component", "base_price", "net", "", None),
        ("component", "base_price", "when.kwh_max", "10.000", {"kwh_max": 10000}),
        ("tariff", "valid_from", "valid_from", "1.4.26", "2026-04-01"),
        (
            "tariff",
            "time_windows",
            "time_windows",
            "NT 22:00-6:00",
            [{"register": "nt", "start": "22:00", "end": "06:00"}],
        ),
        ("term", "notice", "value", "6 Wochen", "P6W"),
        ("term", "notice", "value", "2 months", "P2M"),
        ("term", "notice", "value", "p14d", "P14D"),
    ],
)
def test_input_is_german(subject, identifier, path, text, expected):
    assert entered(subject, identifier, path, text) == expected


@pytest.mark.parametrize(
    ("subject", "identifier", "path", "text", "cause"),
    [
        ("component", "base_price", "net", "1.200", "Net: .* is ambiguous"),
        ("component", "base_price", "when.kwh_max", "10,5", "whole number"),
        ("tariff", "valid_from", "valid_from", "31.02.2026", "not in the calendar"),
        ("term", "notice", "value", "unbefristet", "not like 12 Monate"),
    ],
)
def test_unclear_input_is_refused_with_its_field(subject, identifier, path, text, cause):
    with pytest.raises(TarifwerkError, match=cause):
        entered(subject, identifier, path, text)


def test_an_untouched_form_changes_no_real_value(real_catalogue):
    for value in (value for tariff in real_catalogue.tariffs for value in values_of(tariff)):
        assert fields_from(value, {field.path: field.shown(value) for field in form_of(value)}) == value.fields


TEXT_FIELDS = [
    (value, field)
    for value in values_of(TARIFF)
    for field in form_of(value)
    if field.entered not in ("flag", "choice", "choices")
]


@given(st.sampled_from(TEXT_FIELDS), st.text("0123456789.,-:= PMnt²٣", max_size=12))
def test_any_text_gives_a_value_or_a_message(target, text):
    value, field = target
    with suppress(TarifwerkError):
        assert with_fields(TARIFF, value.subject, value.id, fields_from(value, {field.path: text})).id == TARIFF.id
