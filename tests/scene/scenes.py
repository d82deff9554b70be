"""Drawing a scene that is given as keys, and the rays through its pixels."""
import numpy

import harness

WIDTH, HEIGHT = 150, 100
PRESETS = ("opengl", "d3d", "xna", "unity", "vulkan")


def unit(vector):
    return numpy.array(vector, float) / numpy.linalg.norm(vector)


def axes(eye, target):
    """A camera's right, up and forward, with y up."""
    forward = unit(numpy.subtract(target, eye))
    right = unit(numpy.cross(forward, [0, 1, 0]))
    return right, numpy.cross(right, forward), forward


def across_and_up(shift=(0, 0)):
    """Where each pixel's centre is, from 0 to 1; arrays indexed [row, column, 0]."""
    rows, columns = numpy.mgrid[:HEIGHT, :WIDTH, :1][:2] + 0.5
    return (columns + shift[0]) / WIDTH, 1 - (rows + shift[1]) / HEIGHT


def hit(origins, directions, plane):
    """The t at which each ray origin + t * direction meets the plane."""
    return -(origins @ plane[:3] + plane[3]) / (directions @ plane[:3])


def surely(test):
    """Where a test holds all around a pixel's centre, and where it fails all around it."""
    answers = [test((x, y)) for x in (-0.02, 0.02) for y in (-0.02, 0.02)]
    return numpy.all(answers, axis=0), ~numpy.any(answers, axis=0)


class Case(harness.Case):
    def render(self, keys, *flags, status=0):
        """Returns what rastrum said on standard error."""
        self.write("scene.json", {"version": 1, "size": [WIDTH, HEIGHT], **keys})
        return self.rastrum("render", "scene.json", "-o", "out.png", "--depth-out", "out.pfm",
                            *flags, status=status).stderr

    def draw(self, keys, *flags):
        self.assertEqual(self.render(keys, *flags), "")
        return self.picture("out.png")

    def depth(self):
        values = (self.folder / "out.pfm").read_bytes()[-4 * WIDTH * HEIGHT:]
        return numpy.frombuffer(values, "<f4").reshape(HEIGHT, WIDTH)[::-1]

    def assert_covers(self, got, test, least=200):
        inside, outside = surely(test)
        self.assertGreaterEqual(inside.sum(), least)
        self.assertEqual((inside & ~got).sum(), 0, "pixels are missing")
        self.assertEqual((outside & got).sum(), 0, "pixels are too many")
        return inside
