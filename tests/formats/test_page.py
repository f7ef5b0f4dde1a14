"""The page of a front, in Chromium."""

import shutil

import attrs
import numpy as np
import pytest

import paretowalk as pw
from tests.named import GOALS, NAMES, PROBLEMS, solved

playwright = pytest.importorskip("playwright.sync_api")

# Where a mark of the main trace is on the screen.
POSITION = """(mark) => {
  const plot = document.getElementById("plot"), box = plot.getBoundingClientRect();
  const { xaxis, yaxis } = plot._fullLayout, { x, y } = plot.data[1];
  return [box.left + xaxis._offset + xaxis.l2p(x[mark]),
    box.top + yaxis._offset + yaxis.l2p(y[mark])];
}"""


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium")):
        pytest.skip("there is no chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=["--enable-unsafe-swiftshader"])


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a result's page without a network. No error or request may come of it."""
    context, faults = browser.new_context(offline=True), []

    def opened(result):
        result.save(tmp_path / "front.html")
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda asked: asked.url.startswith("http") and faults.append(asked.url))
        page.goto((tmp_path / "front.html").as_uri())
        page.wait_for_selector("body[data-ready]")
        return page

    yield opened
    context.close()
    assert faults == []


def click_mark(page, mark):
    page.mouse.move(*page.evaluate(POSITION, mark))
    page.wait_for_selector("#plot[title]")
    page.mouse.down()
    page.mouse.up()


def downloaded(page, button):
    with page.expect_download() as download:
        page.click(button)
    return pw.read_result(download.value.path())


def test_two_plans_stand_side_by_side_in_the_user_s_own_text(opened):
    result = solved(PROBLEMS["qap"])
    page = opened(result)
    click_mark(page, 0)
    playwright.expect(page.locator("#plans thead")).to_contain_text("Plan 0")
    page.locator("#list tbody tr").last.click()
    rows = [text.split("\t") for text in page.locator("#plans tbody tr").all_inner_texts()]
    frame = result[[0, -1]].to_frame()
    assert rows[3:] == [[name, *frame[name]] for name in NAMES]
    assert GOALS[0] in page.locator(".xtitle").text_content()
    assert page.locator("main b").count() == 0
    assert downloaded(page, "#download-compared").to_frame().equals(frame)


def test_limits_follow_each_objective_s_direction(opened):
    result = solved(PROBLEMS["bits"])
    least, most = sorted(result.objectives[:, 0])[2], sorted(result.objectives[:, 1])[-3]
    expected = result[(result.objectives[:, 0] >= least) & (result.objectives[:, 1] <= most)]
    page = opened(result)
    page.fill("#limit-0", str(least))
    page.fill("#limit-1", str(most))
    playwright.expect(page.locator("#count")).to_have_text(
        f"{len(expected)} of {len(result)} plans"
    )
    again = downloaded(page, "#download-shown")
    assert again.to_frame().equals(expected.to_frame())
    assert again.maximise == (True, False)


@pytest.mark.parametrize(("objectives", "points"), [(1, 1), (3, 50), (5, 50), (2, 20_000)])
def test_a_click_finds_its_plan_in_any_plot(opened, objectives, points):
    rng = np.random.default_rng(0)
    values = rng.random((points, objectives))
    # Apart from all the others, so that no neighbour takes the click.
    values[-1] = -1
    result = attrs.evolve(
        solved(pw.QAP.generate(9, objectives=objectives)),
        objectives=values,
        solutions=rng.random((points, 9)).argsort(axis=1),
    )
    page = opened(result)
    marks_per_plan = 1 if objectives in (2, 3) else objectives + 1
    click_mark(page, (points - 1) * marks_per_plan)
    playwright.expect(page.locator("#plans thead")).to_contain_text(f"Plan {points - 1}")


def test_an_empty_front_has_a_page(opened):
    assert opened(solved(PROBLEMS["tsp"])[[]]).inner_text("#count") == "0 of 0 plans"
