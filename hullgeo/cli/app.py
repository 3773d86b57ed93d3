"""The commands as one program, and the one line that bad input gets."""

from __future__ import annotations

import io
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import hullgeo as hg
from hullgeo.base.writing import DISK_FULL
from hullgeo.cli import build, hull, live, loads, outputs, studies
from hullgeo.cli.command import Command, Job
from hullgeo.subjects import declared

BAD_INPUT = 2
CLOSED_PIPE = 1  # as typer has it

_COMMANDS: list[Command] = [
    *(
        command
        for module in (outputs, live, loads, build, hull, studies)
        for command in module.COMMANDS
    ),
    *declared("commands"),
]


class _ByJob(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """List the commands by job, each with its whole description."""
        widest = max(map(len, self.commands))
        for job in Job:
            names = [command.name for command in _COMMANDS if command.job is job]
            with formatter.section(job.value):
                formatter.write_dl([(n.ljust(widest), self.commands[n].help or "") for n in names])


def _program(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """Hydrostatics, stability, drawings and meshes from one closed hull.

    FILE is a vessel file (.toml) or a bare hull file. Units are m, t and degrees; x runs forward,
    y to port and z up. A LIST is 1,2,5 or from:to:step, with the end included.
    """
    if version or context.invoked_subcommand is None:
        print(f"hullgeo {hg.__version__}" if version else context.get_help())
        raise typer.Exit


def _app_of(commands: Sequence[Command]) -> typer.Typer:
    # Plain help, because rich's takes longer to import than the rest of the program.
    made = typer.Typer(
        cls=_ByJob,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for command in commands:
        made.command(command.name)(command.callback)
    made.callback(invoke_without_command=True, subcommand_metavar="COMMAND FILE [OPTIONS]")(
        _program
    )
    return made


app = _app_of(_COMMANDS)


def _app_for(arguments: Sequence[str] | None) -> typer.Typer:
    """The program with only the command that is asked for, as typer is slow to prepare them all."""
    first = (sys.argv[1:] if arguments is None else arguments)[:1]
    named = [command for command in _COMMANDS if command.name in first]
    return _app_of(named) if named else app


def run(arguments: Sequence[str] | None, interrupted: Callable[[], bool]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console may lack m³ or a user's script
    try:
        program = _app_for(arguments)
        status = int(program(args=arguments, prog_name="hullgeo", standalone_mode=False) or 0)
        print(end="", flush=True)
        return status
    except BrokenPipeError:
        return CLOSED_PIPE
    except OSError as error:
        if error.errno not in DISK_FULL:
            raise
        place = error.filename or "the output"
        message = f"{place} cannot be written: {error.strerror}; free some space"
    except hg.HullgeoError as error:
        message = str(error)
    except typer.TyperException as error:
        message = f"{error.format_message().rstrip('.')}; see --help"
    except MemoryError:
        message = "there is not enough memory; use a coarser mesh or fewer values"
    if not interrupted():  # or a reader may have taken the interruption for a fault in its file
        with suppress(OSError):  # standard error may be on the same full disk
            print("error:", " ".join(message.split()), file=sys.stderr)
    return BAD_INPUT
