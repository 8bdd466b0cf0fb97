"""Each kind of output is spoilt in several ways. No fault may escape either mode of `verify`.

A stored output is spoilt at a place that the seed picks. A fault in the code is a line's change.
"""

import base64
import copy
import io
import json
import random
import re

import matplotlib
import nbformat
import numpy as np
import pytest
from in_process import executed
from PIL import Image
from small_books import code

from snowbook.bundles import DRAWN, NUMBERS
from snowbook.compendium.numbering import numbered
from snowbook.compendium.verification.comparison import DIFFERENT, compare, judge_tests
from snowbook.compendium.verification.exhibits import exhibits_of
from snowbook.compendium.verification.mirrors import mirrored
from snowbook.display import panels
from snowbook.display.fingerprint import fingerprint
from snowbook.seal import SEAL, is_intact, seal_of
from snowlit.plot.style import STYLE

SEEDS = {"the published seed": 1, "another seed": 2}
TRIES = 10
SETUP = """\
import numpy as np
from snowbook.display import *
from snowbook.experiments.summaries import Coverage, Share, mean_of
rng = np.random.default_rng(seed)
x = np.arange(1.0, 9)
draws = {k: rng.normal(k, 1, 400) for k in x}
means = [mean_of(values) for values in draws.values()]
y = np.array([mean.value for mean in means])"""
CELLS = {
    "table": """\
rows = [
    {"k": k, "Root": k**0.5, "Mean": mean_of(values), "Share": Share(values > k),
     "Coverage": Coverage(abs(values - k) < 2), "Range": Span(0, mean_of(values))}
    for k, values in draws.items()
]
table("t", rows, f"From 400 draws, the first {quote(means[0])}.", {"Share": percent})""",
    "sentence": """\
share = Share(draws[1] > 1)
say(f"Of 400 draws, {quote(share, percent(share.value))} are above, {quote(means[1])} at 2.")""",
    "printout": 'print("The root of 2 is", round(2**0.5, 3))',
    "exact figure": """\
ax, right = panels(1, 2, height=1.5)
ax.plot(x, x**2, label="square")
ax.bar([1, 2, 3], [5, 9, 2], label="bars")
ax.scatter([2, 4], [30, 50])
ax.text(1, 40, "here")
ax.set(xlabel="pairs", ylabel="ties", title="r = 1", ylim=(0, 70))
ax.legend()
right.imshow([[1, -2], [3, 4]])
right.set_xticks([0, 1], ["a", "b"])
show("exact", ax, "The 8 squares rise.")""",
    "simulated figure": """\
ax = panels(height=1.5)
ax.plot(x, y, label="mean")
ax.set(xlabel="pairs", ylabel="ties", title="r = 1")
ax.figure.legend()
show("simulated", ax, f"The 8 means rise to {quote(means[-1])}.", summary={"y": means})""",
}
IN_BOTH_FIGURES = [
    ("\nshow(", "\nax.invert_yaxis()\nshow("),
    ("\nshow(", "\nax.set_xscale('log')\nshow("),
    ('xlabel="pairs", ylabel="ties"', 'xlabel="ties", ylabel="pairs"'),
    ("r = 1", "r = 2"),
    (' label="', ' label="no '),
    ("The 8", "The 9"),
]
FAULTS_IN_CODE = {
    "table": [
        ("k**0.5", "k**0.501"),
        ('"Mean": mean_of(values)', '"Mean": mean_of(-values)'),
        ("draws.items()", "reversed(draws.items())"),
        ('"Share": percent', '"Share": lambda share: percent(share.value / 10)'),
        ('"Share": percent', '"Share": lambda share: percent(share._replace(error=0.1))'),
        ('"Share": percent', '"Share": percent, "Root": lambda root: number(-root)'),
        ("From 400", "From 4,000"),
    ],
    "sentence": [
        ("Of 400", "Of 40"),
        ("percent(share.value)", "percent(share.value / 10)"),
        ("draws[1] > 1", "draws[1] > 0"),
    ],
    "printout": [("2**0.5", "-(2**0.5)"), ("root", "square")],
    "exact figure": [
        *IN_BOTH_FIGURES,
        ("x, x**2", "x, -x**2"),
        ("x, x**2", "x, x[::-1]**2"),
        ("x, x**2", "x, x[[0, 1, 3, 2, 4, 5, 6, 7]]**2"),
        ("x, x**2", "x**2, x"),
        ("[5, 9, 2]", "[9, 5, 2]"),
        ("[30, 50]", "[50, 30]"),
        ("[[1, -2], [3, 4]]", "[[1, 3], [-2, 4]]"),
        ("[[1, -2], [3, 4]]", "[[1, 2], [3, 4]]"),
        ('["a", "b"]', '["b", "a"]'),
        ('"here"', '"there"'),
        ("text(1, 40", "text(5, 40"),
        ("(0, 70)", "(0, 30)"),
    ],
    "simulated figure": [
        *IN_BOTH_FIGURES,
        ("plot(x, y", "plot(x, -y"),
        ("plot(x, y", "plot(x, y[::-1]"),
        ("plot(x, y", "plot(x[::-1], y"),
        ('{"y": means}', '{"y": means[::-1]}'),
    ],
}


@pytest.fixture(scope="module", autouse=True)
def own_style():
    with matplotlib.rc_context():
        yield


def run(source, seed):
    cell = code(f"seed = {seed}\n{SETUP}\n{source}")
    return executed(nbformat.v4.new_notebook(cells=[cell]), {})


@pytest.fixture(scope="module")
def sound():
    return {(kind, seed): run(CELLS[kind], seed) for kind in CELLS for seed in SEEDS.values()}


def passes(published, recomputed, seed):
    old, new = exhibits_of(published, "1"), exhibits_of(recomputed, "1")
    comparisons = compare(old, new, new_draws=seed != 1)
    judge_tests(comparisons)
    return all(comparison.status != DIFFERENT for comparison in comparisons)


def with_a_digit_changed(text, rng):
    place = rng.choice(list(re.finditer(r"\d", text))).start()
    digit = rng.choice([digit for digit in "123456789" if digit != text[place]])
    return text[:place] + digit + text[place + 1 :]


def with_a_digit_dropped(text, rng):
    place = rng.choice(list(re.finditer(r"\d", text))).start()
    return text[:place] + text[place + 1 :]


def with_a_sign_added(text, rng):
    place = rng.choice(list(re.finditer(r"(?<=[ ,])\d", text))).start()
    return f"{text[:place]}-{text[place:]}"


def with_a_word_changed(text, rng):
    word = rng.choice(re.findall(r"\b[A-Za-z]{2,}", text))
    return text.replace(word, "never", 1)


def with_two_lines_swapped(text, rng):
    lines = text.splitlines()
    first = rng.randrange(len(lines) - 8, len(lines) - 1)
    lines[first], lines[first + 1] = lines[first + 1], lines[first]
    return "\n".join(lines) + "\n" * text.endswith("\n")


def with_its_pixels_flipped(encoded, rng):
    image = Image.open(io.BytesIO(base64.b64decode(encoded)))
    flip = rng.choice([Image.Transpose.FLIP_TOP_BOTTOM, Image.Transpose.FLIP_LEFT_RIGHT])
    image.transpose(flip).save(saved := io.BytesIO(), "png", compress_level=0)
    return base64.b64encode(saved.getvalue()).decode()


def with_a_value_changed(numbers, rng):
    numbers = copy.deepcopy(numbers)
    numbers["simulated"][rng.choice(list(numbers["simulated"]))]["value"] *= 1.001
    return numbers


IN_TEXT = [with_a_digit_changed, with_a_digit_dropped, with_a_sign_added, with_a_word_changed]
IN_LINES = [*IN_TEXT, with_two_lines_swapped]
# By which of a cell's outputs is spoilt, and which part of that.
FAULTS_IN_STORE = {
    "table": {
        (0, "text/markdown"): IN_LINES,
        (0, "text/csv"): IN_LINES,
        (0, NUMBERS): [with_a_value_changed],
    },
    "sentence": {(0, "text/markdown"): IN_TEXT, (0, NUMBERS): [with_a_value_changed]},
    "printout": {(0, "text"): IN_TEXT},
    "exact figure": {(0, "image/png"): [with_its_pixels_flipped], (1, "text/markdown"): IN_TEXT},
    "simulated figure": {
        (0, "image/png"): [with_its_pixels_flipped],
        (0, NUMBERS): [with_a_value_changed],
        (1, "text/markdown"): IN_TEXT,
    },
}


def spoilt_copies(kind, sound, rng):
    """Each way to spoil the stored outputs of one kind: its name, and the notebook."""

    def fresh():
        notebook = copy.deepcopy(sound[kind, 1])
        return notebook, notebook.cells[0].outputs

    for (position, part), ways in FAULTS_IN_STORE[kind].items():
        for how in ways * TRIES:
            notebook, outputs = fresh()
            parts = outputs[position].get("data", outputs[position])
            parts[part] = how(parts[part], rng)
            yield f"{part} {how.__name__}", notebook
    for position in range(len(sound[kind, 1].cells[0].outputs)):
        notebook, outputs = fresh()
        del outputs[position]
        yield f"output {position} deleted", notebook
    if kind != "printout":
        notebook, outputs = fresh()
        del outputs[0].metadata[SEAL]
        yield "checksum deleted", notebook
    if "figure" in kind:
        other = "exact figure" if kind == "simulated figure" else "simulated figure"
        image, caption = sound[other, 1].cells[0].outputs
        for part in ("image/png", DRAWN):
            notebook, outputs = fresh()
            outputs[0].data[part] = image.data[part]
            yield f"another figure's {part}", notebook
        notebook, outputs = fresh()
        outputs[1] = caption
        yield "another figure's caption", notebook


@pytest.mark.parametrize("seed", SEEDS.values(), ids=SEEDS)
@pytest.mark.parametrize("kind", CELLS)
class TestEachKindInEachMode:
    def test_a_sound_output_passes(self, sound, kind, seed):
        assert passes(sound[kind, 1], sound[kind, seed], seed)

    def test_no_spoilt_output_escapes(self, sound, kind, seed):
        copies = spoilt_copies(kind, sound, random.Random(1))
        escapes = [name for name, spoilt in copies if passes(spoilt, sound[kind, seed], seed)]
        assert escapes == []

    def test_no_fault_in_the_code_escapes(self, sound, kind, seed, monkeypatch):
        # Drawing the pixels takes most of the time, and they are not compared.
        monkeypatch.setattr("snowbook.display.canvas.as_png", lambda figure: "")
        escapes = []
        for old, new in FAULTS_IN_CODE[kind]:
            assert old in CELLS[kind]
            source = CELLS[kind].replace(old, new)
            if passes(sound[kind, 1], run(source, seed), seed):
                escapes.append(new)
        assert escapes == []


@pytest.mark.parametrize("part", ["text/markdown", "text/csv"])
def test_a_new_checksum_does_not_excuse_a_wrong_number(sound, part):
    notebook = copy.deepcopy(sound["table", 1])
    (table,) = notebook.cells[0].outputs
    mean = table.data[NUMBERS]["simulated"]["row 8, Mean"]["value"]
    right = str(mean) if part == "text/csv" else f"{mean:.2f}"
    table.data[part] = table.data[part].replace(right, "5.1")
    table.metadata[SEAL] = seal_of(table.data, table.metadata)
    assert not passes(notebook, sound["table", 2], 2)


@pytest.mark.parametrize("kind", CELLS)
def test_numbering_and_saving_in_jupyterlab_spoil_nothing(sound, kind):
    def as_in_javascript(number):
        return int(float(number)) if float(number).is_integer() else float(number)

    saved = json.loads(nbformat.writes(numbered(sound[kind, 1], "6")), parse_float=as_in_javascript)
    assert all(map(is_intact, nbformat.reads(json.dumps(saved), 4).cells[0].outputs))


def fingerprint_of(*curves):
    ax = panels()
    for curve in curves:
        ax.plot(curve)
    return fingerprint(ax.figure)


def test_a_last_digit_changes_no_fingerprint():
    rng = np.random.default_rng(1)
    on_boundaries = [np.full(3, 0.1235), np.array([1, 7, 1, 7]) / 80, np.array([0.0625, 1.4128])]
    cancelling = [np.array([0.1, 0.2, -0.3] * 6), np.sin(np.linspace(0, 12 * np.pi, 600))]
    curves = [*on_boundaries, *cancelling, rng.normal(size=20_000), np.zeros(4)]
    for _ in range(10):
        moved = [y * (1 + rng.normal(0, 1e-13, len(y))) + rng.normal(0, 1e-16) for y in curves]
        assert fingerprint_of(*moved) == fingerprint_of(*curves)


def test_fonts_change_no_fingerprint(sound, monkeypatch):
    monkeypatch.setitem(STYLE, "font.family", "serif")
    monkeypatch.setitem(STYLE, "font.size", 9)
    usual = sound["exact figure", 1].cells[0].outputs[0].data
    other = run(CELLS["exact figure"], 1).cells[0].outputs[0].data
    assert other["image/png"] != usual["image/png"]
    assert other[DRAWN] == usual[DRAWN]


def test_a_noisy_curve_is_not_taken_for_its_mirror_image():
    rng = np.random.default_rng(1)
    curves = [np.arange(6.0), np.ones(6), np.array([0, 1, 2, 2, 1, 0]), np.arange(6.0) - 2.5]
    old, new = (fingerprint_of(*(y + rng.normal(0, 0.3, 6) for y in curves * 3)) for _ in "12")
    assert list(mirrored(old["marks"], new["marks"])) == []
