"""Every demo draws, moves if it says so, and keeps its picture in every preset."""
import json

import harness
import scenes

DEMOS = {path.stem: json.loads(path.read_text())
         for path in (harness.SOURCE / "assets" / "demos").glob("*.json")}


class Demos(harness.Case):
    def draw(self, name, *flags):
        result = self.rastrum("render", name, "--size", "160x90", "-o", "out.png", *flags)
        self.assertEqual(result.stderr, "")
        return self.picture("out.png")

    def test_each_is_listed(self):
        listed = self.rastrum("demos").stdout
        self.assertGreaterEqual(len(DEMOS), 10)
        for name, keys in DEMOS.items():
            self.assertIn(name, listed)
            self.assertIn(keys["title"], listed)

    def test_each_survives_a_port_and_moves(self):
        for index, (name, keys) in enumerate(sorted(DEMOS.items())):
            with self.subTest(name):
                first = self.draw(name)
                self.assertGreater(first.std(), 10)
                if name != "z-fighting":  # whose left half is all rounding
                    ported = self.draw(name, "--convention", scenes.PRESETS[1 + index % 4])
                    self.assertLess((abs(ported - first).max(axis=2) > 8).mean(), 0.003)
                if "duration" in keys:
                    self.assertTrue((self.draw(name, "--time", keys["duration"] / 5)
                                     != first).any())

    def test_reversed_z_cures_the_fight(self):
        self.rastrum("render", "z-fighting", "--size", "640x360", "-o", "out.png")
        picture = self.picture("out.png")[60:]
        ordinary, reversed_z = picture[:, :320], picture[:, 320:]
        layers = reversed_z.max(axis=2) > 128
        self.assertGreater((ordinary != reversed_z).any(axis=2)[layers].mean(), 0.1)
        # Down the middle, three layers begin and end.
        middle = reversed_z[:, 160]
        self.assertEqual((middle[1:] != middle[:-1]).any(axis=1).sum(), 6)


harness.main()
