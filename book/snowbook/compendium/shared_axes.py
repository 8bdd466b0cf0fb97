"""One figure from several runs, drawn again on the same axes so that the eye can compare them."""

import base64
import pickle
from collections.abc import Sequence
from typing import Any

from nbformat import NotebookNode

from ..bundles import PICKLED
from ..images import as_png
from .numbering import exhibit_name


def take_figures(notebook: NotebookNode) -> dict[str, str]:
    """Remove the pickled figures from a run that has just ended, and return them by name."""
    figures = {}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if PICKLED in output.get("data", {}):
                figures[str(exhibit_name(output))] = output.data.pop(PICKLED)
    return figures


def on_shared_axes(pickles: Sequence[str]) -> list[str] | None:
    """Each figure as a PNG in base 64, or None if their panels do not show the same things."""
    from snowlit.plot.style import styled

    if not all(pickles):
        return None
    with styled():
        figures = [pickle.loads(base64.b64decode(text)) for text in pickles]
        if len({len(figure.axes) for figure in figures}) > 1:
            return None
        same_panels = list(zip(*(figure.axes for figure in figures), strict=True))
        for panels in same_panels:
            _make_room_for_zeros(panels)
        if len({tuple(map(_meaning, figure.axes)) for figure in figures}) > 1:
            return None
        for panels in same_panels:
            # A drawing of a network has no axes to compare.
            if panels[0].axison:
                _share_limits([panel.xaxis for panel in panels])
                _share_limits([panel.yaxis for panel in panels])
        return [as_png(figure) for figure in figures]


def _make_room_for_zeros(panels: Sequence[Any]) -> None:
    """A run that has zeros to show bends its log scale at the bottom. The others then do too."""
    bent = [panel.yaxis.get_transform() for panel in panels if panel.get_yscale() == "symlog"]
    for panel in panels:
        if bent and panel.get_yscale() == "log":
            panel.set_yscale("symlog", linthresh=bent[0].linthresh, linscale=bent[0].linscale)


def _meaning(panel: Any) -> tuple[Any, ...]:
    """What must agree before two panels can share their limits."""
    scales = panel.get_xscale(), panel.get_yscale()
    return panel.get_xlabel(), panel.get_ylabel(), scales


def _share_limits(axes: Sequence[Any]) -> None:
    """Give each axis the range that holds them all, in its own direction."""
    ends = [end for axis in axes for end in axis.get_view_interval()]
    for axis in axes:
        limits = sorted([min(ends), max(ends)], reverse=bool(axis.get_inverted()))
        axis.axes.set(**{f"{axis.axis_name}lim": limits})
