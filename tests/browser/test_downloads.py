"""The files that a reader can take from the site."""

import io
import subprocess
import sys

import pandas as pd
import pytest
from building import PAGES, ROOT

import refill

NOTEBOOKS = [name for name in PAGES if (ROOT / f"{name}.ipynb").exists()]


def test_the_ledger_downloads(site, server, open_page):
    link = 'href="ledger.csv"'
    report = next(name for name in PAGES if link in (site / f"{name}.html").read_text("utf-8"))
    page = open_page(f"{server}/{report}.html")
    with page.expect_download() as download:
        page.locator(f"a[{link}]").first.click()
    content = download.value.path().read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    table, ledger = pd.read_csv(io.BytesIO(content)), refill.paper.ledger()
    assert (list(table.columns), len(table)) == (list(ledger.columns), len(ledger))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_downloaded_notebook_runs_in_an_empty_folder(name, server, open_page, tmp_path):
    page = open_page(f"{server}/{name}.html")
    page.locator(".dropdown-download-buttons > button").click()
    link = page.locator(".btn-download-source-button").get_attribute("href")
    (tmp_path / "chapter.ipynb").write_bytes(page.request.get(f"{server}/book/{link}").body())
    page.close()
    command = [sys.executable, "-c", "from nbclient.cli import main; main()", "chapter.ipynb"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
