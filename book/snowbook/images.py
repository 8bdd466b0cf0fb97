"""A figure as a notebook stores it: an image in base 64."""

import base64
import io
from typing import Any


def as_png(figure: Any) -> str:
    """The image that a page shows. It names no software, whose version would change its bytes."""
    return _encoded(figure, format="png", dpi=150, metadata={"Software": None})


def as_pdf(figure: Any) -> str:
    """The vector image that an archive holds. It has no date, for the same reason."""
    return _encoded(figure, format="pdf", metadata={"CreationDate": None})


def _encoded(figure: Any, **options: Any) -> str:
    image = io.BytesIO()
    figure.savefig(image, **options)
    return base64.b64encode(image.getvalue()).decode()
