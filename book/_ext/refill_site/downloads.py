"""Files that the pages offer for download."""

import refill
from sphinx.application import Sphinx


def write_ledger(app: Sphinx, error: Exception | None) -> None:
    """Put the comparison with the paper beside the replication report."""
    if error is None:
        # Excel reads UTF-8 only after a byte order mark.
        refill.paper.ledger().to_csv(
            app.outdir / "book" / "ledger.csv", index=False, encoding="utf-8-sig"
        )
