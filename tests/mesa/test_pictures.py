"""rastrum's colour and depth agree with Mesa's on the reference scenes."""
import json
import sys
from itertools import cycle

import harness

sys.path.append(str(harness.SOURCE / "bench"))
import compare  # noqa: E402

PRESETS = ["d3d", "xna", "unity", "vulkan"]
CULL_SPACES = ["object", "world", "view", "screen"]


class Pictures(harness.Case):
    @classmethod
    def setUpClass(cls):
        cls.comparison = compare.Comparison(harness.RASTRUM, seed=11)
        cls.scenes = sorted(cls.comparison.folder.glob("*.json"))

    def agrees(self, scene, *flags):
        with self.subTest(scene=scene.stem, flags=flags):
            self.assertIsNone(self.comparison.fault(scene, flags))

    def test_every_scene(self):
        self.assertEqual(len(self.scenes), 16)
        for scene in self.scenes:
            self.agrees(scene)

    def test_presets_and_cull_spaces(self):
        """Each small scene meets every preset and cull space; each large one, one of each."""
        shifts = cycle(range(4))
        for scene in self.scenes:
            shift = next(shifts)
            for i in [shift] if scene.stem.startswith("speed-") else range(4):
                self.agrees(scene, "--convention", PRESETS[i],
                            "--cull-space", CULL_SPACES[(i + shift) % 4])

    def test_a_wrong_picture_is_noticed(self):
        mirrored = self.comparison.folder / "mirrored.json"
        self.assertIn("of pixels differ",
                      self.comparison.fault(mirrored, ["--convention", "d3d", "--port", "raw"]))
        self.assertIn("of depths differ", self.comparison.fault(mirrored, ["--reversed-z", "on"]))

    def test_the_last_frames_of_a_benchmark_agree(self):
        content = json.loads((self.comparison.folder / "mirrored.json").read_text())
        content["objects"][0]["model"] = str(self.comparison.folder / "torus.obj")
        race = self.comparison.race(self.write("turning.json", content), [], frames=9, rounds=1)
        self.assertIsNone(race.fault)
        self.assertIn("llvmpipe", race.mesa_name)


harness.main()
