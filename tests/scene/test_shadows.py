"""Planar shadows and mirrors, against rays cast by hand."""
import numpy

import harness
import scenes

EYE = numpy.array([1.5, 5, 7])
RIGHT, UP, FORWARD = scenes.axes(EYE, [0, 0, 0])
CAMERA = {"eye": list(EYE), "width": 1.5, "height": 1, "near": 1, "far": 50}
# The receiver is a square of half side 4, turned 10 degrees about z, and raised by 0.3.
NORMAL = numpy.array([-numpy.sin(numpy.radians(10)), numpy.cos(numpy.radians(10)), 0])
CENTER = numpy.array([0, 0.3, 0])
PLANE = numpy.array([*NORMAL, -NORMAL @ CENTER])
FLOOR = {"shape": "plane", "translate": list(CENTER), "rotate": [10, 0, 0, 1], "scale": 4,
         "shading": "unlit", "color": [0.8, 0.8, 0.8]}
LIT, SHADED = 204, 102


def rays(shift):
    across, up = scenes.across_and_up(shift)
    return FORWARD + 1.5 * (across - 0.5) * RIGHT + (up - 0.5) * UP


def floor_points(shift):
    """Where each pixel sees the plane, and whether the receiver is there."""
    directions = rays(shift)
    points = EYE + scenes.hit(EYE, directions, PLANE)[..., None] * directions
    along = numpy.array([[NORMAL[1], -NORMAL[0], 0], [0, 0, 1]])
    return points, (abs((points - CENTER) @ along.T) <= 4).all(axis=2)


def meets(origins, directions, triangles, farthest=numpy.inf):
    """Whether each ray meets any triangle, before t = farthest."""
    found = False
    for corners in triangles:
        normal = numpy.cross(corners[1] - corners[0], corners[2] - corners[0])
        t = scenes.hit(origins, directions, numpy.array([*normal, -normal @ corners[0]]))
        points = origins + t[..., None] * directions
        inside = [(points - corners[i]) @ numpy.cross(normal, corners[i - 2] - corners[i]) >= 0
                  for i in range(3)]
        found = found | (numpy.all(inside, axis=0) & (t > 0) & (t < farthest))
    return found


def mesh(triangles, **keys):
    return {"mesh": {"positions": numpy.reshape(triangles, (-1, 3)).tolist()}, **keys}


class Shadows(scenes.Case):
    def check(self, triangles, light, *flags, sign=1, least=100, **keys):
        """The casters write no colour, so the whole receiver shows."""
        is_point = "position" in light
        place = numpy.array(*light.values(), float)

        def in_shadow(shift):
            points, on_floor = floor_points(shift)
            return on_floor & (meets(points, place - points, triangles, 1) if is_point
                               else meets(points, place, triangles))

        casters = mesh(triangles, color_write=False, depth_write=False)
        got = self.draw({"camera": CAMERA, "lights": [light], "objects": [casters, FLOOR],
                         "shadows": [{"plane": list(sign * PLANE)}], **keys}, *flags)[..., 0]
        shaded = abs(got - SHADED) <= 1
        self.assertTrue((shaded | (got == LIT) | (got == 0)).all(), "it is blended once")
        self.assert_covers(got > 0, lambda shift: floor_points(shift)[1])
        self.assert_covers(shaded, in_shadow, least)
        return got

    def test_shadows_match_rays_to_the_light(self):
        """The triangles overlap, pierce the floor, overhang it, and rise past the lamp."""
        random = numpy.random.default_rng(1)
        spaces = ("object", "world", "view", "clip", "screen")
        for trial in range(10):
            with self.subTest(trial=trial):
                triangles = random.uniform([-4, -2, -4], [4, 5, 4], (4, 3, 3))
                place = list(random.uniform([-2, 2.5, -2], [2, 4, 2]))
                self.check(triangles, {"position" if trial % 2 else "direction": place},
                           "--convention", scenes.PRESETS[trial % 5], "--cull-space",
                           spaces[trial // 2], "--reversed-z", "off" if trial % 3 else "on")

    def test_either_sign_and_any_length_of_the_plane(self):
        triangles = numpy.array([[[-2, 1, 0], [2, 2, 1], [0, 1.5, -2]]])
        for light in ({"position": [0.5, 4, 0]}, {"direction": [0.3, 1, 0.2]}):
            self.assertTrue((self.check(triangles, light)
                             == self.check(triangles, light, sign=-4)).all())

    def test_nothing_behind_the_plane_or_beyond_the_light_casts_one(self):
        flat = numpy.array([[-2, 0, 1], [2, 0, 1], [0, 0, -2]])
        triangles = [flat + [0, -1, 0], flat + [0, 6, 0]]
        got = self.check(triangles, {"position": [0, 3, 0]}, least=0)
        self.assertEqual(set(got.flat), {0, LIT})

    def test_the_dark_side_of_the_receiver_shows_none(self):
        flat = numpy.array([[-2, 0, 1], [2, 0, 1], [0, 0, -2]])
        casters = mesh([flat + [0, -1, 0], flat + [0, 1, 0]], color_write=False, depth_write=False)
        got = self.draw({"camera": CAMERA, "lights": [{"position": [0, -4, 0]}],
                         "objects": [casters, FLOOR], "shadows": [{"plane": list(PLANE)}]})
        self.assertEqual(set(got.flat), {0, LIT})

    def test_no_z_fighting_with_the_poorest_depth(self):
        triangles = numpy.array([[[-3, 1, 2], [3, 2, 2], [0, 1.5, -3]]])
        camera = {**CAMERA, "near": 1e-4, "far": "infinite", "width": 1.5e-4, "height": 1e-4}
        self.check(triangles, {"direction": [0.3, 1, 0.2]}, camera=camera)

    def test_what_stands_in_front_is_not_darkened(self):
        cube = {"shape": "cube", "translate": [0, 1.2, 0], "shading": "unlit", "color": [0, 1, 0]}
        for objects in ([cube, FLOOR], [FLOOR, cube]):
            got = self.draw({"camera": CAMERA, "lights": [{"direction": [0.6, 1, 0.6]}],
                             "objects": objects, "shadows": [{"plane": list(PLANE)}]})
            self.assertEqual(set(got[got[..., 0] == 0][:, 1]), {0, 255})
            self.assertGreater((abs(got[..., 0] - SHADED) <= 1).sum(), 50)

    def test_a_mirror_shows_only_what_is_in_front_of_it(self):
        triangles = numpy.array([[[-2, -2, 0], [2, 0.1, 1], [0, 3, -1]]])

        def sees_directly(shift):
            directions = rays(shift)
            return meets(EYE, directions, triangles, scenes.hit(EYE, directions, PLANE))

        def sees_reflection(shift):
            points, on_floor = floor_points(shift)
            bounced = rays(shift) - 2 * (rays(shift) @ NORMAL)[..., None] * NORMAL
            return on_floor & meets(points, bounced, triangles) & ~sees_directly(shift)

        objects = [mesh(triangles, cull="none", shading="unlit", color=[1, 0, 0]),
                   {**FLOOR, "color": [0, 0, 1], "mirror": 0.4}]
        for preset in scenes.PRESETS:
            red = self.draw({"camera": CAMERA, "objects": objects}, "--convention", preset)[..., 0]
            self.assert_covers(red == 255, sees_directly, 100)
            self.assert_covers(abs(red - 0.4 * 255) <= 1, sees_reflection, 100)


harness.main()
