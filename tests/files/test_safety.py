"""Failures lose nothing, names stay text, and limits are met before memory is spent."""
import json
import os
import re
import resource
import signal
import struct
import subprocess
import time
import unittest
import zlib

import harness
import pages
from PIL import Image
from samples import CORNERS_PNG, INPUTS, TRIANGLE_OBJ, flat_scene

BOX = INPUTS / "obj" / "plain.obj"


def limited(which, amount):
    """Options that run the program under a limit."""
    return {"preexec_fn": lambda: resource.setrlimit(which, (amount, amount))}


def memory_cap(megabytes):
    return {} if harness.SANITIZED else limited(resource.RLIMIT_AS, megabytes << 20)


def png_header(width, height):
    chunk = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n\0\0\0\r" + chunk + struct.pack(">I", zlib.crc32(chunk))


class Outputs(harness.Case):
    NAMES = ("a.png", "a.jpg", "a.bmp", "a.tga", "a.y4m", "a.pfm")

    def setUp(self):
        super().setUp()
        for name in self.NAMES:
            self.write(name, "old")

    def assert_untouched(self):
        self.assertEqual({path.name: path.read_bytes() for path in self.folder.iterdir()},
                         dict.fromkeys(self.NAMES, b"old"))

    def test_a_write_that_fails_part_way(self):
        for name in self.NAMES:
            said = self.rastrum("render", BOX, "--size", "64x64",
                                "--depth-out" if name == "a.pfm" else "-o", name, status=1,
                                **limited(resource.RLIMIT_FSIZE, 100)).stderr
            self.assertIn(f"cannot write {name}: ", said)
        self.assert_untouched()

    def test_one_output_failing_spares_the_other(self):
        for picture, depth in (("gone/a.png", "a.pfm"), ("a.png", "gone/a.pfm")):
            self.rastrum("render", BOX, "--size", "8x8", "-o", picture, "--depth-out", depth,
                         status=1)
        self.assert_untouched()

    def test_a_bad_input(self):
        self.rastrum("render", INPUTS / "mistakes/cut-short-ascii.ply", "-o", "a.png", status=1)
        self.assert_untouched()

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_a_full_standard_output(self):
        for command in (["info", BOX], ["render", BOX, "--size", "8x8", "-o", "-"]):
            with open("/dev/full", "wb") as full:
                result = subprocess.run([harness.RASTRUM, *command], stdout=full,
                                        stderr=subprocess.PIPE, check=False)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, b"(?i)no space|full")

    def test_an_interruption(self):
        command = [harness.RASTRUM, "render", BOX, "--size", "8x8", "--frames", "99999999",
                   "-o", "a.y4m"]
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen(
                    command, cwd=self.folder,
                    preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                while process.poll() is None and not list(self.folder.glob(".*")):
                    time.sleep(0.005)
                process.send_signal(number)
            self.assertEqual(process.returncode, -number)
            self.assert_untouched()

    def test_a_texture_is_never_overwritten(self):
        texture = self.write("t-0001.png", CORNERS_PNG)
        self.write("a.json", flat_scene([4, 4], texture="t-0001.png"))
        for command in ("render -o ./t-0001.png", "render -o t.png --frames 2",
                        "bench -o t-0001.png", "view --screenshot t-0001.png",
                        "view --save-view t-0001.png"):
            said = self.rastrum(*command.split(), "a.json", status=1).stderr
            self.assertIn("is one of the inputs", said)
        self.assertEqual(texture.read_bytes(), CORNERS_PNG)

    def test_nor_is_one_that_is_named_and_not_drawn(self):
        self.write("a.obj", "mtllib a.mtl\nusemtl used\n" + TRIANGLE_OBJ)
        self.write("a.mtl", "newmtl used\nmap_Bump -bm 2 BUMP.png\nmap_Kd first.png\n"
                            "map_Kd second.png\nnewmtl spare\nmap_Kd spare.png\n")
        for name in ("bump.png", "first.png", "second.png", "spare.png"):
            texture = self.write(name, CORNERS_PNG)
            (self.folder / f"link-{name}").symlink_to(name)
            for output in (name, f"link-{name}"):
                said = self.rastrum("render", "a.obj", "--size=8x8", "-o", output, status=1).stderr
                self.assertIn("is one of the inputs", said)
            self.assertEqual(texture.read_bytes(), CORNERS_PNG)

    def test_a_file_of_another_kind_is_never_overwritten(self):
        theirs = {"answer.c": "int x;", "other.obj": TRIANGLE_OBJ, "scene.json": '{"objects": []}',
                  "lesson.json": '{"view": {}, "steps": []}'}
        for name, text in theirs.items():
            self.write(name, text)
            for flag, ending in (("render --depth-out", ""), ("view --save-view", ""),
                                 ("render -o", ".png"), ("render -o", ".y4m"),
                                 ("bench --frames=1 -o", ".png"), ("view --screenshot", ".png")):
                link = self.folder / (name + ending)
                if not link.exists():
                    link.symlink_to(name)
                said = self.rastrum(*flag.split(), link, BOX, "--size=64x64", status=1).stderr
                self.assertRegex(said, "this file is not a .*, so it is not overwritten")
            self.assertEqual((self.folder / name).read_text(), text)

    def test_a_file_of_the_same_kind_is_replaced(self):
        self.write("depth", "")
        for size in (8, 9):
            self.rastrum("render", BOX, f"--size={size}x8", "--depth-out", "depth")
            self.assertEqual((self.folder / "depth").read_bytes()[:6], b"Pf\n%d 8" % size)
        self.rastrum("view", BOX, "--save-view", "view.json")
        self.rastrum("view", "view.json", "--stage", "clip", "--save-view", "view.json")
        saved = json.loads((self.folder / "view.json").read_text())
        self.assertEqual(saved["view"]["stage"], "clip")

    def test_two_outputs_may_not_be_one_file(self):
        (self.folder / "link.json").symlink_to("new.png")
        for command in ("view --screenshot new.png --save-view ./new.png",
                        "view --screenshot new.png --save-view link.json",
                        "render -o new.png --depth-out link.json"):
            said = self.rastrum(*command.split(), BOX, status=2).stderr
            self.assertIn("name the same file", said)
        self.assertFalse((self.folder / "new.png").exists())

    def test_a_refused_view_leaves_no_screenshot(self):
        self.rastrum("view", BOX, "--screenshot", "a.png", "--save-view", "a.pfm", status=1)
        self.assert_untouched()


class Names(harness.Case):
    ODD = b'%s%n"\\u\x1b[2J\x07\xc2\x9b\x9b\xff'

    def printed(self, *arguments):
        """Standard output and standard error, which must be UTF-8 without control characters."""
        result = subprocess.run([harness.RASTRUM, *arguments], cwd=self.folder,
                                capture_output=True, check=False)
        self.assertNotRegex((result.stdout + result.stderr).decode(), "[\0-\t\x0b-\x1f\x7f-\x9f]")
        return result.stdout.decode(), result.stderr.decode()

    def test_names_in_a_model(self):
        name = os.fsdecode(self.ODD + b".obj")
        self.write(name, b"mtllib %s.mtl\n%s" % (self.ODD, TRIANGLE_OBJ.encode()))
        out, said = self.printed("info", name, "--json")
        self.assertEqual(json.loads(out)["objects"][0]["name"], '%s%n"\\u?[2J?????.obj')
        self.assertIn('library "%s%n"\\u?[2J?????.mtl"', said)
        self.assertIn("%s%n", self.printed("render", BOX, "-o", name)[1])

    def test_names_in_a_scene(self):
        name = self.ODD.decode("latin-1")
        self.write("a.json", {name: 1, "objects": [{"shape": "cube", "name": name}]})
        for text in self.printed("info", "a.json"):
            self.assertIn('%s%n"\\u?[2J', text)


class NamedFiles(harness.Case):
    def test_only_regular_files_are_read(self):
        os.mkfifo(self.folder / "pipe")
        (self.folder / "folder").mkdir()
        (self.folder / "device").symlink_to(os.devnull)
        gltf = json.loads((INPUTS / "scene/my box.gltf").read_text())
        for name in ("pipe", "folder", "device"):
            self.write("a.mtl", f"newmtl m\nmap_Kd {name}")
            self.write("a.obj", f"mtllib {name}\nmtllib a.mtl\nusemtl m\n{TRIANGLE_OBJ}")
            self.write("a.json", {"objects": [{"model": "a.obj", "texture": name}]})
            self.assertEqual(self.rastrum("info", "a.json").stderr.count(name + '"'), 2)
            self.write("a.json", {"objects": [{"model": name}]})
            self.assertRegex(self.rastrum("info", "a.json", status=1).stderr, f"{name}: .*not a")
            gltf["buffers"][0]["uri"] = name
            said = self.rastrum("info", self.write("a.gltf", gltf), status=1).stderr
            self.assertIn("not a regular file", said)


class Limits(harness.Case):
    def refused(self, name, content, message, status=1):
        said = self.rastrum("info", self.write(name, content), status=status,
                            **memory_cap(2048)).stderr
        self.assertRegex(said, message)

    def test_a_header_that_promises_more_than_the_file_holds(self):
        self.refused("a.stl", bytes(80) + struct.pack("<I", 250_000_000) + bytes(50), "truncated")
        for encoding in ("ascii", "binary_big_endian"):
            self.refused("a.ply", f"ply\nformat {encoding} 1.0\nelement vertex 250000000\n"
                         "property float x\nproperty float y\nend_header\n0 0", "truncated")
        self.refused("a.obj", TRIANGLE_OBJ + "f 1 2 250000000\n", "line 6: .*out of range")
        gltf = json.loads((INPUTS / "scene/mirrored-child.gltf").read_text())
        gltf["accessors"][0]["count"] = 250_000_000
        self.refused("a.gltf", gltf, "truncated")
        del gltf["accessors"][0]["bufferView"]
        self.refused("a.gltf", gltf, "promises 250000000 items")
        dae = (INPUTS / "scene/box.dae").read_text()
        self.refused("a.dae", dae.replace('stride="3"', 'stride="100000"'), "too few for 8 items")
        self.refused("a.dae", dae.replace('count="24"', 'count="3"'), "too few for 8 items")

    def test_textures(self):
        for side, message in ((16385, "limit is 1 to 16384"), (16384, "truncated")):
            self.write("t.png", png_header(side, side))
            self.refused("a.json", flat_scene([1, 1], texture="t.png"), message, status=0)

    def test_scenes(self):
        many = {"shape": "quad", "repeat": {"count": 100000}}
        self.refused("a.json", {"size": [16385, 1]}, "1 to 16384")
        self.refused("a.json", {"objects": [{**many, "shape": {"kind": "quad", "segments": 100}}]},
                     "limit of 1000000000 triangles")
        self.refused("a.json", {"objects": [{**many, "repeat": {"count": 10**9}}]}, "to 100000,")
        self.refused("a.json", '{"objects":' + "[" * 100000, "nested")

    def count_textures(self, maps):
        """Loads a model with a material for each map. Work that grows with the square of their
        number, or with their number times a texture's size, passes the cap on processor time."""
        self.write("a.mtl", "".join(f"newmtl {i}\nmap_Kd {name}\n" for i, name in enumerate(maps)))
        self.write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n" +
                   "".join(f"usemtl {i}\nf 1/1 2/1 3/1\n" for i in range(len(maps))))
        return self.json("info", "a.obj", "--json", **limited(resource.RLIMIT_CPU, 30))["textures"]

    def test_thousands_of_materials_may_share_a_large_texture(self):
        Image.new("1", (4096, 4096)).save(self.folder / "t.png")
        self.assertEqual(self.count_textures(["t.png"] * 10000), 1)

    def test_thousands_of_textures_may_have_another_machines_paths(self):
        numbers = range(5000)
        for i in numbers:
            self.write(f"t{i}.pgm", "P2 1 1 1 1\n")
        maps = [f"C:/Users/me/Documents/city/maps/T{i}.PGM" for i in numbers]
        self.assertEqual(self.count_textures(maps), len(maps))

    def test_the_widest_picture_and_texture_work(self):
        self.write("t.pgm", b"P5 16384 1 255\n" + bytes(range(256)) * 64)
        self.write("a.json", flat_scene([16384, 1], texture="t.pgm"))
        self.rastrum("render", "a.json", "-o", "a.png")
        self.assertEqual(self.picture("a.png", "L")[0].tolist(), list(range(256)) * 64)
        self.assertIn("limit", self.rastrum("render", "a.json", "-o", "a.png", "--supersample", 2,
                                            status=1).stderr)

    @unittest.skipIf(harness.SANITIZED, "a sanitized program cannot start under a memory cap")
    def test_a_failed_allocation_is_an_error(self):
        said = self.rastrum("render", BOX, "--size", "16384x16384", "--threads", 1, "-o", "a.png",
                            status=1, **memory_cap(2048)).stderr
        self.assertIn("out of memory", said)
        self.write("t.gif", b"GIF89a" + struct.pack("<HH3x", 16384, 16384) + b";")
        self.write("a.mtl", "newmtl m\nmap_Kd t.gif")
        for name, content in (("a.obj", "usemtl m\n" + TRIANGLE_OBJ),
                              ("a.json", flat_scene([1, 1], texture="t.gif"))):
            said = self.rastrum("info", self.write(name, content), status=1,
                                **memory_cap(1024)).stderr
            self.assertIn("t.gif: out of memory", said)

    @unittest.skipIf(harness.SANITIZED, "a sanitized program cannot start under a memory cap")
    def test_a_texture_that_loads_but_leaves_no_room_to_draw_is_named(self):
        side = 4096
        self.write("wall.pgm", b"P5 %d %d 255 " % (side, side) + bytes(side * side))
        self.write("a.json", flat_scene([1, 1], texture="wall.pgm"))
        for megabytes in range(96, 1024, 32):
            run = subprocess.run([harness.RASTRUM, "render", "a.json", "--threads=1", "-o=a.png"],
                                 cwd=self.folder, capture_output=True, text=True, check=False,
                                 **memory_cap(megabytes))
            if "texture '" in run.stderr or run.returncode == 0:
                break
        self.assertIn("texture 'wall.pgm'", run.stderr)

    @unittest.skipIf(harness.SANITIZED, "a sanitized program cannot start under a memory cap")
    def test_many_threads_leave_room_for_the_scene(self):
        corners = struct.pack("<12f", 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)
        self.write("a.ply", b"ply\nformat binary_little_endian 1.0\nelement vertex 2000000\n"
                   b"property float x\nproperty float y\nproperty float z\nend_header\n"
                   + corners * 500_000)
        for megabytes in (416, 448):  # a heap for each thread would take 64 at a time
            self.rastrum("render", "a.ply", "--threads", 16, "-o", "a.png", **memory_cap(megabytes))

    def test_the_manual_states_the_limits(self):
        stated = pages.prose(harness.SOURCE / "docs" / "files.md").replace(",", "")
        for header in ("model/model_limits.h", "scene/scene.h"):
            code = (harness.SOURCE / "src" / header).read_text()
            for name, value in re.findall(r"(\w+_MAX_\w+) = (\d+),", code):
                self.assertRegex(stated, rf"\| {value}\b", name)


if __name__ == "__main__":
    harness.main()
