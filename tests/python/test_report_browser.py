"""The report in headless Chromium: it draws, its slider works, and it fetches nothing."""

import json
import os
import select
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from test_report import MARKUP, run_report, transient_folder

CHROMIUM = shutil.which("chromium")
PATIENCE = 120  # seconds, after which a silent browser is taken to hang


class Browser:
    """One tab, driven by the DevTools protocol over a pair of pipes."""

    def __init__(self, profile):
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--remote-debugging-pipe", "--window-size=1200,900", f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium does not start as root without it
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", CHROMIUM, *flags,
             "about:blank"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL, bufsize=0)
        self.events, self.unread, self.calls, self.session = [], b"", 0, {}

    def open(self, path):
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Network", "Log", "Runtime"):
            self.call(f"{domain}.enable")
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.events.append(self.receive())

    def close(self):
        self.process.stdin.close()  # which asks Chromium to quit
        try:
            self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self.process.stdout.close()

    def receive(self):
        while b"\0" not in self.unread:
            ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
            data = self.process.stdout.read(1 << 20) if ready else b""
            if not data:
                raise RuntimeError("Chromium does not answer")
            self.unread += data
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def call(self, method, **parameters):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while (message := self.receive()).get("id") != self.calls:
            self.events.append(message)
        return message["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def evaluate(self, expression):
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                         awaitPromise=True)["result"].get("value")

    def click(self, selector, across=0.5):
        box = self.evaluate(f"""{{ const element = document.querySelector({selector!r});
                                   element.scrollIntoView({{block: "center"}});
                                   element.getBoundingClientRect().toJSON() }}""")
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1,
                      x=box["x"] + across * box["width"], y=box["y"] + box["height"] / 2)


@unittest.skipUnless(CHROMIUM, "chromium is not on PATH")
class BrowserTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        root = Path(cls.enterClassContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        folders = [transient_folder(root / name, snapshots=5, warnings=[MARKUP])
                   for name in ("one", "two")]
        run_report(*folders).check_returncode()
        cls.page = folders[0] / "report.html"
        cls.browser = Browser(root / "profile")
        cls.addClassCleanup(cls.browser.close)
        cls.browser.open(cls.page)

    def visible_frames(self):
        return self.browser.evaluate("""[...document.querySelectorAll(".frames img")]
            .filter((frame) => getComputedStyle(frame).visibility === "visible")
            .map((frame) => frame.alt)""")

    def test_nothing_is_fetched_or_refused(self):
        addresses = [event["request"]["url"]
                     for event in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual([address for address in addresses if not address.startswith("data:")],
                         [self.page.as_uri()])
        self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])

    def test_every_image_is_drawn(self):
        widths = self.browser.evaluate("[...document.images].map((image) => image.naturalWidth)")
        self.assertEqual(len(widths), 2 * (5 + 1) + 3)
        self.assertGreater(min(widths), 500)

    def test_a_warning_is_shown_letter_for_letter(self):
        self.assertIn(MARKUP, self.browser.evaluate("document.body.innerText"))
        self.assertEqual(self.browser.evaluate("document.title"), "one, two · wave3d")

    def test_a_slider_moves_its_own_animation(self):
        for across, time in ((0.99, "t = 10 s"), (0.01, "t = 0 s"), (0.5, "t = 5 s")):
            self.browser.click(".player input", across)
            self.assertEqual(self.visible_frames(), [time, "t = 0 s"])
            self.assertEqual(self.browser.evaluate("document.querySelector('output').value"), time)

    def test_play_advances_until_paused(self):
        self.browser.click(".player input", 0.01)
        self.browser.click(".player button")
        self.assertEqual(self.browser.evaluate("""new Promise((resolve) => {
            const clock = document.querySelector("output");
            new MutationObserver(() => clock.value === "t = 10 s" && resolve(clock.value))
                .observe(clock, {childList: true});
        })"""), "t = 10 s")
        self.browser.click(".player button")
        paused = self.visible_frames()
        self.browser.evaluate("new Promise((resolve) => setTimeout(resolve, 300))")
        self.assertEqual(self.visible_frames(), paused)


if __name__ == "__main__":
    unittest.main(verbosity=2)
