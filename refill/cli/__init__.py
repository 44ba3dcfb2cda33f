"""The `refill` command."""

from refill.cli.arguments import main

__all__ = ["main"]
