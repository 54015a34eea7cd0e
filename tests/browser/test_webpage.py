"""The HTML reports in Chromium, offline and as wide as a phone. `make test-browser` runs this."""

import re
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from time import sleep

import pytest
from helpers import ROOT, case_of, run
from nbconvert import get_exporter
from playwright.sync_api import expect, sync_playwright

from axlelib.inputs.pack import pack
from axlelib.language import use_language
from axlelib.notebook import Exercises

pytestmark = pytest.mark.builds_reports


# All that a reader can see or hear. matplotlib leaves each label's words in a comment in the SVG.
READ = """within => {
    const seen = (selector) => [...document.querySelectorAll(selector)]
        .filter((element) => element.closest(within) && element.checkVisibility());
    const labels = seen("img").flatMap((image) => {
        const svg = new DOMParser().parseFromString(atob(image.src.split(",")[1]), "image/svg+xml");
        svg.querySelectorAll('[display="none"]').forEach((blanked) => blanked.remove());
        return [image.alt, ...svg.documentElement.outerHTML.match(/<!--.*?-->/g) ?? []];
    });
    const spoken = seen("[aria-label]").map((element) => element.ariaLabel);
    return [...seen(within).map((element) => element.innerText), ...labels, ...spoken].join(" ");
}"""
# These are in the working too, but nobody computes them: a constant, and data on two steels.
NOT_COMPUTED = {"0.814", "4340", "373"}
BLOCK_STORAGE = """Object.defineProperty(window, "localStorage", {
    get() { throw new DOMException("denied", "SecurityError"); },
})"""


def numbers_in(page, within):
    """The numbers of three or more figures. Shorter ones would match by chance."""
    found = re.findall(r"\d+(?:\.\d+)?", page.evaluate(READ, within).replace(",", "."))
    return {number for number in found if len(number.replace(".", "").strip("0")) >= 3}


def settle(page):
    """Wait for the frames in which the page fits its tables."""
    for _frame in range(3):
        page.evaluate("new Promise(requestAnimationFrame)")


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    for language in "en", "id":
        flags = "--format", "html", "--lang", language, "--out", language
        run("axlelib", "report", *flags, cwd=folder, check=True)
    return folder


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            ignore_default_args=["--disable-back-forward-cache"],  # which a reader's browser has
        )


@pytest.fixture
def opened(browser, reports):
    troubles, contexts = [], []

    def page_of(name, language="en", width=360, first="", **options):
        size = {"width": width, "height": 740}
        contexts.append(browser.new_context(viewport=size, offline=True, **options))
        page = contexts[-1].new_page()
        if first:
            page.add_init_script(first)
        page.on("pageerror", troubles.append)
        page.on("requestfailed", troubles.append)
        page.goto((reports / language / f"{name}.html").as_uri())
        return page

    yield page_of
    for context in contexts:
        context.close()
    assert troubles == []


@pytest.fixture(scope="module", params=pack())
def name(request):
    return request.param


@pytest.fixture(scope="module", params=["en", "id"])
def language(request):
    return request.param


@pytest.fixture(scope="module")
def loaded(browser, reports, name, language):
    page, troubles = browser.new_page(viewport={"width": 360, "height": 740}, offline=True), []
    page.on("pageerror", troubles.append)
    page.on("requestfailed", troubles.append)
    page.goto((reports / language / f"{name}.html").as_uri())
    yield page
    page.close()
    assert troubles == []


@pytest.fixture
def page(loaded):
    """Each report in each language, with its results shown. Loading is slow, so tests share it."""
    loaded.locator("nav input").evaluate("toggle => toggle.checked && toggle.click()")
    return loaded


def test_the_page_never_scrolls_sideways(page, name):
    page.locator("summary").first.click()
    expect(page.get_by_role("slider")).to_have_count(0 if name == "your_shaft" else 1)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize(
    "language, words",
    [("en", ["526.45", "17110", "1.968", "not safe"]), ("id", ["1,968", "tidak aman"])],
)
def test_the_slider_by_keyboard(opened, language, words):
    page = opened("vario_110", language)
    assert page.locator(".ring").count() == 0  # It would cover the label of the report's own dot.
    page.get_by_role("slider").press("ArrowRight")
    before = page.locator(".ring").bounding_box()["x"]
    for _ in range(9):
        page.get_by_role("slider").press("ArrowRight")
    moved, own = (page.locator(f".panel td:nth-child({n})").all_inner_texts() for n in (2, 3))
    assert all(word in " ".join(moved) for word in words) and own[0] == "80\u00a0kg"
    chart = page.locator(".chart").bounding_box()["width"] * 298 / 450  # from 0 to 150 kg
    assert page.locator(".ring").bounding_box()["x"] - before == pytest.approx(
        chart * 0.06, abs=0.5
    )


@pytest.mark.parametrize("language", ["en", "id"])
def test_each_box_answers_as_the_notebook_does(opened, language):
    page = opened("vario_110", language)
    use_language(language)
    ask = ["side_load", "stress", "centred_hub", "centre_of_mass"]
    exercises = Exercises(case_of("vario_110"), 25, ask, box_at_mm=320)
    typings = [
        "338,9",
        "339 N",
        "341",
        "340.7",
        "0,339 kN",
        "-339",
        "677.9",
        "34.6 kg",
        "247",
        "0",
        "22031",
    ]
    typings += [
        "22.031",
        "22,03 Nm",
        "22,03",
        "M = −2,2×10⁴ N·mm",
        "2.2e4",
        "22 031",
        "18641",
        "1 2",
    ]
    typings += ["± 338,9 N", "W3 = W4 = 338,9 N ↑", "677,9/2 = 338,9", "=677,9/2", "677,9 x 0,5 N"]
    typings += ["338,9 N ≈ 339 N", "339 atau 400", "339, 400", "339 lbf", "400 N ↑", "2,2 e4"]
    typings += [
        "\u201022031",
        "224,4 MPa > 171,5 (tidak aman)",
        "22,03 N.m di D",
        "339 constructor",
    ]
    typings += [
        "σ = 224,4",
        "224 N/mm²",
        "226",
        "1795",
        "lots",
        "224 constructor",
        "1.2.3",
        "215 277",
        "2,27",
        "933,7 mm",
        "0,934 m",
        "339,3",
        "1,936",
        "1.936",
        "22,031",
        "337",
        "337,1",
    ]
    for number, form in enumerate(page.locator("form").all(), start=1):
        for typed in typings:
            form.get_by_role("textbox").fill(typed)
            form.get_by_role("textbox").press("Enter")
            wanted = str(exercises.check(number, typed)).replace("**", "")
            assert form.locator("p").inner_text() == wanted, (number, typed)
    assert number == 4


def test_no_computed_number_is_left_in_view(page, name):
    page.locator("main > details").evaluate_all("all => all.forEach(one => one.open = true)")
    given = numbers_in(page, "main > :is(.scrolls, figure, h1, .byline)") | NOT_COMPUTED
    given |= {"100", "110", "125", "135"} if name == "overview" else set()  # the vehicles' names
    computed = numbers_in(page, ".result, main > details") - given
    page.get_by_role("switch").press("Space")
    assert len(computed) > 15
    assert computed & numbers_in(page, "main") == set()


@pytest.mark.parametrize(
    "name, words",
    [
        ("vario_110", "enough for a dynamic load"),
        ("your_shaft", "safe in strength"),
        ("your_shaft", "A negative reaction"),
        ("supra_x_100", "turn a pass into a failure"),
        ("jupiter_mx_135", "the peak is between them"),
        ("beat_110", "the same diameter has to come back"),
        ("overview", "We found no slip"),
    ],
)
def test_no_sentence_gives_a_result_away(opened, name, words):
    page = opened(name)
    assert words in page.evaluate(READ, "main")
    page.get_by_role("switch").check()
    assert words not in page.evaluate(READ, "main")


def test_each_button_opens_one_result_that_it_names(page, language):
    always = "main :is(h2, h3, form), main > :is(.scrolls, figure), .exercises li"
    before = page.locator(always).filter(visible=True).count()
    page.get_by_role("switch").check()
    assert page.locator(always).filter(visible=True).count() == before
    assert page.get_by_role("slider").count() == 0
    buttons = page.locator(".uncover:visible")
    texts = buttons.all_text_contents()
    assert len({*texts}) == len(texts) > 5
    assert all(text.startswith("Show: " if language == "en" else "Tampilkan: ") for text in texts)
    assert page.evaluate(
        """[...document.querySelectorAll(".result:has(.uncover)")]
            .every(result => result.dataset.part in names)"""
    )
    left = buttons.evaluate_all(
        """all => all.map(button => {
            button.click();
            return all.filter(other => other.checkVisibility()).length;
        })"""
    )
    assert left == [*reversed(range(len(texts)))]


def test_a_free_body_has_symbols_only_until_it_is_opened(opened):
    page = opened("vario_110")
    page.get_by_role("switch").press("Space")
    expect(page.get_by_role("img", name="A motorcycle from the side")).to_be_visible()
    assert "1273" in numbers_in(page, ".blanked") and "494.11" not in numbers_in(page, "main")
    page.get_by_role("button", name="The forces on the motorcycle").press("Enter")
    assert "494.11" in numbers_in(page, ":focus")
    assert "494.11" not in page.locator("main").inner_text()


def test_a_step_opens_one_equation_at_a_time_and_prints_whole(opened):
    page = opened("vario_110")
    page.get_by_role("switch").press("Space")
    page.get_by_role("button", name="The weights").press("Enter")
    assert "973.14" in page.locator(":focus").inner_text()
    assert "494.11" not in page.locator("main").inner_text()
    page.emulate_media(media="print")
    shown = page.locator("main").inner_text()
    assert "494.11" in shown and "Show:" not in shown and "Slider" not in shown
    assert page.locator("img:visible").count() == 7


@pytest.mark.parametrize("first", ["", BLOCK_STORAGE], ids=["stored", "blocked"])
@pytest.mark.parametrize("returning", ["reload", "back"])
def test_what_the_reader_did_is_kept(opened, returning, first):
    page = opened("vario_110", first=first)
    page.get_by_role("switch").check()
    page.get_by_role("button", name="The chart and slider").click()
    for _ in range(10):
        page.get_by_role("slider").press("ArrowRight")
    boxes = page.get_by_role("textbox")
    boxes.nth(0).fill("338,9")
    boxes.nth(0).press("Enter")
    boxes.nth(1).fill("<b>22")
    if returning == "reload":
        page.locator("summary").first.click()
        page.get_by_role("link", name="Conclusion").click()
        settle(page)
        page.reload()
    else:
        page.get_by_role("link", name="The overview").click()
        expect(page.get_by_role("switch")).not_to_be_checked()
        page.go_back()
    expect(page.get_by_role("switch")).to_be_checked()
    expect(page.get_by_role("button", name="The verdict")).to_be_visible()
    expect(page.get_by_role("slider")).to_have_value("90")
    expect(page.locator(".panel")).to_contain_text("1.968")
    assert [box.input_value() for box in boxes.all()] == ["338,9", "<b>22", "", ""]
    assert page.locator("form p").all_inner_texts() == ["Right.", "", "", ""]


def test_answers_belong_to_one_report_and_its_inputs(opened, reports):
    flags = "--format", "html", "--set", "passenger_mass_kg=60", "--out", "lighter"
    run("axlelib", "report", "vario_110", *flags, cwd=reports, check=True)
    page = opened("vario_110")
    page.get_by_role("textbox").first.fill("338,9")
    for other, typed in ("en/beat_110", ""), ("en/vario_110", "338,9"), ("lighter/vario_110", ""):
        page.goto((reports / f"{other}.html").as_uri())
        expect(page.get_by_role("textbox").first).to_have_value(typed)
    assert page.get_by_role("link", name="The overview").count() == 0  # It was made alone.


def test_the_reports_and_the_overview_link_to_each_other(page, name):
    links = page.locator('nav a[href$=".html"]')
    wanted = {*pack()} - {name} if name == "overview" else {"overview"}
    assert {link.get_attribute("href").removesuffix(".html") for link in links.all()} == wanted


@pytest.mark.parametrize("name", ["supra_x_100", "your_shaft"])
def test_tab_reaches_every_control(opened, name):
    page = opened(name)
    page.get_by_role("switch").press("Space")
    settle(page)
    controls = page.locator(":is(input, button, summary, a, .frame):visible")
    count = controls.evaluate_all(
        """all => {
            window.unreached = new Set(all.filter(one => one !== document.activeElement));
            addEventListener("focusin", event => unreached.delete(event.target));
            return all.length;
        }"""
    )
    for _ in range(count + 5):
        page.keyboard.press("Tab")
    assert page.evaluate("[...unreached].map(one => one.outerHTML.slice(0, 80))") == []


@pytest.mark.parametrize("width", [360, 1200])
def test_the_keyboard_enlarges_a_figure(opened, width):
    figure = opened("vario_110", width=width).get_by_role("button", name="A motorcycle from")
    picture = figure.get_by_role("img")
    before = picture.bounding_box()["width"]
    for key, is_larger in ("Enter", True), ("Escape", False), ("Space", True), ("Enter", False):
        figure.press(key)
        assert (picture.bounding_box()["width"] > 1.5 * before) == is_larger


def test_equations_keep_clear_of_their_numbers(opened, reports):
    numbered = ROOT / "tests" / "released" / "ba3adb4" / "notebooks" / "supra_x_100.ipynb"
    content = get_exporter("axlelib_html")().from_filename(str(numbered))[0]
    (reports / "en" / "numbered.html").write_bytes(content)
    page = opened("numbered")
    gaps = page.evaluate(
        """[...document.querySelectorAll("mtext")]
            .filter(text => /^\\(\\d+\\)$/.test(text.textContent) && text.checkVisibility())
            .map(text => {
                const number = text.getBoundingClientRect();
                const ends = [...text.closest("p").querySelectorAll(".wrapped :is(mn, mi, mtext)")]
                    .filter(other => other !== text).map(other => other.getBoundingClientRect())
                    .filter(box => box.bottom > number.top && box.top < number.bottom);
                const gap = number.left - Math.max(0, ...ends.map(box => box.right));
                return number.right <= innerWidth ? gap : 0;
            })"""
    )
    assert min(gaps) >= 16


def test_every_cell_of_every_table_is_in_view(page):
    settle(page)
    out_of_view = page.evaluate(
        """[...document.querySelectorAll("td")].filter(cell => !cell.checkVisibility()
            || cell.getBoundingClientRect().right > innerWidth).map(cell => cell.textContent)"""
    )
    assert out_of_view == []


def test_every_exercise_names_likely_slips(page):
    questions = page.evaluate("exercises.flat()")
    for form, question in zip(page.locator("form").all(), questions, strict=True):
        named = set()
        for low, high, _sentence in question["slips"]:
            form.get_by_role("textbox").fill(f"{(low + high) / 2:.5e}")
            form.get_by_role("textbox").press("Enter")
            named.add(form.locator("p").inner_text())
        assert named & {slip[2].replace("**", "") for slip in question["slips"]}


def test_a_table_that_starts_hidden_fits_once_it_is_opened(opened):
    page = opened("vario_110")
    page.get_by_role("switch").check()
    page.reload()
    page.get_by_role("button", name="The results for other passengers").click()
    expect(page.locator(":focus td").nth(4)).to_be_in_viewport(ratio=1)


def test_without_a_script_it_is_the_whole_report(opened):
    page = opened("vario_110", java_script_enabled=False)
    assert page.locator("input, button").count() == 0 and page.locator("figure").count() == 7
    page.locator("summary").first.click()
    page.locator("nav").get_by_role("link", name="Conclusion").click()
    expect(page.get_by_role("heading", name="Conclusion")).to_be_in_viewport()


def test_no_formula_is_smaller_than_14_px(page):
    sizes = page.evaluate(
        """[...document.querySelectorAll("main math")].filter(formula => formula.checkVisibility())
            .map(formula => parseFloat(getComputedStyle(formula).fontSize))"""
    )
    assert min(sizes, default=14) >= 14


def test_a_tap_enlarges_a_figure(opened):
    picture = opened("vario_110").locator("figure img:visible").nth(2)
    before = picture.bounding_box()["width"]
    picture.click()
    assert picture.bounding_box()["width"] > 1.5 * before
    assert picture.page.get_by_text("Tap the figure to shrink it.").count() == 1


def test_the_answers_stay_hidden_until_asked_for(opened):
    page = opened("vario_110")
    assert "933.7" not in page.locator("main").inner_text()
    page.locator("summary").last.click()
    assert "933.7" in page.locator("main").inner_text()


def follow_the_contents(page):
    page.locator("summary").first.click()
    page.get_by_role("link", name="Conclusion").click()
    settle(page)


def test_another_tab_erases_no_answer(opened):
    first = opened("vario_110")
    second = first.context.new_page()
    second.goto(first.url)
    first.get_by_role("textbox").nth(0).fill("338,9")
    expect(second.get_by_role("textbox").nth(0)).to_have_value("338,9")
    follow_the_contents(second)
    second.get_by_role("textbox").nth(1).fill("22")
    second.get_by_role("switch").check()
    first.reload()
    assert [box.input_value() for box in first.get_by_role("textbox").all()[:2]] == ["338,9", "22"]


def test_a_page_that_back_wakes_erases_no_answer(browser, reports):
    """A browser keeps no local file for Back, so the pages are served."""
    handler = partial(SimpleHTTPRequestHandler, directory=reports / "en")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, browser.new_page() as page:
        Thread(target=server.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{server.server_port}/vario_110.html")
        page.evaluate("window.wasHere = true")
        page.get_by_role("link", name="The overview").click()
        page.get_by_text("The other reports").click()
        page.get_by_role("link", name="vario_110").click()
        page.get_by_role("textbox").first.fill("338,9")
        session = page.context.new_cdp_session(page)  # Playwright loses track of a woken page.

        def value_of(code):
            return session.send("Runtime.evaluate", {"expression": code})["result"].get("value")

        value_of("history.go(-2)")
        assert any(sleep(0.1) or value_of("window.wasHere") for _try in range(50))
        value_of("location.hash = 'conclusion'")
        sleep(0.2)
        assert value_of("document.querySelector('form input').value") == "338,9"
        assert "338,9" in value_of("localStorage.getItem(storageKey)")
        server.shutdown()


@pytest.mark.parametrize(
    "name, shown, hidden",
    [
        ("The forces of pulley", "1989.44", "2652.58"),
        ("The forces of gear", "2652.58", "1989.44"),
        ("The safety factor against yield", "2.991", "46.68"),
    ],
)
def test_a_button_opens_just_what_it_names(opened, name, shown, hidden):
    page = opened("your_shaft")
    page.get_by_role("switch").check()
    page.get_by_role("button", name=name).click()
    text = page.locator("main").inner_text()
    assert shown in text and hidden not in text


def test_a_double_tap_opens_one_result(opened):
    page = opened("vario_110", has_touch=True)
    page.get_by_role("switch").check()
    buttons = page.locator(".uncover:visible")
    for name in "The forces on the motorcycle", "The load on each side":
        before = buttons.count()
        page.get_by_role("button", name=name).dblclick()
        assert buttons.count() == before - 1 and page.locator(".enlarged").count() == 0


def test_what_is_cut_off_says_that_it_scrolls(page):
    settle(page)
    unsigned = page.evaluate(
        """[...document.querySelectorAll(".scrolls, .wrapped, pre, math[display=block]")]
            .filter(one => one.checkVisibility() && one.scrollWidth > one.clientWidth + 1)
            .filter(one => !one.nextElementSibling?.matches(".goes-on")).length"""
    )
    assert unsigned == 0
