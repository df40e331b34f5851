"""The queue: what there is to review, and the way in for new documents."""

from collections import Counter

import streamlit as st

from ...schema.wording import capitalised, counted
from ..entries import STATES, Entry
from ..markup import as_markdown, element, joined, state_badge, two_lines
from ..uploads import SUFFIXES, take_uploads
from .session import Context, choose, remember

_AT_ONCE = 30


def queue_page(context: Context) -> None:
    listing, side = st.columns([3, 1], gap="medium")
    with side:
        _side(context)
    with listing:
        for path in context.workspace.stray_reviews():
            st.warning(as_markdown(f"The decisions in {path.name} apply to nothing: no document has this name."))
        if context.entries:
            _listing(context)
        else:
            st.subheader("No documents yet", anchor=False)
            st.write("Upload a price sheet, an order form or AGB. Its tariffs will be listed here.")


def _side(context: Context) -> None:
    name = st.text_input("Your name", st.session_state.reviewer, help="It is saved with each decision.")
    remember(reviewer=name)
    # A new key empties the uploader once its files are in the folder.
    round_number = st.session_state.get("upload_round", 0)
    files = st.file_uploader("Add documents", SUFFIXES, accept_multiple_files=True, key=f"upload-{round_number}")
    replace = st.checkbox("Replace files of the same name", help="Decisions about the old file become stale.")
    if files:
        bar = st.progress(0.0, f"Reading {counted(len(files), 'document')}")
        uploads = take_uploads(
            context.workspace,
            [(file.name, file.getvalue()) for file in files],
            replace,
            lambda done, total: bar.progress(done / total, f"Read {done} of {total}"),
        )
        remember(uploads=uploads, upload_round=round_number + 1, state="all")
        st.rerun()
    for upload in st.session_state.get("uploads", []):
        if upload.is_kept:
            st.success(as_markdown(f"{upload.name}: {upload.message}"))
        else:
            st.error(as_markdown(f"{upload.name} was not added: {upload.message}"))
    st.html(element("div", f"Folder: {context.workspace.folder.name}", "faint"))


def _listing(context: Context) -> None:
    search = st.text_input(
        "Search",
        placeholder="Search by tariff, supplier or file",
        label_visibility="collapsed",
        icon=":material/search:",
    )
    found = [entry for entry in context.entries if entry.matches(search)]
    counts = Counter(entry.state for entry in found)
    states = {"all": f"All {len(found)}"} | {one: f"{capitalised(one)} {counts[one]}" for one in STATES if counts[one]}
    state = choose(st.segmented_control, "State", states, "state", required=True, label_visibility="collapsed")
    just_added = {upload.name for upload in st.session_state.get("uploads", []) if upload.is_kept}
    shown = sorted((one for one in found if state in ("all", one.state)), key=lambda one: one.files not in just_added)
    limit = st.session_state.get("queue_limit", _AT_ONCE)
    with st.container(key="queue", gap=None):
        for entry in shown[:limit]:
            _row(context, entry)
    if not shown:
        st.info("Nothing fits this search.")
    if len(shown) > limit:
        st.button(f"Show more ({len(shown) - limit} left)", on_click=remember, kwargs={"queue_limit": 2 * limit})


def _row(context: Context, entry: Entry) -> None:
    cells = [state_badge(entry.state), two_lines(entry.title, entry.subtitle)]
    cells.append(two_lines(entry.summary, entry.files if entry.tariff else ""))
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(element("div", joined(element("div", cell) for cell in cells), "queue-row"))
        if st.button("Review", key=f"open-{entry.key}", disabled=not entry.reading):
            remember(entry=entry.key)
            st.switch_page(context.pages["review"])
