"""The three examples of version 1.0 do what they did then."""
import os
import subprocess
import time

import numpy
from PIL import ImageGrab

import harness

BUILD = harness.RASTRUM.parent


class Examples(harness.Case):
    def start(self, *command, **options):
        process = subprocess.Popen(command, text=True, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def test_buffers(self):
        # Depth is far / (far - near) * (1 - near / 5), and 0.4 of 255 is 102.
        self.assertEqual(self.run_command(BUILD / "example_buffers").stdout,
                         "colour 255 102 0, depth 0.880, distance 5.00\n")

    def test_triangle(self):
        self.run_command(BUILD / "example_triangle")
        picture = self.picture("triangle.png")
        self.assertAlmostEqual(picture.any(axis=2).sum(), 512 * 384 / 2, delta=512)
        for (x, y), color in {(66, 431): (255, 0, 0), (573, 431): (0, 255, 0),
                              (320, 50): (0, 0, 255), (320, 304): (85, 85, 85)}.items():
            numpy.testing.assert_allclose(picture[y, x], color, atol=3)

    def test_cube_turns_in_a_window_until_told_to_quit(self):
        server = self.start("Xvfb", "-displayfd", "1", "-screen", "0", "640x480x24", "-noreset",
                            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        display = ":" + server.stdout.readline().strip()
        # SDL opens D-Bus, which keeps a buffer to the end.
        known_leaks = self.write("leaks.txt", "leak:libdbus\n")
        cube = self.start(BUILD / "example_cube", env={
            **os.environ, "DISPLAY": display, "SDL_VIDEODRIVER": "x11",
            "LSAN_OPTIONS": f"suppressions={known_leaks}",
            "SDL_RENDER_DRIVER": "software", "SDL_FRAMEBUFFER_ACCELERATION": "0"})
        cubes_seen = set()
        deadline = time.monotonic() + 120
        while len(cubes_seen) < 2:
            self.assertIsNone(cube.poll())
            self.assertLess(time.monotonic(), deadline, "no turning cube appeared")
            screen = numpy.asarray(ImageGrab.grab(xdisplay=display)).astype(int)
            warmth = screen[..., 0] - screen[..., 2]
            if (warmth > 40).sum() > 20000 and (warmth < -40).sum() > 20000:
                cubes_seen.add(screen.tobytes())
        cube.terminate()
        self.assertEqual(cube.wait(120), 0)


harness.main()
