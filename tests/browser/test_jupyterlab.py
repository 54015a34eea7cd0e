"""A real JupyterLab in a real browser. `make test-browser` runs this; `make test` does not."""

import pytest
from helpers import pdf_text, run
from open_lab import notebook_in_lab
from playwright.sync_api import expect

pytestmark = pytest.mark.builds_reports


@pytest.fixture
def lab(tmp_path):
    run("axlelib", "init", tmp_path, cwd=tmp_path, check=True)
    with notebook_in_lab(tmp_path / "vario_110.ipynb") as page:
        yield page


def choose(page, *items):
    for item in items:
        page.locator(".lm-MenuBar-itemLabel, .lm-Menu-itemLabel").get_by_text(
            item, exact=True
        ).click()


def test_run_all_then_drag_the_slider(lab):
    choose(lab, "Run", "Run All Cells")
    lab.get_by_role("button", name="Table of Contents").or_(
        lab.get_by_role("tab", name="Table of Contents")
    ).click()
    lab.locator(".jp-TableOfContents").get_by_text("A heavier or lighter passenger").click()
    view = lab.locator(".widget-html-content")
    expect(view).to_contain_text("2.097", timeout=90_000)

    handle = lab.locator(".noUi-handle")
    handle.scroll_into_view_if_needed()
    handle.hover()
    height = view.bounding_box()["height"]
    lab.mouse.down()
    lab.mouse.move(1190, handle.bounding_box()["y"], steps=5)  # past the end, which is 250 kg
    lab.mouse.up()

    front_n = 9.8 * (99.3 * 308 + 250 * 420) / 1273
    expect(view).to_contain_text(f"{2.09693 * 494.114 / front_n:.4f}", timeout=30_000)
    expect(view).to_contain_text("the steel yields")
    assert f"{front_n / 2 * 65:.0f}" in view.locator("img").get_attribute("alt")
    assert view.bounding_box()["height"] == pytest.approx(height, abs=1)


def test_the_export_menu_makes_a_pdf(lab):
    with lab.expect_download(timeout=90_000) as download:
        choose(lab, "File", "Save and Export Notebook As")
        lab.locator(".lm-Menu-itemLabel").get_by_text("axlelib").filter(has_text="pdf").click()
    assert "2.097" in pdf_text(download.value.path())


def test_the_page_shows_no_markup_and_no_link_that_leads_nowhere(lab):
    expect(lab.locator(".jp-RenderedMarkdown h1")).to_contain_text("front axle of the Honda Vario")
    page = lab.locator(".jp-Notebook")
    expect(page).to_contain_text("The figure below shows the real parts", use_inner_text=True)
    expect(page).not_to_contain_text("<!--", use_inner_text=True)
    expect(page.locator("a[href*='#next-']")).to_have_count(0)
