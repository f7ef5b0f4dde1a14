"""A front as one web page that needs no network, and back."""

import base64
import binascii
import json
import re
import zlib
from importlib import resources
from typing import Any

import numpy as np

from paretowalk.formats.naming import NamedFront, naming_from
from paretowalk.formats.text import MAX_BYTES, Source

_DATA = re.compile(r'<script id="front" type="application/json">(.*?)</script>', re.DOTALL)
# What a browser's typed arrays hold exactly.
_ENTRY_TYPES = ("<i1", "<i2", "<i4", "<f8")


def page_bytes(front: NamedFront, title: str) -> bytes:
    import jinja2
    from plotly.offline import get_plotlyjs

    files = resources.files(__package__).joinpath("templates")
    page, script, style = (
        files.joinpath(f"front.{suffix}").read_text("utf-8") for suffix in ("html", "js", "css")
    )
    template = jinja2.Template(page, autoescape=True, undefined=jinja2.StrictUndefined)
    parts = {"script": script, "style": style, "plotly": get_plotlyjs()}
    text: str = template.render(title=title, data=_data(front), **parts)
    return text.encode(errors="replace")


def _data(front: NamedFront) -> dict[str, Any]:
    solutions = front.solutions
    largest = max(int(solutions.max(initial=0)), -int(solutions.min(initial=0)))
    fitting = (each for each in _ENTRY_TYPES[:-1] if largest <= np.iinfo(each).max)
    entry_type = next(fitting, _ENTRY_TYPES[-1])
    packed = zlib.compress(solutions.astype(entry_type).tobytes())
    return {
        "names": front.names,
        "maximise": front.maximise,
        # As text, since a browser would round a large integer.
        "objectives": [" ".join(map(repr, column)) for column in front.objectives.T.tolist()],
        "shape": solutions.shape,
        "entry_type": entry_type,
        "solutions": base64.b64encode(packed).decode(),
        "naming": front.naming._asdict(),
    }


def read_page(source: Source) -> NamedFront | None:
    """`None` if it is no such page."""
    if not (found := _DATA.search(source.text)):
        return None
    try:
        data = json.loads(found[1])
        packed = zlib.decompressobj().decompress(base64.b64decode(data["solutions"]), MAX_BYTES)
        solutions = np.frombuffer(packed, data["entry_type"]).reshape(data["shape"])
        objectives = np.array([list(map(json.loads, each.split())) for each in data["objectives"]])
        names, maximise = tuple(data["names"]), tuple(data["maximise"])
        objectives = objectives.reshape(len(names), len(solutions)).T.copy()
        return NamedFront(
            names, maximise, objectives, solutions.astype(np.int64), naming_from(data["naming"])
        )
    except (ValueError, TypeError, KeyError, AttributeError, binascii.Error, zlib.error) as error:
        raise ValueError(f"{source.path}: the page's data is damaged: {error}") from None
