"""The document, opened at the place of what is chosen."""

import streamlit as st

from ...schema import Evidence
from ...schema.values import values_of
from ...support import InputError
from ..entries import Entry
from ..excerpts import has_pages, page_html, passage_html
from ..markup import element
from .session import choose, digest, show_error

_MOST_PAGE_BUTTONS = 8
# Holds nothing from a document. The picture may arrive after it, so it tries for a moment.
_SCROLL = """<script data-place="%s">
for (const delay of [0, 100, 400]) setTimeout(() => {
  const frame = document.querySelector(".document"), mark = frame?.querySelector(".chosen");
  document.querySelector(".st-key-rows label:has(input:checked)")?.scrollIntoView({block: "nearest"});
  if (!frame) return;
  const outer = frame.getBoundingClientRect(), inner = mark?.getBoundingClientRect();
  if (!mark) frame.scrollTop = 0;
  else if (inner.top < outer.top + 60 || inner.bottom > outer.bottom - 60)
    frame.scrollTop += inner.top - outer.top - outer.height / 3;
  if (mark && (inner.left < outer.left || inner.right > outer.right))
    frame.scrollLeft += inner.left - outer.left - outer.width / 2;
}, delay);
</script>"""


def document_pane(entry: Entry, chosen: list[Evidence]) -> None:
    if not (reading := entry.reading):
        return
    others = [one for value in values_of(entry.tariff) for one in value.evidence] if entry.tariff else []
    first = next(iter(chosen or others), None)
    # The reviewer may leaf through; choosing another value opens its place again.
    place = digest(entry.key, chosen)
    if st.session_state.get("place") != place:
        st.session_state.update(place=place, document=first and first.document, page=first and str(first.page))
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        files = {one.id: one.file for one in reading.catalogue.documents}
        if len(files) > 1:
            document = reading.document(choose(st.selectbox, "File", files, "document", label_visibility="collapsed"))
        else:
            document = reading.document()
            st.html(element("div", document.file, "faint file"))
        if has_pages(document):
            page = _page_number(document.pages or 1)
            is_zoomed = st.toggle("Zoom", key="zoom")
    path = reading.paths[document.id]
    try:
        if has_pages(document):
            st.html(element("div", page_html(path, document, page, chosen, others), "zoomed" if is_zoomed else ""))
            place = digest(place, page, is_zoomed)
        else:
            st.html(passage_html(path, document, chosen, others))
    except InputError as error:
        show_error(f"{document.file}: {error.cause}")
    st.html(_SCROLL % place, unsafe_allow_javascript=True)


def _page_number(pages: int) -> int:
    numbers = [str(number) for number in range(1, pages + 1)]
    if pages > _MOST_PAGE_BUTTONS:
        labels = {number: f"Page {number} of {pages}" for number in numbers}
        return int(choose(st.selectbox, "Page", labels, "page", label_visibility="collapsed", width=160))
    labels = {number: f"Page {number}" if number == "1" else number for number in numbers}
    return int(choose(st.segmented_control, "Page", labels, "page", required=True, label_visibility="collapsed"))
