import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def book(build_of):
    return build_of("A4") / "book"


@pytest.fixture(scope="module")
def visit():
    """Opens a page from the disk, offline. A script's error or a file that fails to load fails the test."""
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not found:
        pytest.skip("there is no Chromium on the PATH")
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found)

        def open_page(path, width=1100, **options):
            page = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
            page.on("pageerror", faults.append)
            page.on("requestfailed", lambda request: faults.append(request.url))
            page.goto(path.as_uri())
            return page

        yield open_page
    assert faults == []
