"""Remake the README's pictures: a page of the built book, and a report."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from relbook import reports
from relbook._render.chromium import find_browser

ROOT = Path(__file__).parents[1]


def save(page, name):
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(48).save(ROOT / "docs" / name, optimize=True)


if __name__ == "__main__":
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as folder:
        flags = ["--disable-background-networking", "--disable-component-update"]
        browser = driver.chromium.launch(executable_path=find_browser(), args=flags)
        page = browser.new_context(viewport={"width": 760, "height": 900}, offline=True).new_page()
        page.goto((ROOT / "_build/html/book/chapters/availability.html").as_uri())
        page.evaluate("() => window.MathJax.startup.promise")
        page.locator("#availability-pivot").evaluate(
            "figure => figure.scrollIntoView({block: 'end', behavior: 'instant'})"
        )
        save(page, "page.png")
        report = Path(folder, "report.html")
        analysis = reports.analyse(
            ROOT / "book/data/plant.csv",
            start="2031-01-01",
            end="2033-01-01",
            required=0.993,
            title="Cooling pumps",
        )
        report.write_text(analysis.to_html(), encoding="utf-8")
        page.goto(report.as_uri())
        save(page, "report.png")
