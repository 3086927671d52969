"""The command tree. Each command imports the library only when it runs, so that --help stays quick."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option, Typer

from mechkit import __version__
from mechkit.errors import InputError
from mechkit.kinds import KINDS, example_of

from .kind_commands import commands_of
from .options import Units, with_output
from .streams import say, to_standard_output
from .study_commands import COMMANDS

Kind = Annotated[str, Argument(metavar="KIND", help=", ".join(KINDS), show_default=False)]


def build_app(arguments: Sequence[str]) -> Typer:
    """typer inspects every command that it is given, so it gets only the one named, where there is one."""
    app = _group("Machine design from short YAML files. Start with `mechkit new KIND FILE`.")
    app.callback()(_root)
    commands: dict[str, Callable[..., None]] = {**COMMANDS, "new": new, "schema": schema}
    wanted = [name for name in arguments[:1] if name in commands or name in KINDS]
    for name in wanted or [*KINDS, *commands]:
        if name in KINDS:
            app.add_typer(_kind_group(name), name=name)
        else:
            app.command(name)(with_output(commands[name]) if name in COMMANDS else commands[name])
    return app


def _group(help: str) -> Typer:
    return Typer(
        help=help,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def _show_version(asked: bool) -> None:
    if asked:
        to_standard_output(lambda stream: stream.write(f"mechkit {__version__}\n".encode()))
        raise typer.Exit


def _root(
    version: Annotated[
        bool, Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    pass


def _kind_group(kind: str) -> Typer:
    group = _group(KINDS[kind])
    for name, command in commands_of(kind).items():
        group.command(name)(with_output(command))
    return group


def new(
    kind: Kind,
    file: Annotated[str | None, Argument(metavar="[FILE]", help="Without it, the starter is printed.")] = None,
    units: Annotated[Units, Option(help="The units that it is written in.", case_sensitive=False)] = Units.metric,
) -> None:
    """Write a commented starter that runs as it is."""

    starter = example_of(_known(kind) + "-inch" * (units == Units.inch)).read_bytes()
    if file in (None, "-"):
        to_standard_output(lambda stream: stream.write(starter))
        return
    try:
        Path(file).parent.mkdir(parents=True, exist_ok=True)
        with open(file, "xb") as stream:
            stream.write(starter)
    except OSError as error:
        reason = (
            "exists already; choose another name" if Path(file).exists() else f"cannot be written: {error.strerror}"
        )
        raise InputError(f"{file}: {reason}") from None
    say(f"wrote {file}; next: mechkit run {file}")


def schema(kind: Kind) -> None:
    """Describe every key of a kind, as a JSON Schema."""
    import json

    from mechkit.inputs.schema import json_schema

    text = json.dumps(json_schema(_known(kind)), indent=2, ensure_ascii=False) + "\n"
    to_standard_output(lambda stream: stream.write(text.encode()))


def _known(kind: str) -> str:
    from mechkit.inputs.spelling import canonical, offer

    if canonical(kind) not in KINDS:
        raise InputError(f"there is no kind '{kind}'; {offer(kind, KINDS)}")
    return canonical(kind)
