"""The decisions that were made, and those that no longer apply."""

import streamlit as st

from ...schema import Decision
from ...schema.wording import capitalised, decision_text
from ..entries import Entry
from ..markup import german, table, two_lines
from .session import act


def history_pane(entry: Entry) -> None:
    if entry.stale:
        st.warning("These decisions are not applied. Apply one again if it still holds, or discard it.")
        _stale(entry)
    decisions = entry.outcome.decisions if entry.outcome else []
    if decisions:
        st.html(
            table(["Decision", "Who and when"], [[decision_text(one, german), _who(one)] for one in decisions[::-1]])
        )
    elif entry.tariff and not entry.stale:
        st.info("Nothing has been decided about this tariff yet.")


def _who(decision: Decision) -> str:
    return f"{decision.by}, {decision.at.astimezone():%d.%m.%Y %H:%M}"


def _stale(entry: Entry) -> None:
    for index, stale in enumerate(entry.stale):
        details = [capitalised(stale.cause), _who(stale.decision), "" if entry.tariff else stale.tariff]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.html(two_lines(decision_text(stale.decision, german), " · ".join(filter(None, details))))
            if stale.decision.action != "approve":
                again = (entry, lambda desk, one=stale: desk.repeat(one), "Applied")
                st.button("Apply again", key=f"again-{index}", on_click=act, args=again)
            discard = (entry, lambda desk, one=stale: desk.discard(one), "Discarded")
            st.button("Discard", key=f"discard-{index}", on_click=act, args=discard)
    if len(entry.stale) > 1:
        st.button("Discard all", on_click=act, args=(entry, lambda desk: desk.discard(*entry.stale), "Discarded"))
