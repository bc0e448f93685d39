"""The page of `windkeep serve`, in Chromium: the wait for a first figure, and many quick changes."""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from statistics import median

import psutil
from playwright.sync_api import sync_playwright

import windkeep
from validation import markdown_table

EXAMPLES = ("far-shore", "operating-farm")
WAVES, RATE = "vessels.ctv.max_wave_height_m", "vessels.ctv.day_rate"
CHANGES = [
    ("policy", "value-first"),  # not timed: a policy is compiled at its first use
    (WAVES, "2"),
    ("vessels.ctv.count", "3"),
    ("technicians.count", "20"),
    ("vessels.jack-up.charter.mobilisation_days", "20"),
    ("technicians.shift", "06:00-20:00"),
    ("policy", "value-first"),
    ("site.price_per_mwh", "100"),
    ("vessels.jack-up.charter.duration_days", "15"),
]
QUICK_CHANGES, BURSTS, BETWEEN_MS = 500, 2, 40

TIME_A_CHANGE = """async ([key, text]) => {
  const input = document.getElementsByName(key)[0], outcome = document.getElementById("outcome");
  const frame = () => new Promise(requestAnimationFrame), start = performance.now();
  input.value = text;
  input.dispatchEvent(new Event("change"));
  do await frame(); while (outcome.dataset.state === "waiting");
  if (!document.querySelector("#card .badge")) throw Error(`no figure for ${key}`);
  return (performance.now() - start) / 1000;
}"""
BURST = """async ([changes, pause]) => {
  for (const [key, text] of changes) {
    const input = document.getElementsByName(key)[0];
    input.value = text;
    input.dispatchEvent(new Event("change"));
    await new Promise(resolve => setTimeout(resolve, pause));
  }
}"""


@contextmanager
def served(browser, example):
    command = [sys.executable, "-m", "windkeep", "serve", example, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
                page.set_default_timeout(600_000)
                page.goto(server.stdout.readline().strip())
                settle(page)
                yield page, psutil.Process(server.pid)
        finally:
            server.terminate()


def settle(page):
    page.wait_for_selector("#outcome[data-state=done]")


def undo(page):
    page.get_by_role("button", name="Undo all").click()
    settle(page)


def waits(page, server):
    """The seconds to each change's first figure, and the server's CPU seconds. The first change warms it."""
    times = []
    for change in CHANGES:
        before_s = sum(server.cpu_times()[:2])
        times.append((page.evaluate(TIME_A_CHANGE, change), sum(server.cpu_times()[:2]) - before_s))
        undo(page)
    return zip(*times[1:], strict=True)


def burst(page, number):
    """No two changes are alike, and they take turns on two keys, so that none is merged with the next."""
    steps = range(number * QUICK_CHANGES, (number + 1) * QUICK_CHANGES)
    changes = [
        (WAVES, f"{1.6 + step / 2500:.4f}") if step % 2 else (RATE, str(3000 + step)) for step in steps
    ]
    page.evaluate(BURST, [changes, BETWEEN_MS])
    settle(page)
    return {key: float(text) for key, text in changes[-2:]}


def resting_mb(page, server):
    page.wait_for_timeout(2000)
    return server.memory_info().rss / 1e6


def measure(browser, example):
    with served(browser, example) as (page, server):
        first, cpu = waits(page, server)
        memory_mb = [resting_mb(page, server)]
        for number in range(BURSTS):
            changes = burst(page, number)
            memory_mb.append(resting_mb(page, server))
        shown = page.evaluate("parts.answer.card.gain")
        assert page.inner_text("#card .gain b") == shown["value"]
    gain = windkeep.compare(example, variants={"last": changes}).to_json()["variants"]["last"][
        "gain_per_year"
    ]
    gaps = [
        abs(own - its)
        for own, its in zip(
            (shown["mean"], shown["low"], shown["high"]), (gain["mean"], *gain["ci95"]), strict=True
        )
    ]
    return [
        f"`{example}`",
        f"{median(first):.2f} ({max(first):.2f})",
        f"{median(cpu):.2f} ({max(cpu):.2f})",
        "yes" if max(gaps) < 0.01 else "NO",
        ", ".join(f"{each:.0f}" for each in memory_mb),
    ]


def main():
    path = shutil.which("chromium")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path) as browser:
        rows = [measure(browser, example) for example in sys.argv[1:] or EXAMPLES]
    header = [
        "Farm",
        "First figure, s: median (slowest)",
        "The server's CPU s until then",
        f"After {QUICK_CHANGES} quick changes, the figures of `compare`",
        f"The idle server's MB before, and after each {QUICK_CHANGES}",
    ]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
