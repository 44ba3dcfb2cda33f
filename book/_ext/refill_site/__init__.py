"""The Sphinx extension that turns the chapters into the website."""

import os

from sphinx.application import Sphinx

from . import downloads, maths, outputs, repository, solutions


def setup(app: Sphinx) -> None:
    # The kernels inherit this, and only then does an explorer work out its every state.
    os.environ["REFILL_BUILDING_SITE"] = "1"
    app.connect("config-inited", repository.add_buttons)
    app.connect("config-inited", maths.use_local_mathjax)
    app.connect("doctree-read", maths.keep_as_written)
    app.connect("doctree-read", outputs.describe_figures)
    app.connect("doctree-read", outputs.drop_widget_state)
    app.connect("doctree-read", solutions.fold_code)
    app.connect("build-finished", maths.copy_mathjax)
    app.connect("build-finished", downloads.write_ledger)
