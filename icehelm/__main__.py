"""Starts the command, once it is sure that the command's own imports can work."""

import sys

from icehelm._hiding import hiding_problem


def main() -> None:
    if problem := hiding_problem("simulator"):
        print(problem, file=sys.stderr)
        sys.exit(2)  # cli.BAD_INPUT, which cannot be imported now
    from icehelm import cli

    cli.main()


if __name__ == "__main__":
    main()
