import pytest
from documents import SHEET

from tarifwerk.extract import extract
from tarifwerk.schema.reviewing import NotApplicable, Reviewer
from tarifwerk.support import InputError
from tarifwerk.ui import workspace as workspace_module
from tarifwerk.ui.desk import Desk
from tarifwerk.ui.entries import next_to_do
from tarifwerk.ui.uploads import safe_name, take_uploads
from tarifwerk.ui.workspace import Workspace

OTHER = SHEET.replace("Klassik", "Plus")
TOO_LONG = "Die Erstlaufzeit beträgt 36 Monate.\n"


def desk(workspace, index=0):
    return Desk(workspace.entries()[index], Reviewer("desk"))


def states(workspace):
    return [entry.state for entry in workspace.entries()]


def test_the_queue_has_the_most_urgent_first(workspace, folder):
    (folder / "zweifel.txt").write_text(OTHER.replace("35,70", "53,70"), "utf-8")
    (folder / "fehler.txt").write_text(OTHER + TOO_LONG, "utf-8")
    (folder / "leer.txt").touch()
    assert states(workspace) == ["doubts", "errors", "ready", "unreadable"]
    entries = workspace.entries()
    assert [entry.files for entry in entries if entry.matches("grünau KLASSIK")] == ["preise.txt"]
    assert next_to_do(entries, entries[2]).files == "zweifel.txt"


def test_an_error_stands_in_the_way_of_approval_until_it_is_accepted(workspace, folder):
    (folder / "preise.txt").write_text(SHEET + TOO_LONG, "utf-8")
    with pytest.raises(NotApplicable, match="1 error must be settled"):
        desk(workspace).approve()
    desk(workspace).accept(workspace.entries()[0].report.findings[0], "printed so")
    desk(workspace).approve()
    assert states(workspace) == ["approved"]


def test_a_document_is_extracted_again_only_when_it_changes(workspace, folder, monkeypatch):
    workspace.entries()
    asked, real = [], workspace_module.read_groups
    monkeypatch.setattr(
        workspace_module, "read_groups", lambda groups, *rest: asked.append(groups) or real(groups, *rest)
    )
    desk(workspace).approve()
    assert (states(workspace), asked) == (["approved"], [])
    (folder / "preise.txt").write_text(SHEET + "\n", "utf-8")
    assert (states(workspace), len(asked)) == (["stale"], 1)


def test_the_apps_catalogue_is_that_of_the_command(workspace, folder):
    (folder / "kopie.txt").write_text(SHEET + "\n", "utf-8")
    desk(workspace, 1).approve()
    workspace.entries()
    assert workspace.catalogue() == extract(folder).catalogue
    assert states(workspace) == ["ready", "approved"]


def test_a_broken_review_file_is_shown_as_such(workspace, folder):
    (folder / "preise.txt.review.json").write_text("{")
    (entry,) = workspace.entries()
    assert (entry.state, entry.problem.partition(":")[0]) == ("unreadable", "preise.txt.review.json")


def test_a_tariff_that_was_added_by_hand_can_be_brought_back_after_a_change(workspace, folder):
    key = desk(workspace).add_tariff("Nacht", "Stadtwerke Grünau GmbH", "electricity", "1.4.2025")
    assert key == "preise.txt|stadtwerke-gruenau/nacht/2025-04-01"
    (folder / "preise.txt").write_text(SHEET + "\n", "utf-8")
    assert states(workspace) == ["stale", "ready"]
    desk(workspace).repeat(workspace.entries()[0].stale[0])
    assert key in [entry.key for entry in workspace.entries()]


@pytest.mark.parametrize(
    ("given", "name"),
    [
        ("Preisblatt Öko (2026).PDF", "Preisblatt Öko (2026).PDF"),
        ("../../up.pdf", "up.pdf"),
        ("C:\\Ordner\\a.pdf", "a.pdf"),
        (".hidden.pdf", "hidden.pdf"),
        ("<b>\0*.txt", "_b___.txt"),
        ("ü" * 300 + ".pdf", "ü" * 75 + ".pdf"),
    ],
)
def test_an_upload_is_named_inside_the_folder(given, name):
    assert safe_name(given) == name


@pytest.mark.parametrize("given", ["tarifwerk.toml", "preise.txt.review.json", "..", ""])
def test_an_upload_cannot_pose_as_a_manifest_or_review(given):
    with pytest.raises(InputError, match="not a document"):
        safe_name(given)


def test_only_what_can_be_read_is_kept_and_nothing_is_overwritten(workspace, folder):
    content, progress = OTHER.encode(), []
    files = [
        ("neu.txt", content),
        ("neu.txt", b"x"),
        ("preise.txt", content),
        ("leer.txt", b""),
        ("README.txt", content),
    ]
    uploads = take_uploads(workspace, files, progress=lambda *counts: progress.append(counts))
    assert [(one.name, one.message) for one in uploads if one.is_kept] == [("neu.txt", "1 tariff")]
    assert (len(uploads), progress) == (5, [(1, 2), (2, 2)])
    assert {path.name: path.read_text("utf-8") for path in folder.iterdir()} == {"neu.txt": OTHER, "preise.txt": SHEET}


def test_a_file_is_replaced_on_request_but_not_by_a_broken_one(workspace, folder):
    take_uploads(workspace, [("preise.txt", b"%PDF-1.4")], replace=True)
    assert (folder / "preise.txt").read_text("utf-8") == SHEET
    take_uploads(workspace, [("preise.txt", OTHER.encode())], replace=True)
    assert (folder / "preise.txt").read_text("utf-8") == OTHER


def test_a_folder_that_is_not_there_is_made_by_the_first_upload(folder):
    workspace = Workspace(folder / "neu")
    assert (workspace.entries(), workspace.stray_reviews()) == ([], [])
    take_uploads(workspace, [("a.txt", SHEET.encode())])
    assert states(workspace) == ["ready"]
