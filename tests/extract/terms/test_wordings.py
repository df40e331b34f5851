from pathlib import Path

import pytest
from outlines import outline

from tarifwerk.extract.terms import find_terms

LINES = Path(__file__).with_name("wordings.txt").read_text(encoding="utf-8").splitlines()
CASES = [[side.strip() for side in line.split("=>")] for line in LINES if " =>" in line]


@pytest.mark.parametrize(("passage", "expected"), CASES, ids=[passage[:70] for passage, _ in CASES])
def test_a_passage_states_these_terms(passage, expected):
    structure = outline(passage.replace(" // ", "\n"))
    facts = find_terms(structure.document, structure)
    assert ", ".join(f"{fact.kind} {fact.term.value}{'?' * fact.unsure}" for fact in facts) == expected
    for fact in facts:
        assert fact.term.evidence[0].text == structure.document.text[fact.start : fact.end]
        assert structure.span_at(fact.start) == structure.span_at(fact.end - 1)
