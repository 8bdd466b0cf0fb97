"""How a figure reaches the page."""

import base64
import os
import pickle
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from snowlit.studies import Estimate

from ..bundles import CAPTION_OF, DRAWN, NUMBERS, PICKLED, PICKLED_FIGURES, VECTOR_FIGURES
from ..experiments.summaries import distribution_of
from ..images import as_pdf, as_png
from .fingerprint import fingerprint
from .marks import Numbers
from .text import publish, sentence_bundle


def show(
    name: str, axes: Any, caption: str, *, summary: Mapping[Any, Any] | None = None, **results: Any
) -> None:
    """Show a figure above its caption.

    Parameters
    ----------
    name : str
        The name of the figure's file, and of its anchor.
    axes : Axes or array of Axes
        Any of the figure's panels.
    caption : str
        Markdown, in which `quote` and `varies` mark what depends on the seed.
    summary : mapping, optional
        What a simulated figure draws, by which a run with another seed is compared. Each value
        is an `Estimate`, an exact number, an array of independent simulated values, or such a
        mapping. A figure with no summary must be the same under every seed. So must the titles,
        the axes' labels and the legend of any figure.
    **results
        Stored beside the caption, for the ledger of claims.
    """
    figure = np.ravel(axes)[0].get_figure(root=True)
    # The fingerprint comes first, since drawing moves things to fit the fonts.
    bundle: dict[str, Any] = {DRAWN: fingerprint(figure)}
    bundle["image/png"] = as_png(figure)
    if os.environ.get(VECTOR_FIGURES):
        bundle["application/pdf"] = as_pdf(figure)
    if os.environ.get(PICKLED_FIGURES):
        # A figure that holds a lambda cannot be pickled, and keeps its own axes in a sweep.
        with suppress(pickle.PicklingError, AttributeError, TypeError):
            bundle[PICKLED] = base64.b64encode(pickle.dumps(figure)).decode()
    if summary:
        numbers = Numbers()
        for label, value in _flattened(summary):
            numbers.add(label, value)
        bundle[NUMBERS] = numbers.as_json()
    publish(bundle, {}, {"snowlit": {"name": name}})
    publish(sentence_bundle(f"**Figure.** {caption}"), results, {CAPTION_OF: name})


def _flattened(summary: Mapping[Any, Any]) -> Iterator[tuple[str, Any]]:
    """Each number of a summary, with the keys that lead to it as its label."""
    for key, value in summary.items():
        label = ", ".join(map(str, key)) if isinstance(key, tuple) else str(key)
        if isinstance(value, list) and any(isinstance(item, Estimate) for item in value):
            value = dict(enumerate(value, 1))
        elif isinstance(value, np.ndarray | list):
            value = distribution_of(value)
        if isinstance(value, Mapping):
            for inner_label, number in _flattened(value):
                yield f"{label}, {inner_label}", number
        else:
            yield label, value
