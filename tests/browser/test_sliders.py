"""The explorers on the site, opened from a file: no kernel and no server."""

import pytest
from explorer_numbers import CHAPTERS, expected, shown
from playwright.sync_api import expect

import refill

EXAMPLE = refill.paper.example()


@pytest.fixture(params=CHAPTERS)
def name(request):
    return request.param


@pytest.fixture
def sliders(name):
    return getattr(refill.explore, name)(EXAMPLE).explorer.sliders


@pytest.fixture
def address(name, site):
    return (site / f"{CHAPTERS[name]}.html").as_uri()


@pytest.fixture
def explorer(address, open_page):
    page = open_page(address)
    expect(page.locator(".refill-explorer input").last).to_be_enabled()
    yield page.locator(".refill-explorer")
    assert page.faults == []
    page.close()


def check(explorer, name, sliders, positions):
    values = [slider.values[at] for slider, at in zip(sliders, positions)]
    texts = [slider.texts[at] for slider, at in zip(sliders, positions)]
    assert shown(explorer.locator(".refill-view").inner_html()) == expected(name, EXAMPLE, values)
    assert explorer.locator(".refill-setting").all_text_contents() == texts


def test_the_keyboard_moves_each_slider_and_the_numbers_are_the_packages(explorer, name, sliders):
    positions = [slider.start for slider in sliders]
    keyboard = explorer.page.keyboard
    explorer.get_by_role("slider", name=sliders[0].label).focus()
    for index, slider in enumerate(sliders):
        last = len(slider.values) - 1
        for key, position in [("End", last), ("ArrowLeft", last - 1), ("Home", 0), ("ArrowUp", 1)]:
            keyboard.press(key)
            positions[index] = position
            check(explorer, name, sliders, positions)
            expect(explorer.locator(":focus")).to_have_attribute(
                "aria-valuetext", slider.texts[position]
            )
        keyboard.press("Tab")


def test_the_mouse_drags_a_slider(explorer, name, sliders):
    first = explorer.get_by_role("slider").first
    first.hover()
    mouse, box = explorer.page.mouse, first.bounding_box()
    mouse.down()
    mouse.move(box["x"], box["y"] + box["height"] / 2, steps=5)
    check(explorer, name, sliders, [0, *(slider.start for slider in sliders[1:])])


def test_a_move_redraws_at_once_on_the_same_axes(explorer):
    before, after = explorer.evaluate("""explorer => {
        const html = selector => [...explorer.querySelectorAll(selector)].map(e => e.outerHTML);
        const look = () => ({charts: html(".refill-chart"), axes: html(".refill-frame")});
        const before = look(), slider = explorer.querySelector("input");
        slider.stepDown();
        slider.dispatchEvent(new Event("input", {bubbles: true}));
        return [before, look()];
    }""")
    assert after["charts"] != before["charts"]
    assert after["axes"] == before["axes"] != []


def test_print_shows_the_first_setting(explorer, name, sliders):
    starts = [slider.start for slider in sliders]
    explorer.get_by_role("slider").first.press("Home")
    explorer.page.emulate_media(media="print")
    explorer.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(explorer.get_by_role("img").first).to_be_visible()
    check(explorer, name, sliders, starts)
    explorer.page.evaluate("dispatchEvent(new Event('afterprint'))")
    check(explorer, name, sliders, [0, *starts[1:]])


def test_without_javascript_the_first_setting_shows(address, open_page, name, sliders):
    page = open_page(address, java_script_enabled=False)
    explorer = page.locator(".refill-explorer")
    expect(explorer.get_by_role("img").first).to_be_visible()
    expect(explorer.get_by_role("slider").first).to_be_disabled()
    check(explorer, name, sliders, [slider.start for slider in sliders])
    page.close()
