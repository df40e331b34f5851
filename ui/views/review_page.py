"""The review of one tariff: its values on the left, the document on the right."""

import streamlit as st

from ...schema import Evidence
from ...schema.wording import decision_text
from ..desk import Desk
from ..entries import Entry, next_to_do
from ..markup import as_markdown, german, state_badge
from ..sections import SECTIONS, section_values
from .adding import add_tariff_form, adding_pane
from .document_pane import document_pane
from .history_pane import history_pane
from .questions_pane import questions_pane
from .session import Context, act, choose, digest, remember, show_outcome
from .values_pane import values_pane


def review_page(context: Context) -> None:
    if not (entry := context.current):
        st.info("There is nothing to review yet. Add a document in the queue.")
        return
    if st.session_state.get("drawn") != entry.key:
        remember(entry=entry.key, drawn=entry.key, section=None, value=None, question=None)
    st.query_params["entry"] = entry.key
    _toolbar(context, entry)
    remember(has_acted=False)
    _panes(entry)


@st.fragment
def _panes(entry: Entry) -> None:
    """Choosing a value draws only this again, so it costs the same however large the folder is."""
    if st.session_state.has_acted:
        st.rerun()
    left, right = st.columns(2, gap="medium")
    with left:
        evidence = _sections(entry)
    with right:
        document_pane(entry, evidence)


def _toolbar(context: Context, entry: Entry) -> None:
    is_live = bool(entry.tariff) and entry.state != "removed"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        labels = {one.key: one.label for one in sorted(context.entries, key=lambda one: one.key) if one.reading}
        choose(st.selectbox, "Tariff", labels, "entry", label_visibility="collapsed")
        st.html(state_badge(entry.state), width="content")
        _removal_menu(entry, is_live)
        last = entry.outcome.decisions[-1:] if entry.outcome else []
        st.button(
            "Undo",
            icon=":material/undo:",
            disabled=not last,
            help=as_markdown(decision_text(last[0], german)) if last else None,
            on_click=act,
            args=(entry, Desk.undo, "Undone"),
        )
        st.button(
            "Approve",
            type="primary",
            icon=":material/check:",
            disabled=not is_live or bool(entry.obstacle) or entry.state == "approved",
            help=f"Settle {entry.obstacle} first." if entry.obstacle else None,
            on_click=act,
            args=(entry, Desk.approve, "Approved"),
        )
        following = next_to_do(context.entries, entry)
        st.button(
            "Next tariff",
            type="primary" if entry.state == "approved" else "secondary",
            icon=":material/arrow_forward:",
            icon_position="right",
            disabled=not following,
            on_click=remember,
            kwargs={"entry": following and following.key},
        )


def _removal_menu(entry: Entry, is_live: bool) -> None:
    key = f"removal-{digest(entry.key, is_live)}"  # A new key closes the menu once the tariff is removed.
    with st.popover("Remove tariff", disabled=not is_live, key=key), st.form(f"{key}-form", border=False):
        st.text_input("Why remove it?", key=f"{key}-reason", placeholder="e.g. an example, not an offer")
        st.form_submit_button(
            "Take it out of the catalogue",
            on_click=act,
            args=(entry, lambda desk: desk.remove_tariff(st.session_state[f"{key}-reason"]), "Tariff removed"),
        )


def _sections(entry: Entry) -> list[Evidence]:
    """Draws the left side, and returns the places that the document is to show."""
    if not entry.tariff or entry.state == "removed":
        show_outcome()
        removed = "This tariff was removed and is not in the catalogue. Undo brings it back."
        st.info(removed if entry.tariff else as_markdown(f"{entry.problem}."))
        history_pane(entry)
        if not entry.tariff:
            with st.expander("Add a tariff by hand"):
                add_tariff_form(entry)
        return []
    values = section_values(entry.tariff)
    questions = len(entry.doubts) + len(entry.report.findings)
    labels = {"settle": f"To settle {questions or ''}"}
    labels |= {name: f"{label} {len(values[name]) if name != 'product' else ''}" for name, label in SECTIONS.items()}
    labels["add"] = "Add"
    labels["history"] = f"History {f':orange-badge[{len(entry.stale)} stale]' if entry.stale else ''}"
    usual = "history" if entry.state == "stale" else "settle" if entry.obstacle else "prices"
    labels = {name: label.strip() for name, label in labels.items()}
    section = choose(
        st.segmented_control, "Section", labels, "section", usual, required=True, label_visibility="collapsed"
    )
    show_outcome()
    if section == "settle":
        return questions_pane(entry)
    if section in ("add", "history"):
        (adding_pane if section == "add" else history_pane)(entry)
        return []
    return values_pane(entry, values[section])
