"""Matrices of distances between points. The core computes the same, an edge at a time."""

from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Metric = Literal["euclidean", "rounded", "ceiling", "manhattan", "maximum", "att", "geographical"]

# TSPLIB's own values, on which its published optima depend.
_TSPLIB_PI = 3.141592
_EARTH_RADIUS = 6378.388


def distances(points: NDArray[Any], metric: str) -> NDArray[np.float64]:
    """Between each pair of the rows of `points`."""
    if metric == "geographical":
        return _kilometres(points)
    gaps = [abs(np.subtract.outer(axis, axis)) for axis in points.T]
    if metric == "manhattan":
        lengths = np.sum(gaps, axis=0)
    elif metric == "maximum":
        lengths = np.max(gaps, axis=0)
    else:
        squares = np.square(gaps).sum(axis=0)
        lengths = np.sqrt(squares / 10 if metric == "att" else squares)
    if metric in ("ceiling", "att"):
        np.ceil(lengths, out=lengths)
    elif metric != "euclidean":
        np.floor(lengths + 0.5, out=lengths)
    return np.asarray(lengths, dtype=np.float64)


def _kilometres(points: NDArray[Any]) -> NDArray[np.float64]:
    minutes, degrees = np.modf(points.T)
    latitudes, longitudes = (_TSPLIB_PI * (degrees + 5 * minutes / 3) / 180)[:2]
    across = np.cos(np.subtract.outer(longitudes, longitudes))
    apart = np.cos(np.subtract.outer(latitudes, latitudes))
    together = np.cos(np.add.outer(latitudes, latitudes))
    cosines = 0.5 * ((1 + across) * apart - (1 - across) * together)
    lengths: NDArray[np.float64] = np.floor(_EARTH_RADIUS * np.arccos(cosines.clip(-1, 1)) + 1)
    np.fill_diagonal(lengths, 0)
    return lengths
