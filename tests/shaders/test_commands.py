"""Shaders from the command line: by name, from a C file, and never from a data file."""
import json
import os
import subprocess

import harness

BUILT_IN = sorted(path.stem for path in (harness.SOURCE / "shaders_c").glob("*.c"))
BALL = {"shape": {"kind": "sphere", "segments": 16}, "color": [0.9, 0.6, 0.3],
        "specular": [0.5, 0.5, 0.5]}
SQUARE = {"shape": "quad", "scale": 2}  # fills the picture
MINE = """#include <rastrum/shader.h>
RS_INLINE void shade(const rs_uniforms *u, fragment *f)
{
    f->color = vec3(u->parameters[0], fract(3 * sine(f->uv.x * 40)), u->time);
    f->discard = f->pixel.x < 8;
}
RS_SHADER(mine, .fragment = shade, .parameters = {{"red", 0.2F, 0, 1}})
"""


class Case(harness.Case):
    def scene(self, item):
        self.write("scene.json", {
            "version": 1, "size": [65, 65], "background": [0, 0, 1], "objects": [item],
            "camera": {"eye": [0, 0, 3], "near": 1, "far": 6, "fov": 50},
            "lights": [{"direction": [-0.4, 0.6, 1], "color": [0.7, 0.7, 0.7]},
                       {"position": [2, 0, 2], "color": [0.1, 0.2, 0.3]}]})
        return "scene.json"

    def draw(self, item, *flags):
        file = item if isinstance(item, str) else self.scene(item)
        self.assertEqual(self.rastrum("render", file, "-o", "out.png", *flags).stderr, "")
        return self.picture("out.png")

    def refusal(self, item, *flags, status=1, **options):
        return self.rastrum("render", self.scene(item), "-o", "out.png", *flags, status=status,
                            **options).stderr

    def assert_near(self, a, b, levels=1):
        self.assertLessEqual(abs(a - b).max(), levels)

    def isas(self):
        return [isa for isa in ("sse2", "avx2", "avx512", "neon") if subprocess.run(
            [harness.RASTRUM, "render", "shaders", "--size", "1x1", "-o", "out.png", "--isa", isa],
            cwd=self.folder, capture_output=True, check=False).returncode == 0]


class BuiltIn(Case):
    def test_a_scene_and_a_flag_choose_the_same_shader(self):
        pictures = set()
        for name in BUILT_IN:
            with self.subTest(name):
                by_flag = self.draw(BALL, "--shader", name)
                self.assert_near(by_flag, self.draw({**BALL, "shader": name}), 0)
                pictures.add(by_flag.tobytes())
        self.assertEqual(len(pictures), 10)

    def test_the_gallery_shows_each_with_the_same_bits_everywhere(self):
        objects = json.loads(self.rastrum("demos", "shaders").stdout)["objects"]
        self.assertEqual(sorted(item["shader"] for item in objects if "shader" in item), BUILT_IN)
        flags = ("--size", "320x180", "--time", 1.5)
        plain = self.draw("shaders", *flags, "--isa", "plain")
        self.assertTrue(self.isas())
        for threads, isa in enumerate(self.isas(), 1):
            self.assert_near(self.draw("shaders", *flags, "--isa", isa, "--threads", threads),
                             plain, 0)

    def test_lighting_shaders_agree_with_the_fixed_pipeline(self):
        textured = {**BALL, "texture": {"pattern": "bricks"}}
        for shader, shading in (("blinn_phong", "phong"), ("gouraud", "gouraud")):
            self.assert_near(self.draw(textured, "--shader", shader),
                             self.draw({**textured, "shading": shading}), 2)

    def test_known_values(self):
        self.assert_near(self.draw(SQUARE, "--shader", "normals"), (128, 128, 255))
        # 3 is two fifths of the way from the near plane to the far one.
        self.assert_near(self.draw(SQUARE, "--shader", "depth"), 153)
        self.assert_near(self.draw(SQUARE, "--shader", "depth", "--convention", "d3d"), 153)
        flat = self.draw({**SQUARE, "shading": "phong"})
        self.assert_near(self.draw(SQUARE, "--shader", "flat"), flat)
        self.write("level.ppm", b"P6 1 1 255\n\x80\x80\xff")
        self.assert_near(self.draw({**SQUARE, "shader": "normal_map",
                                    "shader_texture": "level.ppm"}), flat, 2)
        self.assert_near(self.draw({**SQUARE, "shader": "matcap", "shader_texture": "level.ppm"}),
                         (128, 128, 255))

    def test_parameters(self):
        by_flag = self.draw(BALL, "--shader", "toon", "--param", "bands=2", "--param", "outline=0")
        self.assertEqual(len({tuple(pixel) for row in by_flag for pixel in row}), 3)
        self.assert_near(by_flag, self.draw({**BALL, "shader": "toon",
                                             "parameters": {"bands": 2, "outline": 0}}), 0)

    def test_mistakes_are_named(self):
        self.assertIn("did you mean 'toon'", self.refusal(BALL, "--shader", "ton", status=2))
        self.assertIn("did you mean 'toon'", self.refusal({**BALL, "shader": "ton"}))
        for value, words in (("band=2", "bands or outline"), ("bands=99", "1 to 12"),
                             ("bands=nan", "1 to 12"), ("bands", "NAME=NUMBER")):
            self.assertIn(words, self.refusal(BALL, "--shader", "toon", "--param", value, status=2))

    def test_the_manual_lists_each(self):
        page = (harness.SOURCE / "docs/shaders.md").read_text()
        for name in BUILT_IN:
            self.assertIn(f"\n| `{name}` |", page)


class FromFile(Case):
    def test_it_runs_from_an_odd_path_with_the_same_bits(self):
        path = self.write("my shaders; touch x/$(a) 'b'.c", MINE)
        flags = ("--shader", path, "--param", "red=0.4", "--time", 0.8)
        picture = self.draw(SQUARE, *flags)
        self.assert_near(picture[:, :8], (0, 0, 255), 0)
        self.assert_near(picture[:, 8:, ::2], (102, 204), 0)
        self.assert_near(self.draw(SQUARE, *flags, "--isa", "plain"), picture, 0)

    def test_a_compile_error_has_its_place_and_leaves_nothing(self):
        self.write("my.c", MINE.replace("f->discard", "f->discord"))
        temporary = self.folder / "temporary"
        temporary.mkdir()
        error = self.refusal(SQUARE, "--shader", "my.c", env={**os.environ, "TMPDIR": temporary})
        self.assertRegex(error, "my.c:5:.*discord")
        self.assertEqual(sorted(os.listdir(self.folder)), ["my.c", "scene.json", "temporary"])
        self.assertEqual(os.listdir(temporary), [])

    def test_no_compiler_says_what_to_install(self):
        self.write("my.c", MINE)
        self.assertRegex(self.refusal(SQUARE, "--shader", "my.c", env={"PATH": self.folder}),
                         "no C compiler.*install")

    def test_data_files_never_start_the_compiler(self):
        self.write("my.c", MINE)
        self.write("spy", "#!/bin/sh\n: > compiled\nexit 1\n").chmod(0o755)
        spied = {"env": {**os.environ, "CC": self.folder / "spy"}}
        self.assertIn("only the flag --shader", self.refusal({**SQUARE, "shader": "my.c"}, **spied))

        self.rastrum("view", self.scene(SQUARE), "--shader", "toon", "--save-view", "view.json")
        saved = (self.folder / "view.json").read_text()
        self.write("view.json", saved.replace('"toon"', '"my.c"'))
        self.write("lesson.json", {"version": 1, "title": "Code", "steps": [
            {"scene": "scene.json", "caption": "Code", "view": {"shader": "my.c"}}]})
        for file in ("view.json", "lesson.json", "my.c"):
            error = self.rastrum("view", file, "--screenshot", "out.png", status=1, **spied).stderr
            self.assertRegex(error, "no built-in shader 'my.c'|only from the command line")
        self.assertFalse((self.folder / "compiled").exists())

        self.refusal(SQUARE, "--shader", "my.c", **spied)
        self.assertTrue((self.folder / "compiled").exists())


if __name__ == "__main__":
    harness.main()
