"""The library's interface on a 64-bit machine, one fact a line: each function's type, each struct's
size, each field's type and place, each constant's value, and the names that a shader may use."""
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import harness

INCLUDE = harness.SOURCE / "include"
HEADERS = "#include <rastrum/rastrum.h>\n#include <stdio.h>\n"
# These grow when their lists do.
COUNTS = ("RS_ISA_COUNT", "RS_PRESET_COUNT", "RS_SWITCH_COUNT", "RS_FATE_COUNT", "RS_VERDICT_COUNT")


def gcc(source: str, *arguments: str) -> str:
    return subprocess.run(["gcc", "-I", str(INCLUDE), "-x", "c", "-", *arguments], input=source,
                          stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def fields(body: str) -> Iterator[tuple[str, str]]:
    """The name and the type of each field, but for those that are reserved or internal."""
    body = " ".join(re.sub(r"\{[^{}]*\}|\[[^\]]*\]", "", body).split())
    for declaration in (text.strip() for text in body.split(";")[:-1]):
        callback = re.search(r"\(\*(\w+)\)", declaration)
        names = [callback[1]] if callback else re.findall(r"(\w+)\s*(?:,|$)", declaration)
        kind = re.sub(r" ?\w+(?=[,)])" if callback else r" ?\w+(,.*)?$", "", declaration)
        yield from ((name, kind) for name in names if name not in ("reserved", "internal"))


def structs(code: str) -> list[tuple[str, str]]:
    return re.findall(r"struct (\w+) \{((?:[^{}]|\{[^{}]*\})*)\}", code)


def statements(code: str) -> Iterator[str]:
    """C that prints the facts about the structs and constants in `code`."""
    for name, body in structs(code):
        if name.startswith("rs_"):
            yield f'printf("{name}: %zu bytes\\n", sizeof(struct {name}));'
            for field, kind in fields(body):
                yield (f'printf("{name}.{field}: %zu bytes at %zu, {kind}\\n", sizeof('
                       f"((struct {name} *)0)->{field}), offsetof(struct {name}, {field}));")
    constants = re.findall(r"#define (RS_(?!VERSION)\w+) (?:\d|\(-\d|\(RS_|UINT)", code)
    for body in re.findall(r"enum (?:\w+ )?\{([^}]*)\}", code):
        constants += re.findall(r"(?:^|,)\s*(RS_\w+)", body)
    for name in constants:
        if name not in COUNTS:
            yield f'printf("{name} = %lld\\n", (long long){name});'


def binary_interface() -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        body = "\n".join(statements(gcc(HEADERS, "-E", "-P") + gcc(HEADERS, "-E", "-dM")))
        gcc(f"{HEADERS}int main(void) {{{body}}}", "-o", f"{folder}/list",
            "-aux-info", f"{folder}/prototypes")
        layouts = subprocess.check_output([f"{folder}/list"], text=True).splitlines()
        prototypes = Path(folder, "prototypes").read_text(encoding="utf-8")
    return re.findall(r"(?:extern|static) (.*\brs_\w+ \([^;]*);", prototypes) + layouts


def shader_names() -> Iterator[str]:
    """Shaders are compiled where they run, so only their source has to keep working."""
    code = gcc("#include <rastrum/shader.h>\n", "-E", "-P")
    for name in re.findall(r"static inline (?:__attribute__\S+ )?\w+ (?!rs_)(\w+)\(", code):
        yield f"shader.h: {name}()"
    for name, body in structs(code):
        if name in ("vertex", "fragment", "surface_edge"):
            yield from (f"shader.h: {name}.{field}, {kind}" for field, kind in fields(body))


def facts() -> set[str]:
    return {*binary_interface(), *shader_names()}
