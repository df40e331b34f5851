import pytest
from documents import SHEET

from tarifwerk.ui.workspace import Workspace


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """With one price sheet. Documents are read in this process, which is quicker."""
    monkeypatch.setattr("tarifwerk.extract.readers.limits.SECONDS", None)
    monkeypatch.setattr("tarifwerk.support.workers.core_count", lambda: 1)
    documents = tmp_path / "Meine Verträge"
    documents.mkdir()
    (documents / "preise.txt").write_text(SHEET, "utf-8")
    return documents


@pytest.fixture
def workspace(folder):
    return Workspace(folder)
