import json

import pytest
from reviewing import reading

from tarifwerk.schema import load_catalogue, save_catalogue
from tarifwerk.schema.storage import catalogue_json
from tarifwerk.support import InputError

TEXT = catalogue_json(reading())


@pytest.fixture
def file(tmp_path):
    return tmp_path / "Meine Tarife ü.json"


def test_a_catalogue_comes_back_with_its_printed_digits(file):
    save_catalogue(reading(), file)
    assert load_catalogue(file) == reading()
    assert str(load_catalogue(file).tariffs[0].components[0].net) == "30.00"


def test_the_real_catalogue_is_saved_as_the_same_bytes(real_catalogue, real_catalogue_file):
    assert catalogue_json(real_catalogue) == real_catalogue_file.read_text("utf-8")


def test_the_core_fields_are_always_written():
    bare = reading(
        commodity=None, valid_from=None, supplier={}, terms={}, components=[{"kind": "other", "role": "charged"}]
    )
    (tariff,) = json.loads(catalogue_json(bare))["tariffs"]
    assert [tariff[name] for name in ("commodity", "valid_from", "terms", "doubts")] == [None, None, {}, []]
    assert tariff["supplier"] == {"name": None}
    assert tariff["components"][0].keys() == {"kind", "role", "net", "gross", "unit", "when", "evidence"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_catalogue_saved_on_windows_says_the_same(file, encoding):
    file.write_bytes(("\n" + TEXT).replace("\n", "\r\n").encode(encoding))
    assert load_catalogue(file) == reading()


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"net": "30.00"', '"net": 30.0', "$.tariffs[0].components[0].net"),
        ('"net": "30.00"', '"net": "30,00"', "$.tariffs[0].components[0].net"),
        ('"net": "30.00"', '"net": "30.00\\n"', "$.tariffs[0].components[0].net"),
        ('"EUR/year"', '"EUR/Jahr"', "$.tariffs[0].components[1].unit"),
        ('"valid_from": "2025-01-01"', '"valid_from": "2025-02-30"', "$.tariffs[0].valid_from"),
        ('"valid_from": "2025-01-01"', '"valid_from": "01.02.2025"', "$.tariffs[0].valid_from"),
        ('"valid_from": "2025-01-01"', '"valid_from": "86400"', "$.tariffs[0].valid_from"),
        ('"notice"', '"noticed"', "$.tariffs[0].terms"),
        ('"name": "Klassik"', '"title": "Klassik"', "$.tariffs[0]"),
        ('["sheet"]', '["lost"]', "$.tariffs[0].documents: no document has the id lost"),
        ('"net": "30.00"', '"net": "30.00", "net": "3.00"', '"net" stands twice'),
        ("Klassik", "\\ud800", "surrogate"),
        ('"schema_version": 1', '"schema_version": 7, "x": 1', "format version 7 by a newer Tarifwerk"),
        ('"schema_version": 1', '"schema_version": true', "no schema_version"),
        ('"schema_version": 1', '"schema_version": 0', "$.schema_version"),
    ],
)
def test_a_fault_is_named_by_its_place(file, old, new, fault):
    file.write_text(TEXT.replace(old, new), "utf-8")
    with pytest.raises(InputError) as error:
        load_catalogue(file)
    assert file.name in str(error.value)
    assert fault in error.value.cause


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (TEXT.encode()[:300], "invalid JSON in line"),
        (b"[]", "no schema_version"),
        (b"[" * 100_000, "nested too deeply"),
        (b"9" * 10_000, "too long"),
        (bytes(range(256)), "not text"),
    ],
    ids=["empty", "truncated", "list", "deep", "long number", "binary"],
)
def test_what_is_no_catalogue_is_refused(file, content, cause):
    file.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        load_catalogue(file)


def test_an_id_is_used_once(file):
    save_catalogue(reading().model_copy(update={"tariffs": reading().tariffs * 2}), file)
    with pytest.raises(InputError, match="used 2 times"):
        load_catalogue(file)


@pytest.mark.parametrize(
    ("fault", "seen"), [(OSError(28, "No space left"), InputError), (KeyboardInterrupt, KeyboardInterrupt)]
)
def test_a_write_that_is_cut_short_leaves_the_old_file_alone(file, monkeypatch, fault, seen):
    def fail(_):
        raise fault

    save_catalogue(reading(), file)
    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(seen):
        save_catalogue(reading(name="Neu"), file)
    assert (file.read_text("utf-8"), list(file.parent.iterdir())) == (TEXT, [file])


def test_documents_in_the_place_of_a_catalogue_get_a_hint(tmp_path):
    for path in (tmp_path, tmp_path / "Preisblatt.PDF"):
        with pytest.raises(InputError, match="tarifwerk extract makes one"):
            load_catalogue(path)
