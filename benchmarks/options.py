"""The command line that the benchmarks share."""

import argparse


def parser_for(description: str | None, quick: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--quick", action="store_true", help=f"under a minute: {quick}")
    return parser


def add_engines(parser: argparse.ArgumentParser) -> argparse.ArgumentParser:
    parser.add_argument("engines", nargs="*", metavar="ENGINE", help="sqlite or postgres; both unless quick")
    return parser


def engines_in(arguments: argparse.Namespace) -> list[str]:
    return arguments.engines or (["sqlite"] if arguments.quick else ["sqlite", "postgres"])
