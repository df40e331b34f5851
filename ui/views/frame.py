"""What surrounds every page: the style, the navigation, and the reading of the folder."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from ...support import TarifwerkError
from ..entries import Entry
from ..settings import Settings
from ..workspace import Workspace
from .bill_page import bill_page
from .changes_page import changes_page
from .export_page import export_page
from .queue_page import queue_page
from .review_page import review_page
from .session import Context, show_error, workspace_at

PAGES: dict[str, tuple[str, Callable[[Context], None]]] = {
    "queue": ("Queue", queue_page),
    "review": ("Review", review_page),
    "bill": ("Bill and compare", bill_page),
    "changes": ("Changes", changes_page),
    "export": ("Export", export_page),
}


def main() -> None:
    st.set_page_config(page_title="Tarifwerk", layout="wide")
    pages: dict[str, Any] = {}
    # The pages have no icons: the browser would fetch the tab's icon from the internet.
    for name, (title, _) in PAGES.items():
        pages[name] = st.Page(partial(draw, name, pages), title=title, url_path=name)
    st.navigation(list(pages.values()), position="top").run()


def draw(name: str, pages: dict[str, Any]) -> None:
    st.html(Path(__file__).with_name("style.css"))
    settings = Settings.published()
    st.session_state.setdefault("reviewer", settings.reviewer)
    workspace = workspace_at(settings.folder, settings.reviews)
    try:
        PAGES[name][1](Context(workspace, _entries(workspace), pages))
    except TarifwerkError as error:
        show_error(error)


def _entries(workspace: Workspace) -> list[Entry]:
    place = st.empty()
    entries = workspace.entries(
        lambda done, total: place.progress(done / total, f"Reading documents: {done} of {total}")
    )
    place.empty()
    return entries
