#!/usr/bin/python3
"""Holds the OBJ reader against Assimp, and prints a table. Exits 1 where it falls short.

    bench/loading.py build/rastrum

A million triangles must load at least 3 times as fast as Assimp loads them with vertex joining, in
under a third of its memory, and ten million must cost about ten times as much. Each figure is a
whole process's, less what that process needs for a file of two triangles. The files take 1.2 GB.
"""
import argparse
import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import scenes
from compare import run
from report import print_table

LEAST_SPEEDUP = 3
LEAST_MEMORY_RATIO = 3
# The larger file has longer indices, and fits no cache.
MOST_GROWTH = 13

# It runs in a bare Python, so that numpy's memory is not counted as Assimp's.
ASSIMP = """
import ctypes, ctypes.util, sys
JOIN_IDENTICAL_VERTICES, TRIANGULATE = 0x2, 0x8
assimp = ctypes.CDLL(ctypes.util.find_library("assimp"))
assimp.aiImportFile.restype = ctypes.c_void_p
sys.exit(not assimp.aiImportFile(sys.argv[1].encode(), JOIN_IDENTICAL_VERTICES | TRIANGULATE))
"""


class Cost(NamedTuple):
    seconds: float  # of the processor, in the program and in the kernel
    megabytes: float  # at the peak


def measure(command: list[object], figures: Path, rounds: int) -> Cost:
    """The least time and the most memory of several runs."""
    costs = []
    for _ in range(rounds):
        run("time", "-f", "%U %S %M", "-o", figures, *command)
        user, system, kibibytes = map(float, figures.read_text().split())
        costs.append(Cost(user + system, kibibytes * 1024 / 1e6))
    return Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def loading_cost(command: Callable[[Path], list[object]], model: Path, rounds: int) -> Cost:
    figures = model.with_name("figures.txt")
    whole = measure(command(model), figures, rounds)
    idle = measure(command(model.with_name("2.obj")), figures, rounds)
    return Cost(whole.seconds - idle.seconds, whole.megabytes - idle.megabytes)


def write_model(rastrum: Path, folder: Path, columns: int, rows: int) -> Path:
    """A rippled torus with texture coordinates and normals, which rastrum must read whole."""
    triangles = 2 * columns * rows
    path = folder / f"{triangles}.obj"
    scenes.write_surface(path, scenes.torus(0.04), columns, rows)
    if json.loads(run(rastrum, "info", path, "--json"))["triangles"] != triangles:
        sys.exit(f"rastrum did not find {triangles} triangles")
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rastrum", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    rastrum = options.rastrum.resolve()

    with tempfile.TemporaryDirectory(prefix="rastrum-loading-") as folder:
        _, million, ten_million = (write_model(rastrum, Path(folder), columns, rows)
                                   for columns, rows in ((1, 1), (1000, 500), (2500, 2000)))
        theirs = loading_cost(lambda path: [sys.executable, "-c", ASSIMP, path], million,
                              options.rounds)
        ours, larger = (loading_cost(lambda path: [rastrum, "info", path], model, options.rounds)
                        for model in (million, ten_million))

    print_table("Loading an OBJ file", ("Reader", "Triangles", "CPU seconds", "Peak MB"), [
        (reader, triangles, f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}")
        for reader, triangles, cost in (("Assimp", "1,000,000", theirs),
                                        ("rastrum", "1,000,000", ours),
                                        ("rastrum", "10,000,000", larger))])
    speedup, saving = (a / b for a, b in zip(theirs, ours))
    growth = [a / b for a, b in zip(larger, ours)]
    print(f"\nAssimp takes {speedup:.1f}× the time and {saving:.1f}× the memory. Ten times the "
          f"triangles take {growth[0]:.1f}× the time and {growth[1]:.1f}× the memory.")
    sys.exit(speedup < LEAST_SPEEDUP or saving <= LEAST_MEMORY_RATIO or max(growth) > MOST_GROWTH)


if __name__ == "__main__":
    main()
