"""Chromium and Firefox behind the same few calls, each with a phone's screen and no network."""

import json
import os
import re
import shutil
import subprocess
from contextlib import closing, contextmanager

import pytest

from relbook import InputError
from relbook._render.chromium import find_browser

PHONE = {"width": 390, "height": 800}
_NO_DRIVER = "the browser drivers are not installed: run 'make extras'"


class Chromium:
    def __init__(self, page):
        self.goto, self.evaluate, self.press = page.goto, page.evaluate, page.keyboard.press
        self.errors = []
        page.on("requestfailed", lambda request: self.errors.append(request.url))
        page.on("pageerror", lambda error: self.errors.append(f"{page.url}: {error}"))


@contextmanager
def chromium(_folder):
    api = pytest.importorskip("playwright.sync_api", reason=_NO_DRIVER)
    try:
        program = find_browser()
    except InputError as error:
        pytest.skip(str(error))
    with api.sync_playwright() as driver:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        with closing(driver.chromium.launch(executable_path=program, args=flags)) as browser:
            yield Chromium(browser.new_context(viewport=PHONE, offline=True).new_page())


class Firefox:
    """Driven by WebDriver BiDi, since Playwright needs a Firefox of its own making."""

    def __init__(self, socket):
        self.socket, self.errors = socket, []
        self.ask("session.new", capabilities={})
        self.ask("session.subscribe", events=["log.entryAdded"])
        self.tab = {"context": self.ask("browsingContext.create", type="tab")["context"]}
        self.ask("browsingContext.setViewport", viewport=PHONE, **self.tab)

    def ask(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv()))["type"] == "event":
            if reply["params"]["type"] == "javascript" and reply["params"]["level"] == "error":
                self.errors.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self.ask("browsingContext.navigate", url=url, wait="complete", **self.tab)

    def evaluate(self, expression):
        code = f"(async () => JSON.stringify(await ({expression})) ?? 'null')()"
        done = self.ask("script.evaluate", expression=code, target=self.tab, awaitPromise=True)
        assert done["type"] == "success", done["exceptionDetails"]["text"]
        return json.loads(done["result"]["value"])

    def press(self, key):
        code = {"ArrowLeft": "\ue012", "ArrowRight": "\ue014"}[key]
        strokes = [{"type": stroke, "value": code} for stroke in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "keys", "actions": strokes}
        self.ask("input.performActions", actions=[keyboard], **self.tab)


@contextmanager
def firefox(folder):
    websocket = pytest.importorskip("websocket", reason=_NO_DRIVER)
    if not (program := shutil.which("firefox") or shutil.which("firefox-esr")):
        pytest.skip("Firefox is not installed")
    # With this, every request but to this computer is refused before it is sent.
    (folder / "user.js").write_text('user_pref("network.dns.disabled", true);\n')
    command = [program, "--headless", "--profile", folder, "--remote-debugging-port", "0"]
    home = os.environ | {"HOME": str(folder)}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=home) as process:
        try:
            address = next(filter(None, (re.search(r"ws://\S+", line) for line in process.stderr)))
            socket = websocket.create_connection(f"{address[0]}/session", 120, suppress_origin=True)
            with closing(socket):
                yield Firefox(socket)
        finally:
            process.terminate()
