"""Starts the app as a user does, and opens it in the Chromium on PATH."""

import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
SECONDS = 120


@contextmanager
def running_app(*arguments, **options):
    """Gives the port."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    command = [sys.executable, "-m", "tarifwerk.cli", "ui", *arguments, "--port", str(port), "--no-browser"]
    with subprocess.Popen([*command, "--reviewer", "desk"], **options) as app:
        try:
            deadline = time.monotonic() + SECONDS
            while not _listens(port):
                assert app.poll() is None and time.monotonic() < deadline, "the app did not start"
                time.sleep(0.2)
            yield port
        finally:
            app.send_signal(signal.SIGINT)
            try:
                app.wait(20)
            finally:
                app.kill()


def _listens(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def browser_page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(SECONDS * 1000)
        yield page
        browser.close()
