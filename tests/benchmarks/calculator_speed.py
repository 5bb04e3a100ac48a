"""Times the calculators in Chromium: `python tests/benchmarks/calculator_speed.py [BUILD]`.

"Sizing" evaluates and ranks every candidate. "Keystroke" is all that follows a key: sizing, the lists with both
folds open, the calculation, the charts, the address, and the browser's style and layout. Exits with 1 if the
median keystroke of a method takes a frame or longer.
"""

import statistics
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.browser import find_chromium, serve

FRAME_MS = 16
RUNS = 100
TYPED_INTO = {
    "switching": "speed",
    "power": "power",
    "unwind": "tension",
    "rewind": "tension",
    "slip": "torque",
    "start": "inertia",
}

MEASURE = """async ([name, id, runs]) => {
  const load = (path) => import(new URL(`../../assets/js/${path}.js`, location.href));
  const { default: method } = await load(`calculator/methods/${name}`);
  const { size } = await load("calculator/selection");
  const data = (await load("i18n")).pageData("calculator");
  const form = new (await load("calculator/form")).DutyForm(method);
  for (const fold of document.querySelectorAll(".calc details")) fold.open = true;
  await document.fonts.ready;
  const field = document.getElementById(id);
  const first = Number(field.value);
  const times = { sizing: [], keystroke: [], candidates: 0 };
  for (let run = 0; run < runs; run++) {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    field.value = (first * (0.5 + run / runs)).toFixed(5);
    const pressed = performance.now();
    field.dispatchEvent(new Event("input", { bubbles: true }));
    document.body.getBoundingClientRect();
    const shown = performance.now();
    times.candidates = size(method, data, form.read()).candidates.length;
    times.sizing.push(performance.now() - shown);
    times.keystroke.push(shown - pressed);
  }
  return times;
}"""


def spread(times: list[float]) -> str:
    figures = min(times), statistics.median(times), statistics.quantiles(times, n=20)[-1]
    return " ".join(f"{figure:6.1f}" for figure in figures)


def main() -> int:
    site = Path(sys.argv[1] if len(sys.argv) > 1 else "build", "site")
    if not site.is_dir():
        sys.exit(f"{site} does not exist; run `clutchbook build` first")
    slowest = 0.0
    with serve(site) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        print(f"Chromium {browser.version}; milliseconds: fastest, median and 95th percentile of {RUNS} runs")
        print(f"{'method':10} {'candidates':>10} {'sizing':>20} {'keystroke':>20}")
        for method, field in TYPED_INTO.items():
            page = browser.new_page()
            page.goto(f"{url}en/calculators/{method}/")
            page.wait_for_selector("#summary[data-tone]")
            times = page.evaluate(MEASURE, [method, field, RUNS])
            page.close()
            columns = [spread(times[name]) for name in ("sizing", "keystroke")]
            print(f"{method:10} {times['candidates']:10} {' '.join(columns)}")
            slowest = max(slowest, statistics.median(times["keystroke"]))
    return int(slowest >= FRAME_MS)


if __name__ == "__main__":
    sys.exit(main())
