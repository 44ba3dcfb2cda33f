"""What each command does. Each returns the text to print."""

import io
import sys
import warnings
from pathlib import Path

from refill.cli.report import plan_json, plan_text
from refill.files import read_items, write_items
from refill.files.faults import about
from refill.files.saving import replace
from refill.files.writing import TABLE_SUFFIXES, plan_bytes, require_suffix
from refill.model.checks import InputError
from refill.model.plan import Plan, optimize
from refill.paper import example

PLOT_SUFFIXES = (".png", ".svg", ".pdf")


def solve(
    file: Path,
    expedite: float | None,
    shipments: int | None,
    cycle_time: float | None,
    as_json: bool,
    output: Path | None,
    plot: Path | None,
) -> str:
    """Print the cheapest plan for an item table."""
    for path, suffixes in ((output, TABLE_SUFFIXES), (plot, PLOT_SUFFIXES)):
        if path:
            with about(path):
                require_suffix(path, suffixes)
                if _same_file(path, file):
                    raise InputError("It is the item table, and was kept: choose another name.")
    system = read_items(file)
    with about(file):
        if expedite is not None:
            system = system.expedited(expedite)
        plan = optimize(system, shipments=shipments, cycle_time=cycle_time)
    contents = {}
    if output:
        contents[output] = plan_bytes(plan, output)
    if plot:
        contents[plot] = _picture(plan, plot)
    replace(contents)
    return plan_json(plan) if as_json else plan_text(plan)


def template(file: Path) -> str:
    """Write the published example, as an item table to edit."""
    write_items(example(), file)
    return f"Wrote the published example to {file}. Edit it, then give it to `refill solve`."


def assign(class_list: Path, folder: Path) -> str:
    """Write a problem for each student, and an answer key."""
    from refill.coursework.assignment import assign

    return assign(class_list, folder)


def _same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def _picture(plan: Plan, path: Path) -> bytes:
    from matplotlib import pyplot

    from refill.plots import overview

    pyplot.switch_backend("agg")  # needs no screen
    content = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:  # one for each letter the font lacks
        figure = overview(plan)
        figure.savefig(content, format=path.suffix[1:].lower(), dpi=150)
    pyplot.close(figure)
    if any("missing from font" in str(warning.message) for warning in caught):
        print(f"refill: {path}: Letters that the font lacks are drawn as boxes.", file=sys.stderr)
    return content.getvalue()
