"""Plants faults in the documents' text, and runs extraction and validation on each."""

from pathlib import Path
from random import Random

from planting import catalogue_of, faults_for, is_found

from tarifwerk.extract.readers import read_document

CORPUS = Path(__file__).parents[2] / "corpus" / "documents"
SEED = 1
MOST_PER_DOCUMENT = 8


def assert_found(paths):
    random, missed, rules = Random(SEED), [], []
    for path in sorted(paths):
        document = read_document(path)
        plants = faults_for(catalogue_of(document), random)
        for plant in random.sample(plants, min(len(plants), MOST_PER_DOCUMENT)):
            rules.append(plant.rule)
            missed += [] if is_found(document, plant) else [(path.name, plant)]
    assert {"net-gross", "statutory-rate", "notice-period"} <= set(rules)
    assert len(missed) <= 0.02 * len(rules), f"{len(missed)} of {len(rules)} were missed: {missed}"


def test_faults_in_the_corpus_are_found():
    assert_found(path for path in CORPUS.iterdir() if path.suffix in (".pdf", ".html", ".docx"))


def test_faults_in_the_real_documents_are_found(shared):
    assert_found((shared / "documents").iterdir())
