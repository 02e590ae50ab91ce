"""Opens reports in headless Chromium, wide and narrow, and checks what it shows and what it fetches.

Usage: open_reports.py PAGE=FIGURE,FIGURE...
Chromium is driven through the DevTools protocol on a pair of pipes, so no port is opened.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

FLAGS = (
    "--headless --remote-debugging-pipe --disable-gpu --disable-quic --no-first-run "
    "--disable-background-networking --disable-component-update --disable-sync"
).split()

# A figure counts if it takes up room, has strokes and labels, and every picture inside it decodes.
SURVEY = """(async () => {
  const decodes = async node => Object.assign(new Image(), { src: node.href.baseVal }).decode();
  await Promise.all([...document.querySelectorAll('svg image')].map(decodes));
  const isDrawn = svg => svg.getBoundingClientRect().width > 250 && svg.querySelector('path')
    && [...svg.querySelectorAll('text')].filter(text => text.getBBox().width > 0).length > 3;
  return {
    figures: [...document.querySelectorAll('figure > svg')].filter(isDrawn).map(svg => svg.parentNode.id),
    scripts: document.scripts.length,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  };
})()"""


class Browser:
    """One tab of a Chromium that reads commands from descriptor 3 and answers on 4."""

    def __init__(self, profile: str) -> None:
        flags = FLAGS + [f"--user-data-dir={profile}"] + (["--no-sandbox"] if os.geteuid() == 0 else [])
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.count = b"", 0
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.ask("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.ask("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Network"):
            self.ask(f"{domain}.enable")
        # The page's own policy would hide a stray request; offline, such a request is seen but goes nowhere.
        self.ask("Page.setBypassCSP", enabled=True)
        self.ask("Network.emulateNetworkConditions", offline=True, latency=0, downloadThroughput=-1, uploadThroughput=-1)

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.unread:
            self.unread += self.process.stdout.read(1 << 16) or sys.exit("Chromium ended; is it installed?")
        text, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(text))
        return self.events[-1]

    def ask(self, method: str, **params: Any) -> Any:
        assert self.process.stdin
        self.count += 1
        self.process.stdin.write(json.dumps({"id": self.count, "method": method, "params": params, **self.session}).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.count:
            pass
        return reply["result"] if "result" in reply else sys.exit(f"{method}: {reply}")

    def visit(self, page: Path) -> list[str]:
        """Loads a page, and returns every other address that it asked for."""
        self.events.clear()
        self.ask("Page.navigate", url=page.as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.receive()
        asked = [event["params"]["request"]["url"] for event in self.events if event.get("method") == "Network.requestWillBeSent"]
        return [url for url in asked if url != page.as_uri() and not url.startswith("data:")]

    def survey(self, width: int) -> Any:
        self.ask("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        reply = self.ask("Runtime.evaluate", expression=SURVEY, awaitPromise=True, returnByValue=True)
        return sys.exit(str(reply)) if "exceptionDetails" in reply else reply["result"]["value"]

    def close(self) -> None:
        self.session = {}
        self.ask("Browser.close")
        self.process.wait()


def faults_of(browser: Browser, page: Path, wanted: list[str]) -> list[str]:
    faults = [f"loads {url}" for url in browser.visit(page)]
    for width in (1280, 380):
        found = browser.survey(width)
        faults += [f"lacks the figure {name} at {width} px" for name in wanted if name not in found["figures"]]
        faults += [f"has {key} = {found[key]} at {width} px" for key in ("scripts", "overflow") if found[key] > 0]
    return faults


def main() -> int:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        browser = Browser(scratch)
        control = Path(scratch, "control.html")
        control.write_text('<img src="absent.png">')
        failures = 0 if browser.visit(control) else sys.exit("a page that loads a file was not caught")
        for page, _, figures in (argument.rpartition("=") for argument in sys.argv[1:]):
            faults = faults_of(browser, Path(page).resolve(), figures.split(","))
            print(f"{page}: {'; '.join(faults) or f'shows {figures}, and loads nothing else'}")
            failures += len(faults)
        browser.close()
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
