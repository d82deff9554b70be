"""The program's commands and flags. They are read from its completion script for fish, which has a
line for each, and is made from the same tables as the parser and the help."""
import re
import subprocess
from typing import NamedTuple

import harness


class Flag(NamedTuple):
    name: str
    alias: str
    takes_value: bool
    choices: list[str]


class Command(NamedTuple):
    words: list[str]  # what its first argument may be, besides a file
    flags: list[Flag]


def commands() -> dict[str, Command]:
    script = subprocess.check_output([harness.RASTRUM, "manual", "fish"], encoding="utf-8")
    found = {name: Command(words.split(), [])
             for name, words in re.findall(r"= (\w+)' -a '(.*)'", script)}
    for command, name, alias, value, choices in re.findall(
            r"= (\w+)' -l (\S+)(?: -s (\S))?( -r| -x -a '([^']*)')? -d ", script):
        found[command].flags.append(
            Flag(f"--{name}", alias and f"-{alias}", bool(value), choices.split()))
    return found


def built_in() -> dict[str, list[str]]:
    """The names of what is built into the program, going by its source."""
    def stems(pattern: str) -> list[str]:
        return sorted(file.stem for file in harness.SOURCE.glob(pattern))

    return {"demos": stems("assets/demos/*.json"),
            "lessons": [name.split("-", 1)[1] for name in stems("assets/lessons/*.json")],
            "labs": sorted(file.parent.name for file in harness.SOURCE.glob("assets/labs/*/lab.h")),
            "shaders": stems("shaders_c/*.c")}
