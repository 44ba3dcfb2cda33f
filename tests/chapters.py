"""The chapters, loaded for the tests that read them."""

from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]
CHAPTERS = {path.stem: nbformat.read(path, 4).cells for path in sorted(ROOT.glob("book/*.ipynb"))}


def text(chapter, kind):
    return "\n\n".join(cell.source for cell in CHAPTERS[chapter] if cell.cell_type == kind)
