"""Choosing another value in the review app, with 500 tariffs loaded beside one document. The target is a second.

python benchmarks/ui_selection.py [TARIFFS]

A real server and Chromium. The time runs from the click until the form and the marked box are those of the new value.
The documents are copies of a sample PDF with one tariff, so that there are as many files to watch as tariffs.
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from browsing import CHROMIUM, browser_page, running_app  # noqa: E402

SAMPLE = ROOT / "corpus" / "documents" / "moorhaven_erdgas_2026.pdf"
CLICKS = 20
TARGET_SECONDS = 1
_CLICK = """async index => {
  const state = () => [
    document.querySelector('input[aria-label=Net]')?.value, document.querySelector('.box.chosen')?.style.cssText];
  const before = state(), start = performance.now();
  document.querySelectorAll('.st-key-rows input[type=radio]')[index].click();
  while (state().some((now, part) => !now || now === before[part])) await new Promise(requestAnimationFrame);
  return (performance.now() - start) / 1000;
}"""


def measure(count: int) -> list[float]:
    with tempfile.TemporaryDirectory() as scratch:
        folder, cache = Path(scratch, "documents"), Path(scratch, "cache")
        folder.mkdir()
        for number in range(count):
            (folder / f"{number}.pdf").write_bytes(SAMPLE.read_bytes() + b"%%%d\n" % number)
        environment = os.environ | {"TARIFWERK_CACHE": str(cache)}
        with running_app(folder, env=environment) as port, browser_page() as page:
            start = time.perf_counter()
            page.goto(f"http://127.0.0.1:{port}")
            page.get_by_text(f"All {count}", exact=True).wait_for(timeout=1_800_000)
            print(f"{count} tariffs: first opening, with extraction, {time.perf_counter() - start:.1f} s")
            page.get_by_role("button", name="Review").first.click()
            page.locator(".box.chosen").first.wait_for()
            # With the cache emptied, an extraction would have to fill it again.
            for entry in cache.iterdir():
                entry.unlink()
            seconds = []
            for click in range(1, CLICKS + 1):
                page.wait_for_timeout(300)
                seconds.append(page.evaluate(_CLICK, click % 4))
            if any(cache.iterdir()):
                sys.exit("choosing a value extracted a document again")
    print(
        f"{count} tariffs: another value in {statistics.median(seconds):.2f} s (median), {max(seconds):.2f} s at most"
    )
    return seconds


if __name__ == "__main__":
    if not CHROMIUM:
        sys.exit("this benchmark needs Chromium on PATH")
    one, many = (statistics.median(measure(count)) for count in (1, int(sys.argv[1]) if sys.argv[1:] else 500))
    print(f"{many / one:.1f} times as long as with one tariff, and nothing was extracted again")
    print(f"the target of {TARGET_SECONDS} s is {'met' if many <= TARGET_SECONDS else 'MISSED'}")
