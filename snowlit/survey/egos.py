"""Which respondents are the egos, and their sampling weights."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..arguments import FloatArray
from ..checks.evidence import advice_to_list
from ..readers.tables import spelt_as_in_file
from ..wording import option, quoted
from .answers import Answers, value_of
from .codes import looks_like_code
from .rows import NOBODY, Rows

_WEIGHT = re.compile(r"(?i)weight|wg?t\d*$|^wg?t")


def listed_egos(rows: Rows, egos: Sequence[str]) -> NDArray[np.bool_]:
    """Which respondents are in the user's list. Every ego must have a row."""
    if not egos:
        raise ValueError(f"there is no ego: list some in {option('egos')}")
    respondents = rows.labels[: len(rows.first_row)]
    chosen = set(spelt_as_in_file(egos, dict.fromkeys(respondents)))
    absent = sorted(chosen.difference(respondents))
    if absent:
        raise ValueError(
            f"{no_interview(absent)}: column {quoted(rows.headings.respondent)} holds only "
            f"{quoted(*respondents)}. Check the spelling. Leave out an ego who refused, and add "
            "a row for one who named nobody"
        )
    return np.array([respondent in chosen for respondent in respondents])


def no_interview(egos: Sequence[str]) -> str:
    """How a message about absent egos begins."""
    if len(egos) == 1:
        return f"the ego {quoted(*egos)} has no interview"
    return f"the egos {quoted(*egos)} have no interview"


def stated_waves(rows: Rows, heading: str) -> FloatArray:
    """Each respondent's wave, which is 0 for an ego. It is nan only in a row with no names."""
    column = rows.answers(heading)
    _refuse_a_mark_in_place_of_waves(rows, column)
    waves = column.numbers(whole=True)
    unplaced = np.isnan(waves[rows.owner]) & (rows.listed != NOBODY).any(axis=1)
    if unplaced.any():
        problem = "there is no wave, so this could be an ego; fill it in"
        raise column.fault(unplaced.argmax(), problem)
    if not (waves == 0).any():
        raise ValueError(
            f"there is no ego, as nobody has 0 in column {quoted(heading)}. Number the waves "
            f"from 0, or {advice_to_list(rows.ids(waves == np.fmin.reduce(waves)))}"
        )
    return waves


def _refuse_a_mark_in_place_of_waves(rows: Rows, column: Answers) -> None:
    """For a column that has "yes" or "seed" for the egos, and so counts no waves."""
    texts = column.texts()
    if "0" in texts:
        return
    words = Counter(text for text in texts if re.search(r"[^\W\d]", text))
    marks = [word for word in words if not looks_like_code(word)]
    if not marks:
        return
    mark = min(marks, key=lambda word: (value_of(word) != 1, words[word]))
    marked = rows.ids(np.array([text.casefold() == mark.casefold() for text in texts]))
    raise column.fault(
        column.cells.index(mark),
        f"{quoted(mark)} is not a wave, which counts the steps from an ego: 0, 1, 2 and so on. "
        f"If it marks the egos, {advice_to_list(marked)}",
    )


def ego_weights(rows: Rows, heading: str, is_ego: NDArray[np.bool_]) -> FloatArray:
    """Each ego's sampling weight. The other respondents' cells may hold anything."""
    # A large weight is ordinary, so 9 among 1s, or 99, is not taken for a code.
    column = _among_egos(rows.answers(heading), is_ego)
    weights = replace(column, missing=[*(rows.missing or ()), f"{heading}="]).numbers()
    for ego in np.flatnonzero(is_ego):
        if not weights[ego] > 0:
            problem = f"the ego {quoted(rows.labels[ego])} needs a weight above 0"
            raise rows.fault(ego, heading, problem)
    return weights[np.flatnonzero(is_ego)]


def note_unused_weights(rows: Rows, is_ego: NDArray[np.bool_], notes: list[str]) -> None:
    """For a table with a column such as `sampling_weight` that the user did not name."""
    for heading in rows.other_headings():
        if not _WEIGHT.search(heading):
            continue
        try:
            weights = ego_weights(rows, heading, is_ego)
        except ValueError:
            continue  # it is something else, such as the strength of each tie
        if weights.min() < weights.max():
            notes.append(
                f"Every ego counts alike, and column {quoted(heading)} was not used. "
                f"If it holds their sampling weights, give {option('ego_weight', heading)}."
            )


def _among_egos(column: Answers, is_ego: NDArray[np.bool_]) -> Answers:
    return replace(column, owner=np.where(is_ego[column.owner], column.owner, NOBODY))
