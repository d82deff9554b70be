"""`rastrum trace`, against `rastrum render` and against arithmetic done here."""
import math

import numpy as np

import harness

WIDTH, HEIGHT = 64, 48
EYE, FOV, NEAR, FAR = np.array([1.0, 1.5, 4.0]), 50, 1, 12
CORNERS = [[-1, -0.8, 0.2], [1.1, -0.5, 0], [0.1, 0.9, -0.4]]
MOVE, SCALE = np.array([0.3, 0.1, -0.5]), 1.25
PRESETS = ("opengl", "d3d", "xna", "unity", "vulkan")


def triangle(corners, **more):
    return {"mesh": {"positions": corners}, "shading": "unlit", **more}


def scene(*objects, **more):
    camera = {"eye": EYE.tolist(), "fov": FOV, "near": NEAR, "far": FAR}
    return {"size": [WIDTH, HEIGHT], "camera": camera, "objects": list(objects), **more}


def unit(v):
    return v / np.linalg.norm(v)


def expected_vertex(corner, preset):
    """From the camera's axes and similar triangles, with no matrix."""
    world = np.array(corner) * SCALE + MOVE
    forward = unit(-EYE)
    right = unit(np.cross(forward, [0, 1, 0]))
    x, y, d = (np.dot(world - EYE, axis) for axis in (right, np.cross(right, forward), forward))
    half = math.tan(math.radians(FOV / 2))
    depth = FAR * (d - NEAR) / (d * (FAR - NEAR))
    across, up = x / (d * half * WIDTH / HEIGHT), y / (d * half)
    if preset == "xna":  # the port moves the picture by half a pixel
        across, up = across - 1 / WIDTH, up + 1 / HEIGHT
    from_bottom = preset in ("opengl", "unity")
    ndc = np.array([across, -up if preset == "vulkan" else up,
                    2 * depth - 1 if from_bottom else depth])
    mirror = [1, 1, -1 if preset in ("d3d", "unity") else 1]
    return {"object": np.array(corner) * mirror, "world": world * mirror,
            "view": [x, y, d if preset == "d3d" else -d], "clip": [*(ndc * d), d], "ndc": ndc,
            "window": [WIDTH * (1 + across) / 2, HEIGHT * (1 + (up if from_bottom else -up)) / 2,
                       depth]}


class Trace(harness.Case):
    def trace(self, *arguments):
        return self.json("trace", "scene.json", "--json", *arguments)

    def render(self, *arguments):
        self.rastrum("render", "scene.json", "-o", "out.png", *arguments)
        return self.picture("out.png")

    def test_coordinates_match_arithmetic(self):
        self.write("scene.json", scene(triangle(CORNERS, translate=MOVE.tolist(), scale=SCALE)))
        for preset in PRESETS:
            traced = self.trace("--triangle", "0:0", "--convention", preset)
            self.assertEqual(set(traced), {"vertices", "clipping", "fate", "spans"})
            order = (0, 1, 2) if preset in ("opengl", "vulkan") else (0, 2, 1)
            for vertex, corner in zip(traced["vertices"], order):
                expected = expected_vertex(CORNERS[corner], preset)
                self.assertEqual(set(vertex), set(expected))
                for space, value in expected.items():
                    np.testing.assert_allclose(vertex[space], value, atol=1e-4,
                                               err_msg=f"{preset} {space}")

    def test_spans_are_the_pixels_drawn(self):
        through_the_near_plane = [[-3, -1, -2], [0.8, 1.2, 5], [4, -0.5, -1]]
        for corners in (CORNERS, through_the_near_plane):
            self.write("scene.json", scene(triangle(corners, cull="none")))
            for preset in PRESETS:
                covered = np.zeros((HEIGHT, WIDTH), int)
                for span in self.trace("--triangle", "0:0", "--convention", preset)["spans"]:
                    covered[span["y"], span["x0"]:span["x1"]] += 1
                self.assertGreater(covered.sum(), 100)
                drawn = self.render("--convention", preset).any(axis=2)
                np.testing.assert_array_equal(covered, drawn, preset)

    def test_each_plane_leaves_a_polygon_inside_it(self):
        self.write("scene.json", scene(triangle([[-30, -1, -20], [0.8, 1.2, 5], [9, -6, -1]])))
        traced = self.trace("--triangle", "0:0")
        behind = traced["vertices"][1]
        self.assertLess(behind["clip"][3], 0)
        self.assertEqual((behind["ndc"], behind["window"]), (None, None))
        planes = {"left": (0, 1), "right": (0, -1), "bottom": (1, 1), "top": (1, -1),
                  "near": (2, 1), "far": (2, -1)}
        self.assertEqual([step["plane"] for step in traced["clipping"]], list(planes))
        for step in traced["clipping"]:
            axis, sign = planes[step["plane"]]
            self.assertGreaterEqual(len(step["polygon"]), 3)
            self.assertGreaterEqual(min(p[3] + sign * p[axis] for p in step["polygon"]), 0)

    def test_planes_are_named_for_their_viewport(self):
        self.write("scene.json", scene(triangle([[-1, 0, 0], [1, 0, 0], [1, 1.4, 3.5]]),
                                       viewports=[{"reversed_z": True}]))
        self.assertIn("c is outside near", self.rastrum("trace", "scene.json", "--triangle",
                                                        "0:0").stdout.replace("top, ", ""))

    def test_every_fate(self):
        fates = {"hidden": triangle(CORNERS, scale=0.5, translate=[0, 0, -1]),
                 "drawn": triangle(CORNERS, scale=2),
                 "outside": triangle(CORNERS, translate=[40, 0, 0]),
                 "back-face": triangle(CORNERS[::-1]),
                 "degenerate": triangle([CORNERS[0], CORNERS[0], CORNERS[1]]),
                 "no-samples": triangle(CORNERS, scale=0.001)}
        self.write("scene.json", scene(*fates.values()))
        for number, fate in enumerate(fates):
            self.assertEqual(self.trace("--triangle", f"{number}:0")["fate"], fate)
            text = self.rastrum("trace", "scene.json", "--triangle", f"{number}:0").stdout
            self.assertIn(f"Fate: {fate}:", text)

    def test_a_history_lists_each_fragment(self):
        self.write("scene.json", scene(
            triangle(CORNERS, color=[1, 0, 0]),
            triangle(CORNERS, translate=[0, 0, -0.2], color=[0, 1, 0]),
            triangle(CORNERS, translate=[0, 0, 0.2], color=[0, 0, 1, 0.2], blend="alpha")))
        history = self.trace("--pixel", "32,24")
        self.assertEqual(history["color"], [204, 0, 51])
        fragments = history["fragments"]
        self.assertEqual([(f["object"], f["triangle"], f["passed"]) for f in fragments],
                         [(0, 0, True), (1, 0, False), (2, 0, True)])
        self.assertTrue(fragments[2]["depth"] < fragments[0]["depth"] < fragments[1]["depth"])
        text = self.rastrum("trace", "scene.json", "--pixel", "32,24").stdout
        self.assertIn("failed the depth test", text)
        self.assertIn("Final colour (204, 0, 51)", text)

    def test_histories_end_in_the_picture(self):
        """With the mirror, shadows, fog and textures of the default demo."""
        flags = ("--size", "96x54", "--convention", "d3d")
        self.rastrum("render", "showcase", "-o", "out.png", *flags)
        picture = self.picture("out.png")
        for x, y in ((0, 0), (48, 14), (25, 33), (48, 47), (60, 40), (95, 53)):
            history = self.json("trace", "showcase", "--pixel", f"{x},{y}", "--json", *flags)
            self.assertEqual(history["color"], picture[y, x].tolist())

    def test_a_shadow_names_the_triangle_that_it_darkens(self):
        self.write("scene.json", scene(
            {"shape": "cube", "translate": [0, -1, 0], "casts_shadow": False},
            triangle([[-5, 3, -5], [0, 3, 5], [5, 3, -5]]),
            lights=[{"direction": [0, 1, 0]}], shadows=[{"plane": [0, 1, 0, 0]}]))
        fragments = self.trace("--pixel", "32,24")["fragments"]
        self.assertEqual([f.get("pass") for f in fragments], [None, "shadow", "receiver"])
        self.assertGreater(fragments[0]["triangle"], 1)
        self.assertEqual(fragments[2]["triangle"], fragments[0]["triangle"])

    def test_numbers_out_of_range_get_the_range(self):
        self.write("scene.json", scene({"shape": "cube"}, triangle(CORNERS)))
        cases = (("--triangle", "2:0", "objects of scene.json are 0 to 1"),
                 ("--triangle", "0:12", "object 0 are 0 to 11"),
                 ("--triangle", "0:-1", "object 0 are 0 to 11"),
                 ("--pixel", "5000,0", "x runs from 0 to 63, and y from 0 to 47"))
        for flag, value, words in cases:
            for command in (["trace"], ["view", "--stage", "world", "--screenshot", "out.png"]):
                result = self.rastrum(*command, "scene.json", flag, value, status=1)
                self.assertIn(words, result.stderr)
                self.assertEqual(result.stdout, "")
        self.assertFalse((self.folder / "out.png").exists())

    def test_it_needs_one_question(self):
        self.rastrum("trace", "showcase", status=2)
        self.rastrum("trace", "showcase", "--pixel", "1,1", "--triangle", "0:0", status=2)
        self.rastrum("trace", "showcase", "--triangle", "first", status=2)


if __name__ == "__main__":
    harness.main()
