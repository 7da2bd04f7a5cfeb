"""The generator, against the known answers that Random123 publishes."""

import numpy as np
import pytest
from scipy import stats

from isletsweep.compiler import draws
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.vectors import lanes_of, vector_loop


@vector_loop
def _draw(code, normals, words):
    kind, width = draws.words(code, 0).type, code.target.width
    places = [code.at(words, k * width) for k in range(4)]
    key, counter = ([code.read(place, kind) for place in pair] for pair in (places[:2], places[2:]))
    code.store(normals, draws.normal(code, key, counter, code.lanes(0)))
    for place, word in zip(places, draws.threefry(code, key, counter), strict=False):
        code.builder.store(word, code.builder.bitcast(place, kind.as_pointer()), align=1)


@kernel(cache=False)
def draw(normals, words):
    for k in range(len(words)):
        _draw(normals[k], words[k])


def drawn(key, counters, precision="float32"):
    width = lanes_of(np.zeros(1, precision))
    words = np.array(np.broadcast_arrays(*key, *counters, np.zeros(16))[:4], np.uint32)
    words = words.reshape(4, -1, width).swapaxes(0, 1).copy()
    draw(normals := np.empty((len(words), width), precision), words)
    return normals.ravel(), words[0, :2, 0].tolist()


@pytest.mark.parametrize(
    ("key", "counter", "answer"),
    [
        ((0, 0), (0, 0), [0x6B200159, 0x99BA4EFE]),
        ((2**32 - 1,) * 2, (2**32 - 1,) * 2, [0x1CB996FC, 0xBB002BE7]),
        ((0x13198A2E, 0x03707344), (0x243F6A88, 0x85A308D3), [0xC4923A9C, 0x483DF7A0]),
    ],
)
def test_threefry_gives_its_published_answers(key, counter, answer):
    assert drawn(key, counter)[1] == drawn(key, counter, "float64")[1] == answer


def test_normals_are_normal_and_the_same_at_any_width():
    cells = np.arange(2**20).reshape(-1, 16)
    single, double = (drawn((1, 2), (cells, 7), each)[0] for each in ("float32", "float64"))
    assert single == pytest.approx(double, abs=1e-3)
    assert stats.kstest(double, "norm").pvalue > 0.01
    assert (abs(double) > 4).sum() == pytest.approx(2 * stats.norm.sf(4) * 2**20, abs=25)
