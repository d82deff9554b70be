"""Every camera of a scene file against rays cast by hand; foreign projections; bad input."""
import numpy

import harness
import scenes

EYE, TARGET = numpy.array([1.0, 2, 6]), [0.2, 0, 0]
RIGHT, UP, FORWARD = scenes.axes(EYE, TARGET)
FLOOR = {"shape": "plane", "translate": [0, -1, -2], "scale": [3, 1, 7], "shading": "unlit"}
SIDES = {"left": -0.7, "right": 1.9, "bottom": -1.4, "top": 0.3}
ORTHOGRAPHIC = {"projection": "orthographic"}
# The frustum of SIDES from 2 to 10, as OpenGL writes it.
MATRIX = [[4 / 2.6, 0, 1.2 / 2.6, 0], [0, 4 / 1.7, -1.1 / 1.7, 0], [0, 0, -1.5, -5], [0, 0, -1, 0]]


def floor_points(sides, perspective, shift=(0, 0)):
    """Where each pixel sees the floor's plane, and how far in front of the camera that is."""
    left, right, bottom, top = sides
    across, up = scenes.across_and_up(shift)
    offsets = (left + across * (right - left)) * RIGHT + (bottom + up * (top - bottom)) * UP
    origins, directions = (EYE, FORWARD + offsets / 2) if perspective else (EYE + offsets, FORWARD)
    distances = scenes.hit(origins, directions, numpy.array([0, 1, 0, 1]))
    return origins + distances[..., None] * directions, distances


def camera(**keys):
    return {"eye": list(EYE), "target": TARGET, "near": 2, "far": 10, **keys}


class Cameras(scenes.Case):
    def check(self, keys, sides, *flags, perspective=True, near=2, far=10, plane=(0, 0, 0, 1)):
        """`sides` are measured at a distance of 2. Returns the distances and depths seen."""
        def sees_floor(shift):
            points, distances = floor_points(sides, perspective, shift)
            return ((abs(points - [0, -1, -2]) <= [3, 1, 7]).all(axis=2) & (distances >= near)
                    & (distances <= far) & (points @ plane[:3] + plane[3] >= 0))

        self.note = self.render({"camera": keys, "objects": [FLOOR]}, *flags)
        inside = self.assert_covers(self.picture("out.png")[..., 0] > 0, sees_floor)
        return floor_points(sides, perspective)[1][inside], self.depth()[inside]

    def test_every_lens_in_every_preset(self):
        tangent = 2 * numpy.tan(numpy.radians(25))
        lenses = (
            ({"fov": 50}, (-1.5 * tangent, 1.5 * tangent, -tangent, tangent)),
            ({"fov": 50, "aspect": 1}, (-tangent, tangent, -tangent, tangent)),
            ({"width": 2, "height": 3}, (-1, 1, -1.5, 1.5)),
            (SIDES, SIDES.values()),
            ({"matrix": MATRIX}, SIDES.values()),
            ({**ORTHOGRAPHIC, "height": 6}, (-4.5, 4.5, -3, 3)),
            ({**ORTHOGRAPHIC, "width": 7, "height": 6}, (-3.5, 3.5, -3, 3)),
            ({**ORTHOGRAPHIC, **SIDES}, SIDES.values()),
        )
        for index, (lens, sides) in enumerate(lenses):
            for preset in scenes.PRESETS:
                with self.subTest(lens=lens, preset=preset):
                    perspective = "projection" not in lens
                    reverse = (index + len(preset)) % 2 == 0
                    distances, depths = self.check(
                        camera(**lens), sides, "--convention", preset, "--reversed-z",
                        "on" if reverse else "off", perspective=perspective)
                    expected = (distances - 2) / 8 * (10 / distances if perspective else 1)
                    numpy.testing.assert_allclose(1 - depths if reverse else depths, expected,
                                                  atol=2e-4)

    def test_an_infinite_far_plane(self):
        distances, depths = self.check(camera(**SIDES, far="infinite"), SIDES.values(),
                                       "--convention", "d3d", "--reversed-z", far=numpy.inf)
        self.assertGreater(distances.max(), 13)
        numpy.testing.assert_allclose(depths, 2 / distances, atol=2e-4)

    def test_an_oblique_near_plane(self):
        plane = [0.5, 0.1, -1, 0.6]
        for preset in scenes.PRESETS:
            self.check(camera(**SIDES, far=1000, near_plane=plane), SIDES.values(),
                       "--convention", preset, far=1000, plane=plane)

    def test_a_camera_from_axes_or_placed(self):
        turn = numpy.array([RIGHT, UP, -FORWARD]).T
        degrees = numpy.degrees(numpy.arccos((turn.trace() - 1) / 2))
        axis = (turn - turn.T)[[2, 0, 1], [1, 2, 0]]
        for pose in ({"axes": {"u": list(RIGHT), "v": list(UP), "n": list(-FORWARD)}},
                     {"rotate": [degrees, *axis]}):
            keys = camera(**SIDES, **pose)
            del keys["target"]
            self.check(keys, SIDES.values(), "--convention", "unity")

    def test_an_opengl_matrix_loses_what_is_nearest_under_direct3d_clipping(self):
        self.check(camera(fov=90, far=30), (-3, 3, -2, 2), "--convention", "xna",
                   "--projection-for", "opengl", near=2 * 2 * 30 / (2 + 30), far=30)
        self.assertIn("the nearest geometry is lost", self.note)

    def test_the_note_leads_from_the_lost_scene_to_the_lost_nearest_geometry(self):
        flags = "--convention", "d3d", "--projection-for", "opengl"
        self.assertIn("set the handedness to rh", self.render({"objects": [FLOOR]}, *flags))
        self.check(camera(fov=90, far=30), (-3, 3, -2, 2), *flags, "--handedness", "rh",
                   near=2 * 2 * 30 / (2 + 30), far=30)
        self.assertIn("the nearest geometry is lost", self.note)

    def test_a_direct3d_matrix_wastes_half_of_opengl_depth(self):
        _, depths = self.check(camera(fov=90, far=30), (-3, 3, -2, 2), "--projection-for", "xna",
                               near=2 * 30 / (2 * 30 - 2), far=30)
        self.assertGreater(depths.min(), 0.5)
        self.assertIn("half the depth range is wasted", self.note)

    def test_a_raw_port_names_only_what_the_scene_has(self):
        flags = "--convention", "d3d", "--port", "raw"
        self.assertEqual(self.render({"objects": [FLOOR]}, *flags), "rastrum: note: mirrored, as "
                         "right-handed numbers are read as left-handed\n")
        low = {"objects": [FLOOR], "viewports": [{"rect": [0, 0, 1, 0.25]}]}
        self.assertIn("viewports misplaced", self.render(low, *flags))
        rows = self.picture("out.png").any(axis=(1, 2))
        self.assertTrue(rows[:25].any() and not rows[25:].any())

    def test_each_switch_is_a_key_as_it_is_a_flag(self):
        keys = {"camera": camera(), "port": "raw", "viewports": [{"rect": [0, 0, 1, 0.8]}],
                "objects": [{**FLOOR, "texture": {"pattern": "text", "text": "F"}}]}

        def outcome(scene, *flags):
            return (self.render(scene, *flags), self.picture("out.png").tobytes(),
                    self.depth().tobytes(), self.rastrum("trace", "scene.json", "--triangle",
                                                         "0:0", *flags).stdout)

        plain = outcome(keys)
        for key, value in (("world_handedness", "lh"), ("view_handedness", "lh"),
                           ("depth_range", "zero-to-one"), ("reversed_z", "on"), ("ndc_y", "down"),
                           ("front_face", "cw"), ("window_origin", "top-left"),
                           ("pixel_center", "integer"), ("texture_origin", "top-left"),
                           ("vectors", "row")):
            by_key = outcome({**keys, key: value})
            self.assertTrue(by_key == outcome(keys, "--" + key.replace("_", "-"), value), key)
            self.assertTrue(by_key != plain, key)

    def test_reversed_z_turns_any_depth_range_over(self):
        for near, far in ((0.2, 0.7), (1, 0)):
            keys = {"camera": {"near": 2, "far": 9}, "viewports": [
                {"min_depth": near, "max_depth": far}], "objects": [
                {"shape": "quad", "scale": 9, "depth_compare": "always"}]}
            share = 9 * (5 - 2) / (5 * (9 - 2))
            self.render(keys, "--reversed-z")
            self.assertAlmostEqual(self.depth()[50, 75].item(),
                                   1 - (near + share * (far - near)), 5)

    def test_bad_input_gets_the_value_and_the_remedy(self):
        def shadow(light, plane=(0, 1, 0, 0)):
            return {"lights": [light], "shadows": [{"plane": plane}]}

        for keys, value, remedy in (
            ({"camera": {"near": 0}}, "near is 0", "above 0"),
            ({"camera": {"near": -2}}, "near is -2", "above 0"),
            ({"camera": {"near": 3, "far": 3}}, "both 3", "move them apart"),
            ({"camera": {**ORTHOGRAPHIC, "near": 3, "far": 3}}, "both 3", "move them apart"),
            ({"camera": {"fov": 0}}, "is 0", "above 0 and below 180"),
            ({"camera": {"fov": 180}}, "is 180", "above 0 and below 180"),
            ({"camera": {"eye": [1, 2, 3], "target": [1, 2, 3]}}, "(1, 2, 3)", "move"),
            ({"camera": {"eye": [0, 4, 0]}}, "up is (0, 1, 0)", "choose one"),
            ({"camera": {"near_plane": [0, 0, 1, 0]}}, "near_plane", "negate"),
            ({"viewports": [{"camera": {"fov": 200}}]}, "is 200", "below 180"),
            ({"viewports": [{"min_depth": 1}]}, "max_depth", "differs from min_depth"),
            (shadow({"position": [2, 0, 1]}), "(2, 0, 1)", "move"),
            (shadow({"direction": [1, 0, 0]}), "(1, 0, 0)", "tilt"),
            (shadow({"position": [2, 5, 1]}, {"points": [[0, 0, 0], [1, 1, 1], [2, 2, 2]]}),
             "(2, 2, 2)", "move"),
        ):
            with self.subTest(keys=keys):
                message = self.render({"objects": [FLOOR], **keys}, status=1)
                for words in ("scene.json", value, remedy):
                    self.assertIn(words, message)
                self.assertFalse((self.folder / "out.png").exists())


harness.main()
