"""The `model` scene in each state that could be slower, to show that none is by much."""
from collections.abc import Iterator

from scenes import Json

FLOOR: Json = {"model": "quad.obj", "translate": [0, -1.2, 0], "rotate": [-90, 1, 0, 0], "scale": 3}
GRID: Json = {"shape": {"kind": "grid", "segments": 100}, "translate": [0, -1.2, 0], "scale": 3}
OBJECT_KEYS: dict[str, Json] = {
    "nearest filter": {"filter": "nearest"},
    "trilinear filter": {"filter": "trilinear"},
    "mirrored wrap": {"wrap": "mirror"},
    "flat shading": {"shading": "flat"},
    "stencil": {"stencil": {"pass": "increment"}},
    "alpha test": {"alpha_test": 0.5},
    "additive blending": {"blend": "add"},
    "write mask": {"color_write": "rg"},
    "two clip planes": {"clip_planes": [[1, 0, 0, 1.2], [-1, 0, 0, 1.2]]},
    "polygon offset": {"polygon_offset": [1, 1]},
}
SCENE_KEYS: dict[str, Json] = {
    "scissor": {"viewports": [{"scissor": [0.03, 0.03, 0.94, 0.94]}]},
    "`xna`": {"convention": "xna"},
    "`vulkan` with reversed Z": {"convention": "vulkan", "reversed_z": True},
    "culling in object space": {"cull_space": "object"},
}


def variations(model: Json) -> Iterator[tuple[str, Json]]:
    """Each is named for what it changes."""
    (torus,) = model["objects"]
    yield "unchanged", model
    for name, keys in OBJECT_KEYS.items():
        yield name, {**model, "objects": [{**torus, **keys}]}
    for name, keys in SCENE_KEYS.items():
        yield name, {**model, **keys}
    yield "a floor with its shadow", {
        **model, "objects": [FLOOR, torus], "shadows": [{"plane": [0, 1, 0, 1.2]}]}
    yield "a grid of 202 lines too", {**model, "objects": [torus, GRID]}
