from hypothesis import given
from hypothesis import strategies as st
from outlines import outline

from tarifwerk.extract.drafting import describe
from tarifwerk.extract.terms import find_inclusions, find_terms, resolve_terms
from tarifwerk.extract.terms.values import find_values

SMALL = "ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn"
NAMES = ["", *SMALL.split(), "achtzehn", "neunzehn"]
TENS = ["", "", "zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig"]
NOUNS = {"D": ["Tage", "Tagen", "Kalendertage"], "W": ["Woche", "Wochen"], "M": ["Monat", "Monaten"], "Y": ["Jahre"]}
ADJECTIVES = {"D": "tägig", "W": "wöchig", "M": "monatig", "Y": "jährig"}
PIECES = (
    "Laufzeit Kündigungsfrist Preisgarantie keine 12 Monate eines Monats ersten 1. 2.1 § (1) a) Ziffer bis 31.12.2026 "
    "| ¶ \n \n| . , ; : ( ) - € % Basiszinssatz Stromsteuer enthält zzgl. Preis folgende Umzug kündbar unbefristet AGB"
)


def in_words(count):
    tens, ones = divmod(count, 10)
    return NAMES[count] if count < 20 else (f"{NAMES[ones]}und" if ones else "") + TENS[tens]


@st.composite
def periods(draw):
    count, unit = draw(st.integers(1, 99)), draw(st.sampled_from("DWMY"))
    noun = draw(st.sampled_from(NOUNS[unit]))
    adjective = ADJECTIVES[unit] + draw(st.sampled_from(["", "e", "en", "er"]))
    word = in_words(count)
    spellings = [f"{count} {noun}", f"{word} {noun}", f"{word} ({count}) {noun}", f"{count}-{adjective}"]
    spelling = draw(st.sampled_from([*spellings, f"{count}{adjective}", word + adjective]))
    return draw(st.sampled_from([str, str.upper, str.capitalize]))(spelling), f"P{count}{unit}"


@given(periods(), st.sampled_from(["{}", "Es sind {}.", "(also {}), mehr nicht"]))
def test_every_spelling_of_a_period_is_read_with_its_place(period, frame):
    spelling, expected = period
    sentence = frame.format(spelling)
    assert [(value.value, sentence[value.start : value.end]) for value in find_values(sentence)] == [
        (expected, spelling)
    ]


@given(st.integers(0, 99), st.integers(0, 99), st.sampled_from(["Monate", "Jahre"]))
def test_the_decimals_of_a_number_are_no_period(whole, decimals, noun):
    assert find_values(f"{whole},{decimals} {noun}") == []


@given(st.lists(st.sampled_from(PIECES.split(" ")), max_size=40))
def test_any_jumble_of_contract_words_gives_evidence_that_slices_to_its_text(pieces):
    structure = outline(" ".join(pieces))
    document = structure.document
    facts = find_terms(document, structure)
    resolve_terms(facts)
    description = describe(document, structure)
    holders = [*(fact.term for fact in facts), *description["references"], *description["mentions"]]
    for evidence in (evidence for holder in holders for evidence in holder.evidence):
        assert evidence.text
        assert document.text[evidence.start : evidence.end] == evidence.text
    assert all(one.start < one.end <= len(document.text) for one in find_inclusions(document, structure))
