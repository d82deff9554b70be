"""The files that version 1.0 read or wrote still mean what they meant, and draw no warning."""
import shutil
from pathlib import Path

import numpy

import harness


class Stored(harness.Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(Path(__file__).parent / "1.0", self.folder, dirs_exist_ok=True)

    def drawn(self, *arguments):
        flag = "--screenshot" if arguments[0] == "view" else "-o"
        self.assertEqual(self.rastrum(*arguments, flag, "out.png").stderr, "")
        return self.picture("out.png")

    def check(self, picture, colors):
        for (x, y), color in colors.items():
            numpy.testing.assert_allclose(picture[y, x], color, atol=1, err_msg=f"at {x}, {y}")

    def test_scene(self):
        picture = self.drawn("render", "scene.json")
        self.assertEqual(picture.shape, (48, 64, 3))
        self.check(picture, {(32, 4): (0, 0, 51), (4, 24): (204, 102, 0), (32, 24): (163, 82, 51),
                             (8, 8): (0, 255, 0), (56, 40): (51, 51, 51)})

    def test_shader(self):
        picture = self.drawn("render", "scene.json", "--shader", "shader.c", "--param", "red=0.4")
        self.check(picture, {(4, 24): (102, 0, 0), (60, 24): (0, 153, 0)})

    def test_lab(self):
        marks = self.json("lab", "check", "lab", "--json")
        self.assertEqual((marks["version"], marks["score"], marks["max_score"]), (1, 11, 11))


harness.main()
