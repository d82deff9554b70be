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
        flag = "-o" if arguments[0] == "render" else "--screenshot"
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

    def test_every_key_of_a_scene(self):
        self.assertEqual(self.drawn("render", "every_key.json").shape, (64, 96, 3))
        floor = self.json("info", "every_key.json", "--json")["objects"][0]
        self.assertEqual((floor["name"], floor["triangles"]), ("floor", 2))

    def test_lesson(self):
        colors = {"green": (0, 255, 0), "orange": (204, 102, 0), "violet": (153, 0, 255)}
        for step, shown in enumerate([{"green", "orange"}, {"orange"}, {"violet"}, set()], 1):
            picture = self.drawn("view", "lesson.json", "--step", step)
            self.assertEqual({name for name, color in colors.items()
                              if (picture == color).all(axis=2).sum() > 2000}, shown, step)

    def test_saved_view(self):
        flags = "--convention vulkan --front-face cw --port raw --theme light --orbit 20,10"
        picture = slice(100, -100)  # the bars give the file's name
        numpy.testing.assert_array_equal(self.drawn("view", "view.json")[picture],
                                         self.drawn("view", "scene.json", *flags.split())[picture])

    def test_lab_folder(self):
        marks = self.json("lab", "check", "lab", "--json")
        self.assertEqual((marks["lab"], marks["score"], marks["max_score"]), ("cull", 11, 11))
        result = self.rastrum("lab", "view", "lab", "--size", "640x360", "--screenshot", "lab.png")
        self.assertNotIn("warning", result.stderr)
        self.assertGreater(self.picture("lab.png").std(), 5)

    def test_shader(self):
        picture = self.drawn("render", "scene.json", "--shader", "shader.c", "--param", "red=0.4")
        self.check(picture, {(4, 24): (102, 0, 0), (60, 24): (0, 153, 0)})


harness.main()
