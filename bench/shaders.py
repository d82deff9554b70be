#!/usr/bin/python3
"""Times the Blinn-Phong shader beside the fixed pipeline's Phong lighting, and prints a table.

    bench/shaders.py [build/rastrum] [--flags='--isa avx2 --threads 1']

The shader runs as it is built in, and as `--shader FILE.c` compiles it. All three must draw the
same picture. Exits 1 if the shader takes more than --most times as long.
"""
import argparse
import json
import shlex
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import compare
import report
import scenes

ROOT = Path(__file__).resolve().parent.parent
WAYS: dict[str, list[str]] = {
    "Phong": [],
    "Built-in shader": ["--shader", "blinn_phong"],
    "Shader from a file": ["--shader", str(ROOT / "shaders_c/blinn_phong.c")],
}


def lit_scenes() -> dict[str, scenes.Json]:
    camera = {"eye": [0, 0.4, 2.9]}
    shiny: scenes.Json = {**scenes.SHINY, "shading": "phong", "color": [0.9, 0.6, 0.3]}
    ring: scenes.Json = {**shiny, "rotate": [50, 1, 0.2, 0], "scale": 1.4, "shape": "torus"}
    return {name: scenes.scene(camera, [item]) for name, item in {
        "ring": ring,
        "textured ring": {**ring, "texture": {"pattern": "bricks"}},
        "dense ring": {**ring, "shape": {"kind": "torus", "segments": 512}},
        "full screen": {**shiny, "shape": "quad", "scale": 5},
    }.items()}


def best_times(options: argparse.Namespace, scene: Path) -> list[float]:
    """The least median of each way, taking them in turn."""
    def once(index: int, flags: list[str]) -> float:
        printed = compare.run(options.rastrum.resolve(), "bench", scene, "--frames", options.frames,
                              "-o", scene.with_name(f"{index}.bmp"), *flags, *options.flags)
        return float(json.loads(printed)["median_ms"])

    rounds = [[once(*way) for way in enumerate(WAYS.values())] for _ in range(options.rounds)]
    fixed, *shaded = (np.asarray(Image.open(scene.with_name(f"{index}.bmp"))).astype(int)
                      for index in range(len(WAYS)))
    if any(abs(picture - fixed).max() > 2 for picture in shaded):
        sys.exit(f"{scene.stem}: the shader's picture is not the fixed pipeline's")
    return [min(times) for times in zip(*rounds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rastrum", nargs="?", type=Path, default=ROOT / "build/rastrum")
    parser.add_argument("--frames", type=int, default=30, help="timed in each run")
    parser.add_argument("--rounds", type=int, default=3, help="alternating runs; the best counts")
    parser.add_argument("--flags", type=shlex.split, default=[], help="passed on to rastrum")
    parser.add_argument("--most", type=float, default=2, help="the greatest ratio allowed")
    options = parser.parse_args()

    times = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, content in lit_scenes().items():
            scene = Path(folder) / f"{name}.json"
            scene.write_text(json.dumps(content))
            times[name] = best_times(options, scene)
    print(f"{report.processor_name()}; the best of {options.rounds} medians of {options.frames} "
          "frames.")
    report.print_table(
        "The Blinn-Phong shader, 1920×1080, two lights", ["Scene", *(f"{way}, ms" for way in WAYS)],
        [(name, f"{fixed:.2f}", *(f"{ms:.2f} ({ms / fixed:.2f}×)" for ms in shaded))
         for name, (fixed, *shaded) in times.items()])
    if any(max(shaded) > options.most * fixed for fixed, *shaded in times.values()):
        sys.exit(f"The shader takes more than {options.most:g} times as long.")


if __name__ == "__main__":
    main()
