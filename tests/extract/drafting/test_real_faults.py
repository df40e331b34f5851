import pytest

from tarifwerk.extract.drafting import describe
from tarifwerk.extract.readers import read_document
from tarifwerk.extract.structure import analyse


def described(shared, stem):
    (path,) = (shared / "documents").glob(f"{stem}*.txt")
    structure = analyse(read_document(path))
    return describe(structure.document, structure)


@pytest.mark.parametrize(
    ("stem", "broken", "remnants", "short_creditor_ids"),
    [
        ("wedel", {"6.3.2", "7.1.1", "8.1.1", "9.1.1"}, {"3.7", "14.6", "17.4"}, 0),
        ("bad-belzig", set(), set(), 1),
        ("stendal", set(), set(), 1),
        ("elbtal", set(), set(), 0),
        ("schwerin", set(), set(), 0),
    ],
)
def test_the_faults_of_real_documents_are_there_and_no_others(shared, stem, broken, remnants, short_creditor_ids):
    description = described(shared, stem)
    parts = description["parts"]
    assert broken == {
        reference.target
        for reference in description["references"]
        if reference.parts and not any(reference.target in parts[index].clauses for index in reference.parts)
    }
    assert remnants == {placeholder.evidence[0].clause for placeholder in description["placeholders"]}
    identifiers = [mention.value for mention in description["mentions"] if mention.topic == "creditor_id"]
    assert sum(len(identifier) == 17 for identifier in identifiers) == short_creditor_ids
