"""Parse the command line, run the command, and turn errors into exit codes."""

import gc
import io
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Sequence
from pathlib import Path

from refill.cli import commands
from refill.model.checks import InputError, checked_number

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run `refill` with these arguments, by default the command line's. Returns the exit code."""
    if arguments is None:  # the process is ours and short: collecting garbage only delays it
        gc.freeze()
        gc.set_threshold(100_000)
    options = vars(_parser().parse_args(arguments))
    command = options.pop("command")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has every letter
    try:
        print(command(**options), flush=True)
    except InputError as error:
        print(f"refill: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exiting flushes again
        return PIPE_CLOSED
    return 0


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="refill",
        description="Plan the production and shipments of items that share one machine.",
        epilog="To begin: refill template items.xlsx, edit it, then refill solve items.xlsx.",
    )
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(command: Callable[..., str]) -> Callable[..., object]:
        about = command.__doc__
        subparser = subparsers.add_parser(command.__name__, help=about, description=about)
        subparser.set_defaults(command=command)
        return subparser.add_argument

    option = add(commands.solve)
    option("file", type=Path, metavar="FILE", help="the item table, as CSV or .xlsx")
    option(
        "--expedite",
        type=_number("rate_increase"),
        metavar="A",
        help="raise every item's rates by A (0.5 is 50%%), setup cost by A/5, unit costs by A/2",
    )
    option("--shipments", type=_number("shipments"), metavar="N", help="fix the shipments per lot")
    option("--cycle-time", type=_number("cycle_time"), metavar="T", help="fix the cycle's length")
    option("--json", action="store_true", dest="as_json", help="print JSON, in full precision")
    option("--output", type=Path, metavar="FILE", help="write the plan as .csv or .xlsx")
    option("--plot", type=Path, metavar="FILE", help="draw the plan as .png, .svg or .pdf")

    option = add(commands.template)
    option("file", type=Path, metavar="FILE", help="a new .csv or .xlsx file")

    option = add(commands.assign)
    option("class_list", type=Path, metavar="CLASS_LIST", help="CSV or .xlsx with a column `id`")
    option("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    return parser


def _number(name: str) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            return checked_number(name, float(text))
        except InputError as error:
            raise ArgumentTypeError(str(error)) from None
        except ValueError:
            raise ArgumentTypeError(f"{text!r} is not a number: write it like 2 or 0.5.") from None

    return parse
