"""The `sstdma` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command, which handles Ctrl+C itself."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
