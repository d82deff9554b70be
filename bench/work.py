#!/usr/bin/python3
"""Measures work that the eight reference scenes do not show. Exits 1 where it falls short.

    bench/work.py aims build/rastrum [--model spot.obj ...]   each kind of work against its aim
    bench/work.py race build/rastrum                          real-shaped scenes against llvmpipe

It needs mesa_reference beside rastrum, which scripts/test builds. The files take 600 MB.
"""
import argparse
import hashlib
import json
import shlex
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import numpy as np
from PIL import Image

import compare
import scenes
import work_scenes
from compare import run
from report import print_table

SCAN_POINTS = 10 * work_scenes.MILLION
GIGABYTE = 10 ** 9

# A scene, what it is, and its aim in frames of `dense` if it has one.
AGAINST_DENSE = [
    ("work-points", "A million points of a scan: in no order, coloured and lit", 1),
    ("points-everywhere", "A million coloured points all over the picture", 1),
    ("points-blended", "The scan's points, blended", 1),
    ("points-wide", "The scan's points, three pixels wide", None),
    ("work-wire", "A million short lines: the edges of `dense`", 2),
    ("lines-plain", "A million short lines in no order", 2),
    ("lines-everywhere", "The same with a colour at each end", 2),
    ("lines-wide", "The edges, two pixels wide", None),
    ("apart", "A million triangles that share no vertex", 1.5)]

OTHER_STATES = [("in sRGB", ["--srgb"]), ("with four samples", ["--samples", "4"]),
                ("with id, distance and normal", ["--surfaces"])]


class Row(NamedTuple):
    work: str
    measured: str
    value: float
    unit: str
    aim: float | None

    @property
    def is_met(self) -> bool:
        return self.aim is None or self.value <= self.aim

    def cells(self) -> list[str]:
        aim = "" if self.aim is None else f"{self.aim}{'' if self.is_met else ' (missed)'}"
        return [self.work, self.measured, f"{self.value:.2f} {self.unit}", aim]


class Bench:
    """The scenes of one seed, beside the reference scenes."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.comparison = compare.open_comparison(options)
        self.rastrum = self.comparison.rastrum
        digest = hashlib.sha1(Path(work_scenes.__file__).read_bytes()).hexdigest()[:8]
        self.folder = self.comparison.folder / f"work-{digest}"
        if not (self.folder / "complete").exists():
            work_scenes.write_all(self.folder, options.seed)
            (self.folder / "complete").touch()

    def save(self, name: str, content: scenes.Json) -> Path:
        path = self.folder / f"{name}.json"
        path.write_text(json.dumps(content))
        return path

    def times(self, *runs: Sequence[object]) -> list[float]:
        """The best median of each scene with its flags. They take turns."""
        flags = ["--frames", self.options.frames, *self.options.flags]
        rounds = [[json.loads(run(self.rastrum, "bench", *arguments, *flags))["median_ms"]
                   for arguments in runs] for _ in range(self.options.rounds)]
        return [min(column) for column in zip(*rounds)]

    def small_models(self) -> Iterator[Row]:
        for model in self.options.model:
            scene = self.save(f"model-{model.stem}", scenes.frame_model(model, self.folder))
            ms, empty = self.times([scene], [self.folder / "empty.json"])
            yield Row(model.name, f"{ms:.2f} / {empty:.2f} ms", ms / empty, "empty frames", 1.3)

    def millions(self) -> Iterator[Row]:
        dense, *others = self.times([self.comparison.folder / "speed-dense.json"], *(
            [self.folder / f"{name}.json"] for name, _, _ in AGAINST_DENSE))
        for (_, work, aim), ms in zip(AGAINST_DENSE, others):
            yield Row(work, f"{ms:.2f} / {dense:.2f} ms", ms / dense, "of `dense`", aim)

    def other_states(self) -> Iterator[Row]:
        for state, flags in OTHER_STATES:
            dense, *others = self.times(*([scene, *flags] for scene in (
                self.comparison.folder / "speed-dense.json", self.folder / "work-points.json",
                self.folder / "work-wire.json")))
            for work, ms in zip(("The scan's points", "The edges"), others):
                yield Row(f"{work}, {state}", f"{ms:.2f} / {dense:.2f} ms", ms / dense,
                          "of `dense` likewise", None)

    def memory(self) -> Iterator[Row]:
        """The program is refused any more address space than the aim."""
        scan, figure = self.folder / "large-scan.ply", self.folder / "kibibytes.txt"
        if not scan.exists():
            work_scenes.write_scanned_points(scan, np.random.default_rng(self.options.seed),
                                             SCAN_POINTS)
        for work, threads in (("A PLY of ten million points with colours and normals", 2),
                              ("The same on 16 threads", 16)):
            run("prlimit", f"--as={GIGABYTE}", "time", "-f", "%M", "-o", figure, self.rastrum,
                "render", scan, "--size", "1920x1080", "-o", self.folder / "scan.bmp",
                *self.options.flags, "--threads", threads)
            yield Row(work, "under a cap of 1 GB", int(figure.read_text()) * 1024 / GIGABYTE,
                      "GB", 1)

    def depth_alone(self) -> Iterator[Row]:
        pairs = [self.times([scene, "--depth-alone"], [scene])
                 for scene in sorted(self.comparison.folder.glob("speed-*.json"))]
        ratios = [alone / whole for alone, whole in pairs]
        yield Row("Depth alone, in the mean of the eight scenes",
                  f"{min(ratios):.2f} to {max(ratios):.2f}", geometric_mean(ratios),
                  "of the frame with colour", 0.6)

    def visible_part(self, scene: Path) -> Path:
        """The objects that have a pixel in the first frame."""
        ids = self.folder / "ids.png"
        run(self.rastrum, "render", scene, "-o", self.folder / "ids.bmp", "--id-out", ids)
        numbers = np.unique(np.asarray(Image.open(ids).convert("RGB")) @ [1, 256, 65536])
        content = json.loads(scene.read_text())
        content["objects"] = [content["objects"][number - 1] for number in numbers if number]
        return self.save("visible", content)

    def hidden(self) -> Iterator[Row]:
        for name, work, aim in ("city", "A city seen from the street", 2), (
                "building", "A building seen from a room", None):
            scene = self.folder / f"work-{name}.json"
            whole, part = self.times([scene], [self.visible_part(scene)])
            yield Row(work, f"{whole:.2f} / {part:.2f} ms", whole / part, "of its visible part",
                      aim)

    def aims(self) -> bool:
        rows = [*self.small_models(), *self.millions(), *self.other_states(), *self.memory(),
                *self.depth_alone(), *self.hidden()]
        print_table("Kinds of work, 1920×1080", ["Work", "Measured", "Is", "Aim"],
                    (row.cells() for row in rows))
        return all(row.is_met for row in rows)

    def race(self) -> bool:
        options = self.options
        races = {scene.stem.removeprefix("work-"):
                 self.comparison.race(scene, options.flags, options.frames, options.rounds)
                 for scene in sorted(self.folder.glob("work-*.json"))}
        print_table("Real-shaped scenes, 1920×1080",
                    ["Scene", "llvmpipe, ms", "rastrum, ms", "Ratio", "Last frames"],
                    ([name, f"{race.mesa_ms:.2f}", f"{race.own_ms:.2f}", f"{race.ratio:.2f}×",
                      race.fault or "agree"] for name, race in races.items()))
        return not any(race.fault for race in races.values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["aims", "race"])
    parser.add_argument("rastrum", type=Path)
    compare.add_common_arguments(parser)
    parser.set_defaults(frames=15, rounds=2)
    parser.add_argument("--flags", type=shlex.split, default=[], help="passed on to rastrum")
    parser.add_argument("--model", type=Path, action="append", default=[],
                        help="aims: a small OBJ to hold against an empty frame")
    options = parser.parse_args()
    bench = Bench(options)
    sys.exit(0 if (bench.aims() if options.table == "aims" else bench.race()) else 1)


if __name__ == "__main__":
    main()
