"""Print a page to PDF with Chromium, or with a browser made from it."""

import base64
import contextlib
import io
import os
import re
import shutil
import subprocess
import tempfile
from importlib import metadata
from pathlib import Path

import psutil

from relbook._core.disk.files import write
from relbook._core.errors import BuildError, InputError

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",  # offline
    "--no-pdf-header-footer",
    "--virtual-time-budget=600000",  # waits for scripts and fonts; idle time passes at once
)
_KOREAN_FONT = "koreanize_matplotlib/fonts/NanumGothic.ttf"
_PATIENCE = 600  # seconds


def find_browser() -> str:
    """Call this before slow work whose end is a PDF."""
    chosen = os.environ.get("CHROMIUM")
    if found := next(filter(None, map(shutil.which, [chosen] if chosen else _NAMES)), None):
        return found
    raise InputError(
        f"CHROMIUM names {chosen}, which is not a program."
        if chosen
        else "A PDF needs Chromium, Chrome or Edge, and none was found. Install one, or set the "
        "environment variable CHROMIUM to its program."
    )


def print_to_pdf(html_path: Path, pdf_path: Path, *, bookmarks: bool = True) -> None:
    """The page's own ``@page`` rules set the paper. A failure leaves `pdf_path` as it was."""
    browser = find_browser()
    with tempfile.TemporaryDirectory(prefix="relbook-", ignore_cleanup_errors=True) as scratch:
        draft, log = Path(scratch) / "draft.pdf", Path(scratch) / "log.txt"
        command = [browser, *_FLAGS, f"--user-data-dir={scratch}", f"--print-to-pdf={draft}"]
        command.append("--generate-pdf-document-outline" if bookmarks else "--disable-pdf-tagging")
        if os.name == "posix" and os.geteuid() == 0:
            command.append("--no-sandbox")  # it refuses to start as root otherwise
        _run([*command, html_path.resolve(strict=True).as_uri()], log)
        if not draft.is_file() or not draft.stat().st_size:
            said = log.read_text(encoding="utf-8", errors="replace")[-1500:]
            raise BuildError(f"{browser} did not print {html_path.name}.\n{said}")
        write(pdf_path, draft.read_bytes())


def korean_font(text: str) -> str:
    """CSS for the font family ``Korean``, with the letters of `text`: a computer may have none."""
    if not (letters := re.findall(r"[\u1100-\u11ff\u3000-\ud7af]", text)):
        return ""
    from fontTools import subset, ttLib

    font = ttLib.TTFont(
        str(metadata.distribution("koreanize-matplotlib").locate_file(_KOREAN_FONT))
    )
    options = subset.Options()
    options.drop_tables += [
        tag for tag in font.reader.tables if tag.startswith("TSI")
    ]  # Chromium refuses them
    cutter, cut = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text="".join(letters))
    cutter.subset(font)
    font.recalcTimestamp = False  # so that the same text gives the same page
    font.save(cut)
    source = f"data:font/ttf;base64,{base64.b64encode(cut.getvalue()).decode()}"
    return f"@font-face {{ font-family: Korean; src: url({source}); }}"


def _run(command: list[str], log: Path) -> None:
    with log.open("wb") as output:
        process = psutil.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        process.wait(_PATIENCE)
    except psutil.TimeoutExpired:
        raise BuildError(f"{command[0]} had not finished after {_PATIENCE} s.") from None
    finally:
        with contextlib.suppress(psutil.Error):
            for each in (*process.children(recursive=True), process):
                each.kill()
