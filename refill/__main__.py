"""`python -m refill` is the `refill` command."""

import sys

from refill.cli import main

if __name__ == "__main__":
    sys.exit(main())
