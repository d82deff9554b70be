"""The reference scenes have the same colour and depth on every instruction set and thread count.
The plain path is slow, so they are drawn small."""
import subprocess
import sys
from itertools import cycle

import harness

sys.path.append(str(harness.SOURCE / "bench"))
import scenes  # noqa: E402


class ReferenceScenes(harness.Case):
    def draw(self, scene, *flags):
        self.rastrum("render", scene, "-o", "out.bmp", "--depth-out", "out.pfm",
                     "--size", "400x225", *flags)
        return [(self.folder / name).read_bytes() for name in ("out.bmp", "out.pfm")]

    def can_run(self, isa):
        command = [harness.RASTRUM, "bench", "culling", "--size", "1x1", "--isa", isa]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0

    def test_every_path_draws_what_the_plain_one_does(self):
        scenes.write_all(self.folder, 12, dense_grid=(250, 125))
        isas = [isa for isa in ("sse2", "avx2", "avx512", "neon") if self.can_run(isa)]
        self.assertTrue(isas)
        thread_counts = cycle([1, 2, 3, 7])
        files = sorted(self.folder.glob("*.json"))
        self.assertEqual(len(files), 16)
        for scene in files:
            expected = self.draw(scene, "--isa", "plain")
            for isa, threads in zip(isas, thread_counts):
                with self.subTest(scene=scene.stem, isa=isa, threads=threads):
                    self.assertTrue(
                        self.draw(scene, "--isa", isa, "--threads", threads) == expected)


harness.main()
