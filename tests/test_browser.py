"""memo.html in real Chromium."""

import shutil

from playwright.sync_api import expect, sync_playwright


def test_clicking_a_symbol_shows_its_origin_and_lights_up_what_depends_on_it(built, tmp_path):
    alone = shutil.copy(built("van") / "memo.html", tmp_path / "alone.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_context(offline=True).new_page()
        fetched, errors = [], []
        page.on("request", lambda request: fetched.append(request.url))
        page.on("pageerror", errors.append)
        page.goto(alone.as_uri())
        panel = page.locator("#inspector")
        expect(panel).to_be_hidden()

        page.locator('[id="eq-5.1"] text[data-id="torque.design"]').first.click()
        expect(panel).to_contain_text("336.6")
        expect(page.locator('[id="eq-8.1"]')).to_contain_class("affected")
        expect(page.locator('[id="check-wear.safety_factor"]')).to_contain_class("affected")
        expect(page.locator('[id="eq-1.1"]')).not_to_contain_class("affected")

        panel.get_by_role("link", name="(3.1)").click()
        expect(page.locator('[id="eq-3.1"]')).to_be_in_viewport()
        panel.get_by_text("safety factor").click()
        expect(panel).to_contain_text("van.yaml:")
        page.keyboard.press("Escape")
        expect(page.locator(".affected")).to_have_count(0)

        assert page.evaluate(
            "[...document.fonts].some(font => font.family.includes('Math') && font.status == 'loaded')"
        )
        assert [url for url in fetched if not url.startswith("data:")] == [alone.as_uri()]
        assert not errors
