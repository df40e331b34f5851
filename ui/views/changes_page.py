"""Two versions of a tariff or of the catalogue, side by side."""

from itertools import pairwise

import streamlit as st

from ...schema import Catalogue, Tariff
from ...schema.diff import ValueChange, diff_catalogues, diff_tariffs, side_by_side
from ...schema.lookup import product_id
from ...schema.wording import capitalised
from ..effects import yearly_effect
from ..markup import as_markdown, element, german, joined, table
from ..uploads import uploaded_catalogue
from .session import Context, choose, choose_tariff

_VIEWS = {"tariffs": "Two tariffs", "reviewed": "As read and as reviewed", "catalogue": "An earlier catalogue"}
_MOST_SHOWN = 50


def changes_page(context: Context) -> None:
    catalogue = context.workspace.catalogue()
    view = choose(st.segmented_control, "Compare", _VIEWS, "changes_view", required=True, label_visibility="collapsed")
    if not catalogue.tariffs:
        st.info("There is no tariff to compare yet. Add a document in the queue.")
    elif view == "tariffs":
        _two_tariffs(catalogue, context.current_in(catalogue))
    elif view == "reviewed":
        _corrections(context)
    elif file := st.file_uploader("A catalogue that extract or this app wrote earlier", "json"):
        _two_catalogues(uploaded_catalogue(file.name, file.getvalue()), catalogue)


def _two_tariffs(catalogue: Catalogue, current: Tariff) -> None:
    tariffs = catalogue.tariffs
    successions = [(old, new) for old, new in pairwise(tariffs) if product_id(old) == product_id(new)]
    own = [pair for pair in successions if current in pair]
    usual_old, usual_new = (
        own or successions or [(current, next((one for one in tariffs if one != current), current))]
    )[0]
    left, right = st.columns(2)
    with left:
        old = choose_tariff("Old", catalogue, "old_tariff", usual_old)
    with right:
        new = choose_tariff("New", catalogue, "new_tariff", usual_new)
    shows_all = st.toggle("Show unchanged values too")
    _values(old, new, side_by_side(old, new) if shows_all else diff_tariffs(old, new).values, ("Old", "New"))


def _corrections(context: Context) -> None:
    outcomes = [(entry, entry.outcome) for entry in context.entries if entry.outcome and entry.outcome.decisions]
    changes = [(entry, one, diff_tariffs(one.as_read, one.tariff).values) for entry, one in outcomes]
    corrected = [change for change in changes if change[2]]
    if not corrected:
        st.info("No review has changed a value.")
    for entry, outcome, values in corrected[:_MOST_SHOWN]:
        st.html(element("h4", entry.label))
        _values(outcome.as_read, outcome.tariff, values, ("As read", "As reviewed"))
    _rest(len(corrected))


def _two_catalogues(old: Catalogue, new: Catalogue) -> None:
    changes = diff_catalogues(old, new)
    if not changes:
        st.success("Nothing has changed.")
    for change in changes.tariffs[:_MOST_SHOWN]:
        st.html(element("h4", f"{capitalised(change.status.replace('_', ' '))}: {change.id}"))
        if change.old and change.new and change.values:
            _values(change.old, change.new, change.values, ("Earlier", "Now"))
        if change.notes:
            st.html(joined(element("div", note, "faint") for note in change.notes))
    _rest(len(changes.tariffs))
    if changes.documents:
        st.html(table(["Documents"], [[line] for line in changes.documents]))


def _rest(count: int) -> None:
    if count > _MOST_SHOWN:
        st.info(f"{count - _MOST_SHOWN} more are not shown. The command `tarifwerk diff` lists all.")


def _values(old: Tariff, new: Tariff, values: list[ValueChange], sides: tuple[str, str]) -> None:
    if not values:
        st.success("The two say the same.")
        return
    if old.commodity == new.commodity:
        st.info(as_markdown(yearly_effect(old, new).text(german)), icon=":material/euro:")
    rows = [[words or "–" for words in value.in_words(german)] for value in values]
    marks_some = not all(value.differs for value in values)
    st.html(table(["Value", *sides], rows, styles=["changed" if marks_some and one.differs else "" for one in values]))
