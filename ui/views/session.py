"""What a browser tab remembers, and the few widgets that all pages share."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import streamlit as st

from ...schema import Catalogue, Tariff
from ...schema.reviewing import Reviewer
from ...schema.wording import capitalised
from ...support import TarifwerkError
from ...support.german import format_day
from ..desk import Desk
from ..entries import Entry
from ..markup import as_markdown
from ..workspace import Workspace

_INVISIBLE = "\u200b"


@dataclass(frozen=True)
class Context:
    workspace: Workspace
    entries: list[Entry]
    pages: Mapping[str, Any]

    @property
    def current(self) -> Entry | None:
        """The entry under review. If it is gone, another of its document takes its place."""
        key = st.session_state.get("entry") or st.query_params.get("entry", "")
        readable = [entry for entry in self.entries if entry.reading]
        nearest = [one for one in readable if one.key == key] or [
            one for one in readable if key.startswith(f"{one.files}|")
        ]
        return next(iter(nearest or readable), None)

    def current_in(self, catalogue: Catalogue) -> Tariff:
        """By its documents and not by its id, which changes where two documents give one product."""
        current = self.current.tariff if self.current else None
        own = [one for one in catalogue.tariffs if current and one.documents == current.documents]
        same = [one for one in own if current and (one.name, one.valid_from) == (current.name, current.valid_from)]
        return (same or own or catalogue.tariffs)[0]


@st.cache_resource(show_spinner=False)
def workspace_at(folder: Path, reviews: Path | None) -> Workspace:
    return Workspace(folder, reviews)


def remember(**values: Any) -> None:
    st.session_state.update(values)


def act(entry: Entry, step: Callable[[Desk], object], done: str = "") -> None:
    """For a callback. It runs with the entry as it was drawn, so a decision is about what the reviewer saw."""
    remember(has_acted=True)
    try:
        result = step(Desk(entry, Reviewer(st.session_state.get("reviewer", ""))))
    except TarifwerkError as error:
        remember(problem=f"Not saved: {error}.")
    else:
        remember(done=done or str(result))


def show_outcome() -> None:
    if problem := st.session_state.pop("problem", None):
        st.error(as_markdown(problem))
    if done := st.session_state.pop("done", None):
        st.toast(as_markdown(done), icon=":material/check:", duration=2)


def show_error(error: object) -> None:
    st.error(as_markdown(capitalised(str(error))))


def digest(*parts: object) -> str:
    """For the key of a widget that must start afresh when these change."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def choose(
    widget: Callable[..., Any],
    label: str,
    options: Mapping[str, str],
    name: str,
    default: str | None = None,
    **more: Any,
) -> str:
    """One of the options' keys, kept under `name` even when their labels change or the page is left."""
    chosen = next(key for key in (st.session_state.get(name), default, *options) if key in options)
    labels: dict[str, str] = {}
    taken: set[str] = set()
    for option, text in options.items():
        while text in taken:  # Streamlit tells options apart by their labels.
            text += _INVISIBLE
        taken.add(text)
        labels[option] = text
    key = f"{name}-{digest(labels)}"
    st.session_state[name] = chosen
    if st.session_state.get(key) != chosen:  # Setting it needlessly would undo a choice that is on its way.
        st.session_state[key] = chosen

    def keep() -> None:
        st.session_state[name] = st.session_state[key]

    widget(label, list(labels), format_func=labels.__getitem__, key=key, on_change=keep, **more)
    return str(chosen)


def choose_tariff(label: str, catalogue: Catalogue, name: str, default: Tariff) -> Tariff:
    tariffs = {tariff.id: tariff for tariff in catalogue.tariffs}
    labels = {
        key: " · ".join(
            filter(None, [one.name, format_day(one.valid_from) if one.valid_from else "", one.supplier.name])
        )
        for key, one in tariffs.items()
    }
    return tariffs[choose(st.selectbox, label, labels, name, default.id)]
