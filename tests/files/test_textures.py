"""Every format and channel count of texture, from the file to the picture."""
import io
import struct

import harness
import numpy as np
from PIL import Image
from samples import FRONT_CAMERA, SQUARE

SIDE = 16
COLORS = np.kron([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [255, 255, 0]]],
                 np.ones((8, 8, 1))).astype("u1")
GREYS = np.kron([[0, 85], [170, 255]], np.ones((8, 8))).astype("u1")
ALPHAS = np.kron([[255, 51], [102, 204]], np.ones((8, 8))).astype("u1")


def saved(mode, kind, **options):
    """A file written by Pillow, and the RGBA that it holds."""
    picture = Image.fromarray(GREYS if mode in ("1", "L", "LA") else COLORS)
    picture = picture.convert(mode, dither=Image.Dither.NONE)
    if mode.endswith("A"):
        picture.putalpha(Image.fromarray(ALPHAS))
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue(), np.asarray(picture.convert("RGBA"))


def opaque(pixels):
    return np.asarray(Image.fromarray(pixels).convert("RGBA"))


def by_pillow():
    modes = {"PNG": "1 L LA P RGB RGBA", "TGA": "L LA P RGB RGBA", "BMP": "1 L P RGB",
             "GIF": "L P", "PPM": "L RGB"}
    for kind, names in modes.items():
        for mode in names.split():
            yield f"{mode}.{kind}", *saved(mode, kind)
    for mode in ("L", "RGB", "CMYK"):
        yield f"{mode}.jpg", *saved(mode, "JPEG", quality=100, subsampling=0)
    yield "progressive.jpg", *saved("RGB", "JPEG", quality=100, subsampling=0, progressive=True)
    yield "runs.tga", *saved("RGBA", "TGA", compression="tga_rle", orientation=1)
    yield "really-png.jpg", *saved("RGB", "PNG")
    deep = io.BytesIO()
    Image.fromarray(GREYS.astype("u2") * 257).save(deep, "PNG")
    yield "deep.png", deep.getvalue(), opaque(GREYS)


def by_hand():
    size = f"{SIDE} {SIDE}"
    yield "text.ppm", f"P3 {size} 255 {' '.join(map(str, COLORS.flat))}".encode(), opaque(COLORS)
    greys = "\n".join(map(str, (GREYS // 85).flat))
    yield "text.pgm", f"P2\r\n# four greys\r\n{size}\r\n3\r\n{greys}\n".encode(), opaque(GREYS)
    yield ("planes.psd", struct.pack(">4sH6xHIIHH12xH", b"8BPS", 1, 3, SIDE, SIDE, 8, 3, 0) +
           COLORS.transpose(2, 0, 1).tobytes(), opaque(COLORS))
    ones = np.dstack([COLORS // 255 * 128, np.full((SIDE, SIDE), 129, "u1")])
    yield ("flat.hdr", f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {SIDE} +X {SIDE}\n".encode() +
           ones.tobytes(), opaque(COLORS))
    yield ("raw.pic", struct.pack(">4s84x4sHHfHH4B", b"\x53\x80\xf6\x34", b"PICT", SIDE, SIDE, 1, 3,
                                  0, 0, 8, 0, 0xe0) + COLORS.tobytes(), opaque(COLORS))


class Textures(harness.Case):
    def draw_side_by_side(self, files):
        for name, content in files.items():
            self.write(name, content)
        self.write("a.json", {
            "size": [SIDE * len(files), SIDE],
            "camera": {**FRONT_CAMERA, "right": 2 * len(files) - 1},
            "objects": [{"mesh": SQUARE, "translate": [2 * i, 0, 0], "texture": name,
                         "shading": "unlit", "filter": "nearest", "blend": "alpha"}
                        for i, name in enumerate(files)]})
        said = self.rastrum("render", "a.json", "-o", "out.png").stderr
        return np.hsplit(self.picture("out.png"), len(files)), said

    def test_each_is_drawn_as_it_was_saved(self):
        cases = [*by_pillow(), *by_hand()]
        tiles, said = self.draw_side_by_side({name: content for name, content, _ in cases})
        self.assertEqual(said, "")
        for (name, _, rgba), tile in zip(cases, tiles):
            with self.subTest(name):
                np.testing.assert_allclose(tile, rgba[..., :3] * (rgba[..., 3:] / 255), atol=2)

    def test_half_a_file_is_a_warning_and_the_object_still_draws(self):
        files = {name: content[:len(content) // 2]
                 for name, content, _ in (*by_pillow(), *by_hand())}
        tiles, said = self.draw_side_by_side(files)
        for name, tile in zip(files, tiles):
            with self.subTest(name):
                self.assertRegex(said, f"/{name}: .*truncated")
                self.assertTrue((tile == 255).all())


if __name__ == "__main__":
    harness.main()
