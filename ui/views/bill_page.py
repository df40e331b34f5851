"""A bill under one tariff, and the ranking of all."""

from datetime import date

import streamlit as st

from ...billing import Bill, CannotBill, LoadCurve, bill_csv, bill_html, bill_json
from ...schema import Catalogue, Tariff
from ...schema.wording import capitalised, counted
from ...support import TarifwerkError
from ...support.german import format_day, format_number
from .. import charts, household
from ..markup import as_markdown, element, euros, joined, table, two_lines, without_flags
from .bill_inputs import ask, note_missing
from .session import Context, choose, choose_tariff, remember, show_error

_MOST_CURVES = 6
_DOWNLOADS = {"HTML": (bill_html, "html"), "CSV": (bill_csv, "csv"), "JSON": (bill_json, "json")}


def bill_page(context: Context) -> None:
    catalogue = context.workspace.catalogue()
    if not catalogue.tariffs:
        st.info("There is no tariff to bill yet. Add a document in the queue.")
        return
    reviewed = context.current_in(catalogue)
    if st.session_state.get("billed_after") != reviewed.id:
        remember(billed_after=reviewed.id, billed=reviewed.id)
    inputs, results = st.columns([1, 2.4], gap="medium")
    with results:
        views = {"bill": "Bill", "compare": "Compare all tariffs"}
        view = choose(st.segmented_control, "View", views, "bill_view", required=True, label_visibility="collapsed")
        open_questions = st.container()
    try:
        with inputs:
            tariff = choose_tariff("Tariff", catalogue, "billed", reviewed)
            request = ask(tariff, open_questions)
        with results:
            (_bill if view == "bill" else _comparison)(request, catalogue, tariff)
    except TarifwerkError as error:
        with results:
            show_error(without_flags(str(error)))


def _bill(request: household.Request, catalogue: Catalogue, tariff: Tariff) -> None:
    try:
        result = request.bill(catalogue, tariff)
    except CannotBill as error:
        note_missing(tariff, error.missing)
        lacking = "".join(f"\n- {as_markdown(capitalised(one.problem.replace('_', ' ')))}" for one in error.missing)
        st.info(f"**This bill still needs the following.**\n{lacking}")
        return
    note_missing(tariff, [])
    totals = {
        "Total with VAT": result.gross,
        "Net": result.net,
        "VAT": result.vat,
        "Monthly instalment": result.next_instalment,
    }
    for column, (label, amount) in zip(st.columns(len(totals)), totals.items(), strict=True):
        column.metric(label, euros(amount))
    for warning in result.warnings:
        st.warning(as_markdown(without_flags(warning)))
    _lines(result)
    st.vega_lite_chart(charts.make_up(household.make_up(result)), width="stretch")
    if isinstance(request.consumption, LoadCurve):
        points = household.load_and_price(request.consumption, request.prices, request.first, request.last)
        st.vega_lite_chart(charts.load_and_price(points), width="stretch")
    st.html(joined(element("div", without_flags(note), "faint") for note in result.notes))
    with st.container(horizontal=True):
        for label, (write, suffix) in _DOWNLOADS.items():
            st.download_button(label, write(result), f"bill.{suffix}", icon=":material/download:", on_click="ignore")


def _lines(result: Bill) -> None:
    headers = ["Item", "Days", "Quantity", "Net price", "Net amount"]

    def rows(included: bool) -> list[list[object]]:
        return [
            [
                line.label,
                f"{format_day(line.first_day)} – {format_day(line.last_day)}",
                f"{format_number(line.quantity)} {line.quantity_unit}",
                f"{format_number(line.rate)} {line.rate_unit}",
                euros(line.amount),
            ]
            for line in (result.included if included else result.lines)
        ]

    st.html(table(headers, rows(included=False), right=headers[2:]))
    if result.included:
        with st.expander("Inside these prices", type="compact"):
            st.html(table(headers, rows(included=True), right=headers[2:]))


def _about(result: Bill, start: date | None) -> object:
    prices = f"prices from {format_day(start)}" if start else "undated prices"
    warnings = (f"⚠ {without_flags(warning)}" for warning in result.warnings)
    return two_lines(result.name, " · ".join(filter(None, [result.supplier, prices, *warnings])))


def _comparison(request: household.Request, catalogue: Catalogue, tariff: Tariff) -> None:
    comparison = request.compare(catalogue, tariff)
    bills = comparison.bills
    if not bills:
        st.info("No tariff can be priced for these days and this consumption. The reasons are below.")
    else:
        if points := household.cost_curves(request, catalogue, tariff, bills[:_MOST_CURVES]):
            st.vega_lite_chart(charts.cost_curves(points), width="stretch")
            if len({point["tariff"] for point in points}) < len(bills[:_MOST_CURVES]):
                st.caption("A tariff that needs spot prices or meter readings for the whole year has no curve.")
        starts = {one.id: one.valid_from for one in catalogue.tariffs}
        rows = [
            [rank, _about(one, starts[one.tariff]), euros(one.gross), f"+{euros(one.gross - bills[0].gross)}"]
            for rank, one in enumerate(bills, start=1)
        ]
        styles = ["changed" if one.tariff == tariff.id else "" for one in bills]
        st.html(table(["", "Tariff", "Total with VAT", "Dearer by"], rows, ["Total with VAT", "Dearer by"], styles))
    if comparison.unpriced:
        with st.expander(f"{counted(len(comparison.unpriced), 'tariff')} not ranked", expanded=not bills):
            reasons = [
                [two_lines(one.name, one.tariff), "; ".join(missing.problem for missing in one.missing)]
                for one in comparison.unpriced
            ]
            st.html(table(["Tariff", "Why"], reasons))
