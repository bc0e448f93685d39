"""The whole path, in Chromium."""

import threading

import pytest
from playwright.sync_api import expect

import windkeep
from simcore.engines.compiled.engine import CompiledEngine
from simcore.words import COMPILING

PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)
LONG_SEARCH = {
    "parameters": {
        "vessels.ctv.day_rate": {"low": 1000.5, "high": 3000},
        "technicians.count": {"low": 3, "high": 9},
    },
    "minimise": "cost_per_year",
    "maximise": "availability_time",
    "population": 6,
    "generations": 5000,
    "front_size": 3,
    "replications": 4,
    "final_replications": 4,
}


@pytest.fixture
def open_page(browser, serve):
    """The page may log no error, open no dialog and ask for nothing but its own server's."""
    context, trouble = browser.new_context(viewport={"width": 1366, "height": 768}), []
    context.set_default_timeout(PATIENCE_MS)

    def open_(**options):
        address, page = serve(**options).address, context.new_page()
        own = (f"http://{address.netloc}/", "data:", "blob:")
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.stack))
        page.on("dialog", lambda dialog: trouble.append(dialog.message))
        page.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
        page.goto(address.geturl())
        return page

    yield open_
    context.close()
    assert not trouble


def field(page, key):
    return page.locator(f'[name="{key}"]')


def enter(page, key, text):
    if not field(page, key).is_visible():
        page.get_by_label("Find any setting").fill(key)
    field(page, key).fill(text)
    field(page, key).press("Enter")


def settled(page):
    page.wait_for_selector("#outcome[data-state=done]", state="attached")


def number(text):
    return float(text.replace("\N{MINUS SIGN}", "-").replace(",", ""))


def assert_shows(text, value):
    """To the last digit that is shown, in units or in millions."""
    digit = 10.0 ** -len(text.partition(".")[2])
    assert any(abs(number(text) - value / unit) <= digit / 2 for unit in (1, 1e6)), (text, value)


def assert_answer_is(page, result, name):
    settled(page)
    found = result["variants"][name]
    low, high = page.locator("#card .spread p").first.inner_text().partition(": ")[2].split(" to ")
    gain = found["gain_per_year"]
    for text, value in zip(
        (page.inner_text("#card .gain b"), low, high), (gain["mean"], *gain["ci95"]), strict=True
    ):
        assert_shows(text, value)
    assert page.get_attribute("#card .badge", "data-verdict") == found["verdict"]


def test_change_keep_compare_download_and_run_the_download_to_the_same_figures(open_page, cli, tmp_path):
    page, name = open_page(), "<b onmouseover=alert(1)>two</b> boats"
    expect(page.locator("#card h2")).to_have_text("The farm as it is")
    page.locator(".field", has=field(page, "vessels.ctv.count")).locator("[type=range]").fill("2")
    enter(page, "vessels.ctv.max_wave_height_m", "2")
    enter(page, "replications", "12")
    settled(page)
    expect(page.locator("#changes li")).to_have_text(
        ["Number of vessels (ctv): 1 → 2×", "Wave limit (ctv): 1.5 m → 2 m×"]
    )
    expect(page.locator("#downtime .trace")).to_have_count(2)
    page.get_by_label("Name of this what-if").fill(name)
    page.get_by_role("button", name="Keep").click()
    page.get_by_role("button", name="See it beside the others").click()
    page.wait_for_selector("#comparison[data-state=done]")
    expect(page.locator(".beside thead th")).to_have_text(["As it is", "dearer-boat", "better-boat", name])

    files = {}
    for kind in ("Scenario file", "Report", "Workbook"):
        with page.expect_download() as started:
            page.get_by_role("button", name=kind).click()
        started.value.save_as(
            files.setdefault(kind, tmp_path / "downloads" / started.value.suggested_filename)
        )
    again = cli("compare", files["Scenario file"], "--json", "--workers", 1).json
    assert again["replications"] == 12
    gains = page.locator(".beside tbody tr").nth(1).locator("b").all_inner_texts()
    for text, variant in zip(gains, again["variants"].values(), strict=True):
        assert_shows(text, variant["gain_per_year"]["mean"])
    assert number(gains[0]) == -365_000  # 1,000 more a day
    sentences = " ".join(windkeep.compare(files["Scenario file"], workers=1).answer())
    assert page.inner_text("#comparison .sentences").replace("\N{NO-BREAK SPACE}", " ") == sentences
    assert "dearer-boat" in files["Report"].read_text(encoding="utf-8")
    assert files["Workbook"].read_bytes().startswith(b"PK")

    page.get_by_role("button", name="Open better-boat").click()
    assert_answer_is(page, again, "better-boat")
    page.reload()
    assert_answer_is(page, again, name="better-boat")
    expect(page.locator("#kept-count")).to_have_text("3")


def test_a_bad_value_and_then_many_quick_changes_by_keyboard(open_page, small_farm):
    page, key = open_page(), "vessels.ctv.day_rate"
    for text, words in (("1,5", "no commas"), ("-1", "at least 0")):
        enter(page, key, text)
        expect(page.locator(".field", has=field(page, key)).locator(".message")).to_contain_text(words)
        expect(field(page, key)).to_have_attribute("aria-invalid", "true")
        expect(field(page, key)).to_have_value(text)
    expect(page.locator("#problems")).to_contain_text("Day rate (ctv)")
    enter(page, key, "2000")
    for _ in range(10):
        page.keyboard.press("ArrowUp")
    expect(field(page, key)).to_have_value("3\N{NARROW NO-BREAK SPACE}000")
    expected = windkeep.compare(small_farm, variants={"last": {key: 3000}}, workers=1).to_json()
    assert_answer_is(page, expected, "last")
    expect(page.locator("#problems")).to_be_hidden()
    expect(field(page, key)).to_be_focused()


def test_a_lever_and_a_point_of_a_stopped_search_load_their_settings(open_page, small_farm):
    page = open_page(overrides={"optimize": LONG_SEARCH})
    page.get_by_role("tab", name="Answer").press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.get_by_role("button", name="Rank the levers").click()
    page.get_by_role("button", name="Show all").click()
    ranked = windkeep.levers(small_farm, workers=1).to_json()["levers"]
    assert page.locator("#levers .name > b").all_inner_texts() == [lever["name"] for lever in ranked]
    page.get_by_role("button", name="One more hlv").click()
    expect(field(page, "vessels.hlv.count")).to_have_value("2")
    lever = next(lever for lever in ranked if lever["name"] == "One more hlv")
    assert_answer_is(page, {"variants": {"lever": lever}}, "lever")

    page.get_by_role("tab", name="Best strategy").click()
    page.get_by_role("button", name="Start the search").click()
    page.wait_for_function("() => parts.search.done > 60")
    expect(page.locator("#search .running")).to_contain_text("simulations done")
    page.locator("#search").get_by_role("button", name="Stop").click()
    expect(page.locator("#search .running")).to_contain_text("Stopped early")
    last = page.locator("#search .ranking button").last
    name, changes = last.locator(".name > b").inner_text(), last.locator("li").all_text_contents()
    last.click()
    expect(page.get_by_label("Name of this what-if")).to_have_value(name)
    expect(page.locator("#changes li > span")).to_have_text(changes)

    page.get_by_role("button", name="Undo all").click()
    page.get_by_role("tab", name="Best strategy").click()
    dot = page.locator("#front .scatterlayer .trace", has=page.locator(".point")).last.locator(".point").first
    dot.scroll_into_view_if_needed()
    dot.hover(force=True)
    page.wait_for_selector("#front .hovertext")
    dot.click(force=True)
    expect(page.locator("#changes li").first).to_be_visible()


def test_on_a_phone_it_says_that_it_is_compiling_and_nothing_is_wider_than_the_screen(open_page, monkeypatch):
    is_seen, prepare = threading.Event(), CompiledEngine.prepare

    def as_if_never_compiled(engine, scenario, say):
        if threading.current_thread() is not threading.main_thread() and not is_seen.is_set():
            say(COMPILING)
            is_seen.wait(PATIENCE_MS / 1000)
        prepare(engine, scenario, say)

    monkeypatch.setattr(CompiledEngine, "prepare", as_if_never_compiled)
    page = open_page()
    page.set_viewport_size({"width": 360, "height": 700})
    expect(page.locator("#notice")).to_contain_text("Compiling")
    is_seen.set()
    expect(page.locator("#notice")).to_be_hidden()
    fits = (
        "id => [document.body, document.getElementById(id)].every(box => box.scrollWidth <= box.clientWidth)"
    )
    page.get_by_role("button", name="Change settings").click()
    enter(page, "vessels.ctv.day_rate", "2750")
    expect(page.locator("#glance")).to_contain_text("Does not pay −365,000")
    assert page.evaluate(fits, "fields")
    page.get_by_role("button", name="See the answer").click()
    expect(page.locator("#card .gain")).to_be_in_viewport()
    assert page.evaluate(fits, "results")


def test_a_grid_sweeps_report_has_sliders_over_its_points_offline(open_report, small_farm, tmp_path):
    shifts = ["07:00-19:00", "06:00-20:00"]
    grid = {"vessels.ctv.count": [3, 1, 2], "technicians.shift": shifts, "name": ["</script><img src=x>"]}
    result = windkeep.sweep(small_farm, parameters=grid, workers=1)
    page = open_report(result.report(tmp_path / "sweep.html"))
    for point in result.to_json()["points"]:
        count, shift, _ = point["parameters"].values()
        page.get_by_label("Number of vessels (ctv)").fill(str(count - 1))
        page.get_by_label("Shift", exact=True).fill(str(shifts.index(shift)))
        assert page.locator(".controls .field b").all_inner_texts() == [str(count), shift, *grid["name"]]
        availability, cost, *_ = page.locator(".controls .figures b").all_inner_texts()
        assert_shows(availability, 100 * point["metrics"]["availability_time"]["mean"])
        assert_shows(cost, point["metrics"]["cost_per_year"]["mean"])
        if (count, shift) != (1, shifts[0]):
            assert_shows(page.inner_text(".controls .gain b"), point["gain_per_year"]["mean"])
            assert page.get_attribute(".controls .badge", "data-verdict") == point["verdict"]
    page.get_by_role("button", name="As it is").click()
    expect(page.locator(".controls h2")).to_have_text("The same as the farm as it is")
