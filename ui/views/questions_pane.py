"""What is to be settled: the extractor's doubts and the validator's findings."""

import streamlit as st

from ...schema import Doubt, Evidence
from ...schema.wording import statement, title
from ...validate import RULES, Finding
from ..entries import Entry
from ..markup import as_markdown, element, german, joined
from ..sections import key_of, section_of, values_about
from .session import act, choose, digest, remember
from .values_pane import COLOURS

_MOST_SHORTCUTS = 3
_LONGEST_LABEL = 85


def questions_pane(entry: Entry) -> list[Evidence]:
    questions: dict[str, Doubt | Finding] = {digest(doubt): doubt for doubt in entry.doubts}
    questions |= {finding.key: finding for finding in entry.report.findings}
    if not questions:
        st.success("No doubts and no findings. Look over the prices, then approve.")
        st.button("Go to the prices", on_click=remember, kwargs={"section": "prices"})
        _not_checked(entry)
        return []
    with st.container(key="rows"):
        labels = {key: _label(question) for key, question in questions.items()}
        key = choose(st.radio, "Question", labels, "question", label_visibility="collapsed", width="stretch")
    question = questions[key]
    with st.container(border=True):
        if isinstance(question, Doubt):
            _doubt(entry, question, digest(entry.key, key))
        else:
            _finding(entry, question, digest(entry.key, key))
    _not_checked(entry)
    return question.evidence


def _label(question: Doubt | Finding) -> str:
    mark, text = ("doubt", question.question) if isinstance(question, Doubt) else (question.severity, question.message)
    short = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 2].rstrip() + "…"
    return f":{COLOURS[mark]}-badge[{mark}] {as_markdown(short)}"


def _doubt(entry: Entry, doubt: Doubt, key: str) -> None:
    st.html(element("div", doubt.question))
    with st.container(horizontal=True):
        for index, candidate in enumerate(doubt.candidates):
            st.button(
                as_markdown(candidate.label),
                key=f"answer-{key}-{index}",
                icon=":material/check:",
                on_click=act,
                args=(entry, lambda desk, label=candidate.label: desk.answer(doubt, label), "Answered"),
            )
        _shortcuts(entry, [*doubt.about, doubt.kind, {"validity": "valid_from", "product": "name"}.get(doubt.kind, "")])
    hint = "Or say how you settled it" if doubt.candidates else "Correct or add the value, then say how you settled it"
    with st.form(f"settle-{key}", border=False), st.container(horizontal=True, wrap=False):
        st.text_input("Reason", key=f"reason-{key}", placeholder=hint, label_visibility="collapsed")
        st.form_submit_button(
            "Settle",
            on_click=act,
            args=(entry, lambda desk: desk.answer(doubt, None, st.session_state[f"reason-{key}"]), "Settled"),
        )


def _finding(entry: Entry, finding: Finding, key: str) -> None:
    source = " · ".join(filter(None, [RULES[finding.rule].summary, finding.basis]))
    st.html(joined([element("div", finding.message), element("div", source, "faint")]))
    with st.container(horizontal=True):
        _shortcuts(entry, finding.about)
    with st.form(f"accept-{key}", border=False), st.container(horizontal=True, wrap=False):
        hint = "If it was read correctly: why may it stand?"
        st.text_input("Reason", key=f"reason-{key}", placeholder=hint, label_visibility="collapsed")
        st.form_submit_button(
            "Accept",
            on_click=act,
            args=(entry, lambda desk: desk.accept(finding, st.session_state[f"reason-{key}"]), "Accepted"),
        )


def _shortcuts(entry: Entry, about: list[str]) -> None:
    values = values_about(entry.tariff, about) if entry.tariff else []
    for value in values[:_MOST_SHORTCUTS]:
        label = title(value) if len(values) == 1 else f"{title(value)}, {statement(value, german)}"
        st.button(
            as_markdown(f"Correct: {label}"),
            key=f"go-{key_of(value)}",
            icon=":material/edit:",
            on_click=remember,
            kwargs={"section": section_of(value), "value": key_of(value)},
        )


def _not_checked(entry: Entry) -> None:
    if skipped := entry.report.not_checked:
        with st.expander(f"Not checked: {len(skipped)}", type="compact"):
            lines = (f"{one.rule}: {one.reason}" for one in skipped)
            st.html(joined(element("div", line, "faint") for line in lines))
