"""A list of values, and the form for the one that is chosen."""

import streamlit as st

from ...schema import Evidence
from ...schema.values import Value
from ...schema.wording import described, place, qualifiers, statement, title
from ..desk import Desk
from ..entries import Entry
from ..markup import as_markdown, element, german
from ..sections import as_read, key_of, marks_of
from .fields import draw_fields
from .session import act, choose, digest, remember

COLOURS = {
    "doubt": "violet", "error": "red", "warning": "orange", "note": "gray",
    "confirmed": "green", "corrected": "blue", "added": "blue",
}  # fmt: skip


def values_pane(entry: Entry, values: list[Value]) -> list[Evidence]:
    if not values:
        st.info("None were found. If the document states one, enter it under Add.")
        return []
    by_key = {key_of(value): value for value in values}
    with st.container(key="rows"):
        labels = {key: _label(entry, value) for key, value in by_key.items()}
        chosen = choose(st.radio, "Value", labels, "value", label_visibility="collapsed", width="stretch")
    keys = list(by_key)
    _value_form(entry, by_key[chosen], keys[min(keys.index(chosen) + 1, len(keys) - 1)])
    return by_key[chosen].evidence


def _label(entry: Entry, value: Value) -> str:
    role = value.fields.get("role", "charged")
    details = ", ".join(filter(None, [role != "charged" and role, qualifiers(value, german)]))
    parts = [f"**{as_markdown(statement(value, german))}**", as_markdown(title(value))]
    parts += [f":gray[{as_markdown(details)}]"] if details else []
    return " ".join(parts + [f":{COLOURS[mark]}-badge[{mark}]" for mark in marks_of(entry, value)])


def _value_form(entry: Entry, value: Value, following: str) -> None:
    """`following` is the value to go on to after a confirmation."""
    key = f"edit-{digest(entry.key, key_of(value), value.fields)}"
    with st.form(key):
        original = as_read(entry, value)
        where = place(value.evidence) or ("no place in the document" if value.fields else "")
        notes = [title(value), where, f"was read as {described(original, german)}" if original else ""]
        st.html(element("div", " · ".join(filter(None, notes)), "faint"))
        entries = draw_fields(value, key)

        def reason() -> str:
            return str(st.session_state[f"{key}-reason"])

        def save(desk: Desk) -> str:
            outcome = desk.save(value, entries(), reason())
            if outcome == "Confirmed":
                remember(value=following)
            return outcome

        with st.container(horizontal=True, wrap=False):
            st.form_submit_button("Confirm or save", type="primary", on_click=act, args=(entry, save))
            st.text_input("Reason", key=f"{key}-reason", placeholder="Reason (optional)", label_visibility="collapsed")
            st.form_submit_button(
                "Remove",
                disabled=not value.fields or value.id == "name",
                on_click=act,
                args=(entry, lambda desk: desk.remove(value, reason()), "Removed"),
            )
