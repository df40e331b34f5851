"""Downloads of the catalogue in every export format."""

from collections.abc import Callable
from importlib.util import find_spec

import streamlit as st

from ...schema.exporting import approved_only, export
from ...schema.storage import catalogue_json
from ...schema.wording import counted
from ..markup import two_lines
from .session import Context


def export_page(context: Context) -> None:
    whole = context.workspace.catalogue()
    approved = approved_only(whole)
    only_approved = st.toggle(f"Only approved tariffs ({len(approved.tariffs)} of {len(whole.tariffs)})")
    catalogue = approved if only_approved else whole
    if not catalogue.tariffs:
        st.info("No tariff is approved yet." if whole.tariffs else "There is no tariff to export yet.")
        return
    if unreadable := sum(entry.state == "unreadable" for entry in context.entries):
        st.warning(f"{counted(unreadable, 'document')} could not be read and will be missing. The queue says why.")
    if doubtful := sum(bool(tariff.doubts) for tariff in catalogue.tariffs):
        st.warning(f"This includes {counted(doubtful, 'tariff')} with open doubts.")
    offers: list[tuple[str, str, str, Callable[[], bytes]]] = [
        (
            "Catalogue",
            "All in one JSON file, as extract writes it.",
            "catalogue.json",
            lambda: catalogue_json(catalogue).encode(),
        ),
        (
            "JSON for each tariff",
            "Self-contained files for a billing system.",
            "tariffs.zip",
            lambda: export(catalogue).zipped(),
        ),
        (
            "Excel",
            "Sheets of values, tariffs and doubts.",
            "tariffs.xlsx",
            lambda: export(catalogue, "xlsx").files["tariffs.xlsx"],
        ),
        (
            "CSV",
            "A row for each value, for a German Excel.",
            "tariffs.csv",
            lambda: export(catalogue, "csv").files["tariffs.csv"],
        ),
    ]
    if find_spec("bo4e"):
        about = "A Tarif for each tariff, with net prices. Each file lists what BO4E could not hold."
        offers.append(("BO4E", about, "tariffs-bo4e.zip", lambda: export(catalogue, "bo4e").zipped()))
    for name, about, file, make in offers:
        with st.container(border=True, horizontal=True, vertical_alignment="center", width=760):
            st.html(two_lines(name, about))
            st.download_button(file, make, file, icon=":material/download:", on_click="ignore", width=190)
    if not find_spec("bo4e"):
        st.caption('For BO4E, run `pip install ".[bo4e]"` in the checkout.')
