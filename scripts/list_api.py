"""Prints the library's binary interface on a 64-bit machine, one fact a line: each function's
type, each struct's size, each field's place, and each enumerator's value."""
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

INCLUDE = Path(__file__).resolve().parent.parent / "include"
HEADERS = "#include <rastrum/rastrum.h>\n#include <stdio.h>\n"


def gcc(source: str, *arguments: str) -> str:
    return subprocess.run(["gcc", "-I", str(INCLUDE), "-x", "c", "-", *arguments], input=source,
                          stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def field_names(body: str) -> Iterator[str]:
    body = re.sub(r"\{[^{}]*\}|\[[^\]]*\]", "", body)
    for declaration in body.split(";")[:-1]:
        callback = re.search(r"\(\*(\w+)\)", declaration)
        names = [callback[1]] if callback else re.findall(r"(\w+)\s*(?:,|$)", declaration.strip())
        yield from (name for name in names if name != "reserved")


def statements(code: str) -> Iterator[str]:
    """C that prints the facts about the structs and enums in `code`."""
    for name, body in re.findall(r"struct (rs_\w+) \{((?:[^{}]|\{[^{}]*\})*)\}", code):
        yield f'printf("{name}: %zu bytes\\n", sizeof(struct {name}));'
        for field in field_names(body):
            yield (f'printf("{name}.{field}: %zu bytes at %zu\\n", '
                   f"sizeof(((struct {name} *)0)->{field}), offsetof(struct {name}, {field}));")
    for body in re.findall(r"enum (?:\w+ )?\{([^}]*)\}", code):
        # A count grows when its list does.
        for name in re.findall(r"(?:^|,)\s*(RS_\w+)(?<!_COUNT)\b", body):
            yield f'printf("{name} = %d\\n", {name});'


def facts() -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        body = "\n".join(statements(gcc(HEADERS, "-E", "-P")))
        gcc(f"{HEADERS}int main(void) {{{body}}}", "-o", f"{folder}/list",
            "-aux-info", f"{folder}/prototypes")
        layouts = subprocess.check_output([f"{folder}/list"], text=True).splitlines()
        prototypes = Path(folder, "prototypes").read_text(encoding="utf-8")
    return sorted(re.findall(r"extern (.*\brs_\w+ \(.*);", prototypes)) + layouts


if __name__ == "__main__":
    print("\n".join(facts()))
