"""The help window and the About window, through the keyboard."""
import re

import pytest


@pytest.fixture
def show(launch, build):
    return lambda *page: launch(build / "tests/ui/help/help-demo", *page)


def wait_for_page(app, title):
    def look():
        pages = [page for page in app.find_all("Help page")
                 if page.value.startswith(title + "\n") and page.has_state("visible")]
        return pages and pages[0]
    return app.wait_for(look, f"the page {title}")


def test_a_page_has_its_text_without_the_marks(show):
    app = show("files")
    text = wait_for_page(app, "Files you can open").value
    assert "\nLayouts\n" in text and "marginal-cli" in text
    assert not re.search(r"`|\]\(|##|\|---", text)


def test_a_link_leads_to_another_page_and_escape_closes(show):
    app = show("files")
    page = wait_for_page(app, "Files you can open")
    page.click()
    page.node.queryText().setCaretOffset(page.value.index(".marginal projects") + 1)
    app.key("Return")
    wait_for_page(app, "The project file")
    app.key("Escape")
    assert app.process.wait(20) == 0


def test_about_credits_the_note(show):
    show("about").find(re.compile("Svanberg.*On marginal allocation"))
