"""Draws the form of a value."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from ...schema.values import Value
from ...schema.wording import named
from ..desk import Entries
from ..forms import FormField, form_of
from ..typed import term_hint

_ANSWERS = {None: "not stated", True: "yes", False: "no"}
_HINTS = {"day": "31.12.2026", "windows": "nt=22:00-06:00; nt=00:00-24:00,sat,sun"}


def draw_fields(value: Value, key: str, has_kind: bool = True) -> Callable[[], Entries]:
    """Inside a form. Returns a function with which its callbacks get what was entered."""
    fields = [field for field in form_of(value) if has_kind or field.path != ("kind",)]
    keys = {field.path: f"{key}-{'.'.join(field.path)}" for field in fields}
    _grid([field for field in fields if field.is_main], value, keys, 4)
    if others := [field for field in fields if not field.is_main]:
        with st.expander("Conditions and details", type="compact"):
            _grid(sorted(others, key=lambda field: field.entered == "flag"), value, keys, 3)
    return lambda: {path: st.session_state[widget] for path, widget in keys.items()}


def _grid(fields: list[FormField], value: Value, keys: dict[tuple[str, ...], str], most: int) -> None:
    width = min(len(fields), most)
    for start in range(0, len(fields), width):
        for column, field in zip(st.columns(width, vertical_alignment="bottom"), fields[start:], strict=False):
            with column:
                _widget(field, value, keys[field.path])


def _widget(field: FormField, value: Value, key: str) -> None:
    shown = field.shown(value)
    if field.entered == "flag":
        st.checkbox(field.label, shown, key=key)
    elif field.entered == "choice":
        st.selectbox(field.label, field.options, field.options.index(shown), format_func=_option, key=key)
    elif field.entered == "choices":
        st.multiselect(field.label, field.options, shown, format_func=_option, key=key, placeholder="not limited")
    else:
        hint = term_hint(value.id) if field.entered == "term" else _HINTS.get(field.entered)
        st.text_input(field.label, shown, key=key, placeholder=hint and f"e.g. {hint}", autocomplete="off")


def _option(option: Any) -> str:
    return _ANSWERS[option] if option is None or isinstance(option, bool) else named(option)
