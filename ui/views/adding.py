"""The forms for what the extractor missed: a value, or a whole tariff."""

from typing import get_args

import streamlit as st

from ...schema.catalogue import Commodity
from ...schema.prices import ComponentKind, FeeKind
from ...schema.terms import TermKind
from ...schema.values import Value
from ...schema.wording import title
from ..desk import Desk, blank_value
from ..entries import Entry
from ..sections import section_of
from .fields import draw_fields
from .session import act, digest, remember

_KINDS = {"component": get_args(ComponentKind), "fee": get_args(FeeKind), "term": get_args(TermKind)}
_SUBJECTS = {"component": "A price", "fee": "A fee", "term": "A term", "tariff": "A whole tariff"}


def adding_pane(entry: Entry) -> None:
    with st.container(border=True):
        subject = st.radio("What was missed?", list(_SUBJECTS), format_func=_SUBJECTS.__getitem__, horizontal=True)
        if subject == "tariff":
            add_tariff_form(entry)
        else:
            kind = st.selectbox("Kind", _KINDS[subject], format_func=lambda kind: title(blank_value(subject, kind)))
            _add_value_form(entry, blank_value(subject, kind))


def _add_value_form(entry: Entry, blank: Value) -> None:
    key = f"new-{digest(entry.key, blank, entry.outcome and len(entry.outcome.decisions))}"
    with st.form(key, border=False):
        entries = draw_fields(blank, key, has_kind=False)

        def add(desk: Desk) -> None:
            desk.add(blank, entries())
            remember(section=section_of(blank))

        st.form_submit_button("Add the value", type="primary", on_click=act, args=(entry, add, "Added"))


def add_tariff_form(entry: Entry) -> None:
    key = f"new-tariff-{digest(entry.key)}"
    names = ("name", "supplier", "commodity", "valid_from")

    def add(desk: Desk) -> None:
        remember(entry=desk.add_tariff(*(st.session_state[f"{key}-{name}"] for name in names)))

    with st.form(key, border=False):
        st.text_input("Product", key=f"{key}-name")
        st.text_input("Supplier", (entry.tariff and entry.tariff.supplier.name) or "", key=f"{key}-supplier")
        left, right = st.columns(2)
        left.selectbox("Commodity", get_args(Commodity), key=f"{key}-commodity")
        right.text_input("Valid from", placeholder="e.g. 01.01.2026", key=f"{key}-valid_from")
        st.form_submit_button("Add the tariff", type="primary", on_click=act, args=(entry, add, "Tariff added"))
