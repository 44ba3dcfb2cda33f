"""A clean build of the book, and of as many notebooks that only import the libraries."""

import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]
IMPORTS = "import ipywidgets, matplotlib.pyplot, numpy, pandas"


def build(source: Path) -> None:
    with tempfile.TemporaryDirectory() as output:
        builder = Path(sys.executable).with_name("jupyter-book")
        command = [builder, "build", source, "--path-output", output, "--warningiserror"]
        subprocess.run(command, check=True, capture_output=True)


def build_ours() -> None:
    build(ROOT)


def build_empty() -> None:
    names = [path.stem for path in ROOT.glob("book/*.ipynb")]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            cells = [nbformat.v4.new_markdown_cell(f"# {name}"), nbformat.v4.new_code_cell(IMPORTS)]
            notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
            nbformat.write(notebook, Path(folder, f"{name}.ipynb"))
        chapters = "".join(f"- file: {name}\n" for name in names[1:])
        Path(folder, "_toc.yml").write_text(
            f"format: jb-book\nroot: {names[0]}\nchapters:\n{chapters}"
        )
        Path(folder, "_config.yml").write_text("execute:\n  execute_notebooks: force\n")
        build(Path(folder))
