"""The command that opens the live page."""

import sys
from typing import Annotated

import typer

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import Source, flag


def view(
    source: Source,
    port: Annotated[
        int, typer.Option(metavar="N", help="The port [any free one].", show_default=False)
    ] = 0,
    no_browser: Annotated[bool, flag("--no-browser", "Only print the address.")] = False,
) -> None:
    """A live page that follows the file, with sliders."""
    with hg.view(source, port=port, browser=not no_browser) as page:
        print(page.url, flush=True)
        print("Open that address on this machine. Ctrl-C stops the page.", file=sys.stderr)
        page.wait()


COMMANDS = (Command(view, Job.START),)
