"""Which kind of problem a file holds."""

import re
import warnings

from paretowalk.formats.flow_shop import read_flow_shop
from paretowalk.formats.qap import read_qap
from paretowalk.formats.text import Source

KINDS = ("qap", "flowshop", "mnk")

_MARKS = {
    "mnk": re.compile(r"(?im)^\W*p\W+rmnk\b"),
    "qap": re.compile(r"(?i)\bfacilities\W*[=:]"),
    "flowshop": re.compile(r"(?i)number\W+of\W+jobs|\breldue\b|\bdue\b"),
}


def kind_of(source: Source) -> str:
    """By its words, or else by which layout its numbers fit."""
    path, text = source
    for kind, mark in _MARKS.items():
        if mark.search(text):
            return kind
    faults = {}
    with warnings.catch_warnings(action="ignore"):
        for kind in ("qap", "flowshop"):
            try:
                read_qap([source]) if kind == "qap" else read_flow_shop(source, 0)
            except ValueError as fault:
                faults[kind] = f"as {kind}: {fault}"
    if len(faults) == 1:
        return "flowshop" if "qap" in faults else "qap"
    if faults:
        raise ValueError("\n  ".join([f"{path} fits no known layout", *faults.values()]))
    raise ValueError(f"{path} could be a QAP or a flow shop; say which with --problem")
