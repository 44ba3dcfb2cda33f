"""Build a book the way `make book` does."""

import os
import subprocess
import sys
from pathlib import Path

from sphinx_external_toc.parsing import parse_toc_yaml

ROOT = Path(__file__).parents[1]
PAGES = list(parse_toc_yaml(ROOT / "_toc.yml"))


def build(source, output, **environment):
    """Write the site to output/_build/html, and return the finished process."""
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    return subprocess.run(
        [*command, source, "--path-output", output, "--all", "-W", "-n", "--keep-going"],
        env=os.environ | {"REFILL_REPOSITORY": ""} | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
