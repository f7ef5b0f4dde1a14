"""Which layout the files of a 0-1 model are in."""

import re
from collections.abc import Sequence

from paretowalk.formats import items, mps, mubqp, zitzler
from paretowalk.formats.items import Capacities, Items, read_items
from paretowalk.formats.model import Model, knapsack_matrices, ubqp_matrices
from paretowalk.formats.sheet import from_one_sheet
from paretowalk.formats.text import Source

MARK = "|".join(each.MARK for each in (mps, mubqp, zitzler, items))
_MPS_SUFFIXES = (".mps", ".mop")


def read_model(
    sources: Sequence[Source],
    profits: Sequence[str] | None,
    costs: Sequence[str] | None,
    capacities: Capacities | None,
    sheet: str | None,
) -> Model:
    first, choices = sources[0], (profits, costs, capacities, sheet)
    if len(sources) > 1 or re.search(mps.MARK, first.text) or first.path.suffix in _MPS_SUFFIXES:
        _refuse_choices(first, choices)
        return mps.read_mps(sources)
    if re.search(mubqp.MARK, first.text):
        _refuse_choices(first, choices)
        matrices = mubqp.read_mubqp(first)
        return Model(ubqp_matrices(matrices), (True,) * len(matrices), {})
    found = read_knapsack(first, *choices)
    rows = knapsack_matrices(found.values, found.weights, found.capacities)
    return Model(rows, found.maximise, found.names, found.notes)


def read_knapsack(
    source: Source,
    profits: Sequence[str] | None,
    costs: Sequence[str] | None,
    capacities: Capacities | None,
    sheet: str | None,
) -> Items:
    if not re.search(zitzler.MARK, source.text):
        return from_one_sheet(
            source, sheet, lambda each: read_items(each, profits, costs, capacities)
        )
    _refuse_choices(source, (profits, costs, capacities, sheet))
    values, weights, limits = zitzler.read_zitzler(source)
    return Items(values, (True,) * values.shape[1], weights, limits, {})


def _refuse_choices(source: Source, choices: Sequence[object]) -> None:
    if any(choice is not None for choice in choices):
        raise ValueError(f"{source.path}: only a table of items has columns to choose from")
