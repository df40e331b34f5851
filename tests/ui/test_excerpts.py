import re
from pathlib import Path

import pdfplumber
import pytest
from documents import SHEET

from tarifwerk.extract import extract
from tarifwerk.support import InputError
from tarifwerk.ui.excerpts import page_html, passage_html

PDF = Path(__file__).parents[2] / "corpus" / "documents" / "irrlingen_planted-faults_2026.pdf"


def test_the_marked_box_holds_the_value(folder):
    catalogue = extract(PDF).catalogue
    html = page_html(PDF, catalogue.documents[0], 1, catalogue.tariffs[0].components[0].evidence[:1])
    left, top, width, height = (float(share) / 100 for share in re.findall(r":([\d.]+)%", html))
    with pdfplumber.open(PDF) as pdf:
        page = pdf.pages[0]
        box = (left * page.width, top * page.height, (left + width) * page.width, (top + height) * page.height)
        assert page.crop(box).extract_text() == "28,90"


def test_the_passage_is_highlighted_and_stays_text(folder):
    path = folder / "preise.txt"
    path.write_text(SHEET + "\nEs gilt 1 < 2 & &lt;b&gt;mehr.\n", "utf-8")
    catalogue = extract(path).catalogue
    energy, base = catalogue.tariffs[0].components
    html = passage_html(path, catalogue.documents[0], energy.evidence, energy.evidence + base.evidence)
    assert re.findall(r'class="(chosen|other)">([^<]*)', html)[1:3] == [("chosen", "35,70"), ("other", "100,00")]
    assert set(re.findall(r"<(\w*)", html)) == {"div", "mark", ""}
    assert "1 &lt; 2 &amp;" in html


def test_a_file_that_changed_meanwhile_is_not_shown_as_the_old_one(folder):
    document = extract(folder).catalogue.documents[0]
    (folder / "preise.txt").write_text("anders", "utf-8")
    with pytest.raises(InputError, match="has just changed"):
        passage_html(folder / "preise.txt", document, [])
