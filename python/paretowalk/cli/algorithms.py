"""An algorithm from its name and settings, as in `GPLS:exploration=first`."""

import json
from typing import Any

import attrs

from paretowalk import checks
from paretowalk.declarations.algorithms import Algorithm
from paretowalk.declarations.registry import members


def algorithm_named(text: str) -> Algorithm:
    name, _, listed = text.partition(":")
    known = members(Algorithm)
    kind = next((each for key, each in known.items() if key.lower() == name.lower()), None)
    if kind is None:
        raise ValueError(checks.unknown("algorithm", name, known))
    settings = {}
    for setting in filter(None, listed.split(",")):
        key, equals, value = map(str.strip, setting.partition("="))
        if not equals:
            raise ValueError(f"expected a setting such as exploration=first, not {setting!r}")
        settings[checks.choice(key, "setting", attrs.fields_dict(kind))] = _value(value)
    algorithm: Algorithm = kind(**settings)
    return algorithm


def _value(text: str) -> Any:
    try:
        return json.loads(text.lower())
    except ValueError:
        return text
