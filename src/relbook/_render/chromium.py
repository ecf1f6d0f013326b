"""Print a page to PDF with Chromium, or with a browser made from it."""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from relbook._core.disk.files import write
from relbook._core.errors import BuildError, InputError
from relbook._render import fonts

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
_PATIENCE = 600  # seconds
_GRACE = 10  # seconds, for a browser that has ended well but printed nothing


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
    if fonts.lacks_korean(html_path.read_text(encoding="utf-8")):
        print(
            f"Warning: {pdf_path.name} may show boxes for Korean. {fonts.ADVICE}", file=sys.stderr
        )
    with tempfile.TemporaryDirectory(prefix="relbook-", ignore_cleanup_errors=True) as scratch:
        draft, log = Path(scratch) / "draft.pdf", Path(scratch) / "log.txt"
        profile = f"--user-data-dir={scratch}"
        command = [browser, *_FLAGS, profile, f"--print-to-pdf={draft}"]
        command.append("--generate-pdf-document-outline" if bookmarks else "--disable-pdf-tagging")
        if os.name == "posix" and os.geteuid() == 0:
            command.append("--no-sandbox")  # it refuses to start as root otherwise
        _run([*command, html_path.resolve(strict=True).as_uri()], profile, draft, log)
        if not _is_finished(draft):
            said = log.read_text(encoding="utf-8", errors="replace")[-1500:]
            raise BuildError(f"{browser} did not print {html_path.name}.\n{said}")
        write(pdf_path, draft.read_bytes())


def _run(command: list[str], profile: str, draft: Path, log: Path) -> None:
    """Wait for the file. Chrome on macOS may never exit, and Edge may hand over and exit early."""
    with log.open("wb") as output:
        process = psutil.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    start = last_seen = time.monotonic()
    try:
        while not _is_finished(draft) and not (status := process.poll()):
            if status is None or _started_with(profile):
                last_seen = time.monotonic()
            if time.monotonic() > last_seen + _GRACE:
                return
            if time.monotonic() > start + _PATIENCE:
                raise BuildError(f"{command[0]} had not finished after {_PATIENCE} s.")
            time.sleep(0.05)
    finally:
        _end([process, *_started_with(profile)])


def _is_finished(pdf: Path) -> bool:
    with contextlib.suppress(OSError):  # not there yet, or still held by the browser
        return pdf.read_bytes().rstrip().endswith(b"%%EOF")
    return False


def _started_with(profile: str) -> list[psutil.Process]:
    """The profile is this print's own, so none of these is the user's browser."""
    processes = psutil.process_iter(["cmdline"])
    return [each for each in processes if profile in (each.info["cmdline"] or ())]


def _end(processes: list[psutil.Process]) -> None:
    """They must be gone before their folder can be removed."""
    family = list(processes)
    for each in processes:
        with contextlib.suppress(psutil.Error):
            family += each.children(recursive=True)
    for each in family:
        with contextlib.suppress(psutil.Error):
            each.kill()
    processes[0].wait()
    deadline = time.monotonic() + 5
    while time.monotonic() < deadline and any(map(_is_alive, family)):
        time.sleep(0.02)


def _is_alive(process: psutil.Process) -> bool:
    with contextlib.suppress(psutil.Error):
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    return False
