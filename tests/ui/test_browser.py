"""The whole way in a real browser, and what only a real server or browser can show."""

import json
import socket
import subprocess
import sys
import zipfile
from http.client import HTTPConnection
from pathlib import Path

import pytest
from browsing import CHROMIUM, SECONDS, browser_page, running_app
from playwright.sync_api import expect

PDF = Path(__file__).parents[2] / "corpus" / "documents" / "lindenfurth_auftrag-strom_2026.pdf"
MARKUP = "<b>a</b> **b** ![c](/c.png) [d](/d) :red[e] :smile: :material/home: $f$ `g` www.invalid h@i.invalid ->"
expect.set_options(timeout=SECONDS * 1000)


def tarifwerk(*arguments):
    return subprocess.run([sys.executable, "-m", "tarifwerk.cli", *arguments], capture_output=True, text=True)


@pytest.fixture
def page():
    if not CHROMIUM:
        pytest.skip("no Chromium is on PATH")
    with browser_page() as page:
        addresses = []
        page.on("request", lambda request: addresses.append(request.url))
        yield page
        assert [url for url in addresses if not url.removeprefix("blob:").startswith("http://127.0.0.1:")] == []


def test_upload_correct_approve_restart_regenerate_and_bill(page, tmp_path):
    folder, catalogue = tmp_path / "documents", tmp_path / "catalogue.json"
    folder.mkdir()
    with running_app(folder) as port:
        page.goto(f"http://127.0.0.1:{port}")
        page.set_input_files("input[type=file]", PDF)
        expect(page.get_by_text("2 tariffs")).to_be_visible()
        page.get_by_role("button", name="Review").first.click()
        expect(page.locator(".page .box.chosen").first).to_be_in_viewport()
        assert page.locator(".page img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 1000
        expect(page.get_by_role("textbox", name="Net", exact=True)).to_have_value("27,65")
        page.get_by_role("textbox", name="Net", exact=True).fill("28,00")
        page.get_by_role("textbox", name="Gross").fill("33,32")
        page.get_by_role("button", name="Confirm or save").click()
        expect(page.get_by_text("was read as 27,65 net")).to_be_visible()
        page.get_by_role("button", name="Approve").first.click()
        expect(page.locator(".state-approved")).to_be_visible()

    with running_app(folder) as port:
        page.goto(f"http://127.0.0.1:{port}")
        expect(page.locator(".queue-row").last).to_contain_text("approved")
        page.get_by_role("button", name="Review").nth(1).click()
        expect(page.get_by_role("textbox", name="Net", exact=True)).to_have_value("28,00")
        page.get_by_role("link", name="Export").click()
        page.get_by_text("Only approved tariffs (1 of 2)").wait_for()
        with page.expect_download() as download:
            page.get_by_role("button", name="tariffs.zip").click()
        assert len(zipfile.ZipFile(download.value.path()).namelist()) == 2

    assert tarifwerk("extract", folder, "-o", catalogue).returncode == 0
    year = ["--from", "2026-01-01", "--to", "2026-12-31", "--kwh", "2000", "--format", "json"]
    bill = json.loads(tarifwerk("bill", catalogue, "--tariff", "fix-12", *year).stdout)
    assert (bill["net"], bill["gross"]) == ("704.00", "837.76")  # 2000 kWh × 28.00 ct + 144 EUR


def test_names_stay_text(page, folder):
    (folder / "preise.txt").rename(folder / "<i>a **b** :smile:.txt")
    with running_app(folder) as port:
        page.goto(f"http://127.0.0.1:{port}")
        expect(page.locator(".queue-row")).to_contain_text("<i>a **b** :smile:.txt")
        page.get_by_role("button", name="Review").click()
        page.get_by_text("Product", exact=True).click()
        page.get_by_role("textbox", name="Product").fill(MARKUP)
        page.get_by_role("button", name="Confirm or save").click()
        name = page.locator(".st-key-rows label", has_text="corrected").locator("strong")
        assert name.text_content().replace("\u2060", "") == MARKUP
        assert name.locator("*").count() == 0


def test_without_a_folder_it_says_what_it_opens_and_answers_only_its_own_names(tmp_path):
    def status(path="/", **headers):
        connection = HTTPConnection("127.0.0.1", port, timeout=SECONDS)
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status

    socket_request = {"Connection": "Upgrade", "Upgrade": "websocket"}
    socket_request |= {"Sec-WebSocket-Key": "A" * 22 + "==", "Sec-WebSocket-Version": "13"}
    log = tmp_path / "log"
    with log.open("w") as file, running_app("--allow-host", "Desk.invalid", cwd=tmp_path, stderr=file) as port:
        assert [status(), status(Host=f"localhost:{port}"), status(Host="desk.invalid")] == [200, 200, 200]
        assert [status(Host="other.invalid"), status(Origin="http://other.invalid"), status(Host="[")] == [403] * 3
        assert status("/_stcore/stream", **socket_request) == 101
        assert status("/_stcore/stream", Host="other.invalid", **socket_request) == 403
    assert f"opening {tmp_path / 'tarifwerk-documents'}" in log.read_text()
    assert f"http://127.0.0.1:{port}" in log.read_text() and "Traceback" not in log.read_text()


def test_a_port_in_use_gets_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = tarifwerk("ui", tmp_path, "--port", str(taken.getsockname()[1]))
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
    assert "--port" in result.stderr
