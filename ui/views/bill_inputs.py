"""Asks for a consumption, and for whatever the tariff leaves open."""

from datetime import date
from typing import Any, get_args

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ...billing import (
    Consumption,
    LoadCurve,
    LoadLayout,
    Missing,
    Prices,
    UnclearLayout,
    merge_prices,
    read_load,
    read_prices,
)
from ...schema import Tariff
from ...schema.prices import Meter
from ...schema.wording import capitalised, named
from ...support import TarifwerkError
from ...support.german import format_day, parse_day
from .. import household
from ..effects import USUAL_KWH
from ..markup import as_markdown
from .session import digest

_QUESTIONS = {
    "inhabitants": ("Inhabitants of the town", "e.g. 25.000"),
    "annual_kwh": ("Yearly kWh that choose the band", "as consumed"),
    "peak_kw": ("Peak in kW", ""),
    "delivery_start": ("Start of delivery, for bonuses", "e.g. 01.01.2026"),
    "windows": ("Hours of the registers", "e.g. nt=22:00-06:00"),
}
_read_load = st.cache_resource(max_entries=4, show_spinner="Reading the meter file")(read_load)
_read_prices = st.cache_resource(max_entries=24, show_spinner="Reading prices")(read_prices)


def note_missing(tariff: Tariff, missing: list[Missing]) -> None:
    """Gives each a field of its own. A question that was answered stays, or its answer would vanish with it."""
    asked = _asked(tariff)
    wanted = {one.key or one.field: one for one in missing if one.field in ("amounts", *_QUESTIONS)}
    kept = {name: one for name, one in asked.items() if name in wanted or st.session_state.get(f"ask-{name}")}
    if (kept | wanted).keys() != asked.keys():
        st.session_state[f"asked-{tariff.id}"] = kept | wanted
        st.rerun()


def _asked(tariff: Tariff) -> dict[str, Missing]:
    return dict(st.session_state.get(f"asked-{tariff.id}", {}))


def ask(tariff: Tariff, open_questions: DeltaGenerator) -> household.Request:
    """All fields are drawn before any is read, so that a slip in one does not take the others away.

    What the tariff leaves open is asked in `open_questions`.
    """
    is_dynamic = any(one.kind == "spot_price" for one in tariff.components)
    load, fault = None, None
    with st.expander("Meter file and spot prices", expanded=is_dynamic):
        meter_file = st.file_uploader("Meter file (CSV, XLSX, MSCONS)")
        if meter_file:
            load, fault = _load(meter_file.name, meter_file.getvalue())
        price_files = st.file_uploader("Day-ahead prices", accept_multiple_files=True)
    first, last = _period(*((load.first_day, load.last_day) if load else household.usual_period(tariff)))
    kwh = {} if load else _kwh(tariff)
    with open_questions:
        answers, amounts = _open_questions(tariff)
    texts, choices = _circumstances(tariff)
    if fault:
        raise fault
    parts: list[Prices] = [_read_prices(file.name, content=file.getvalue()) for file in price_files]
    consumption: Consumption = load or household.typed_consumption(kwh)
    customer = household.typed_customer(texts | answers, amounts, **choices)
    return household.Request(
        parse_day(first), parse_day(last), consumption, customer, merge_prices(parts) if parts else None
    )


def _load(name: str, content: bytes) -> tuple[LoadCurve | None, Exception | None]:
    layout: dict[str, Any] = {}
    while True:
        try:
            return _read_load(name, LoadLayout(**layout), content=content), None
        except UnclearLayout as error:
            if error.field in layout:
                return None, error
            question = as_markdown(capitalised(error.cause.partition("; give --")[0]))
            layout[error.field] = st.selectbox(question, error.choices, None, key=digest(name, error.field))
        except TarifwerkError as error:
            return None, error


def _period(first: date, last: date) -> tuple[str, str]:
    left, right = st.columns(2)
    return left.text_input("From", format_day(first)), right.text_input("To", format_day(last))


def _kwh(tariff: Tariff) -> dict[Any, str]:
    usual = USUAL_KWH[tariff.commodity or "electricity"]
    registers = household.registers_of(tariff)
    if len(registers) < 2:
        return {None: st.text_input("Consumption in kWh", str(usual))}
    share = str(usual // len(registers))
    columns = st.columns(len(registers))
    return {
        one: column.text_input(f"{named(one)} in kWh", share) for one, column in zip(registers, columns, strict=True)
    }


def _open_questions(tariff: Tariff) -> tuple[dict[str, str], dict[str, tuple[str, str]]]:
    texts: dict[str, str] = {}
    amounts: dict[str, tuple[str, str]] = {}
    if not (asked := _asked(tariff)):
        return texts, amounts
    with st.container(border=True, horizontal=True):
        for name, missing in asked.items():
            with st.container(width=205):
                if missing.field == "amounts":
                    label = as_markdown(f"{capitalised(' '.join(map(named, name.split('.'))))}, net {missing.unit}")
                    amounts[name] = st.text_input(label, key=f"ask-{name}"), missing.unit or ""
                else:
                    texts[name] = _question(name)
    return texts, amounts


def _circumstances(tariff: Tariff) -> tuple[dict[str, str], dict[str, Any]]:
    with st.expander("Meter, town and options"):
        choices: dict[str, Any] = {"meter": st.selectbox("Meter", get_args(Meter), None, placeholder="as usual")}
        texts = {name: _question(name) for name in _QUESTIONS if name not in _asked(tariff)}
        choices["module"] = st.selectbox("Module of § 14a EnWG", [1, 2, 3], None, placeholder="as the tariff says")
        if options := household.options_of(tariff):
            choices["options"] = st.multiselect("Options", options, format_func=named)
        choices["controllable_device"] = st.checkbox("There is a controllable device")
    choices["ignore_validity"] = st.checkbox("Use prices outside their validity too")
    return texts, choices


def _question(name: str) -> str:
    label, example = _QUESTIONS[name]
    return st.text_input(label, placeholder=example, key=f"ask-{name}")
