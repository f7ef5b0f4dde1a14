"""Instances for the races, beyond those that the library generates."""

import numpy as np

import paretowalk as pw


def structured_qap(size: int, objectives: int = 2, seed: int = 0) -> pw.QAP:
    """Like real layouts: locations in clusters, and flows of which most are zero and a few large.

    After Taillard, "Comparison of iterative searches for the quadratic assignment problem".
    """
    rng = np.random.default_rng([size, objectives, seed])
    centres = rng.uniform(-500, 500, (size // 8 + 1, 2))
    points = centres[rng.integers(len(centres), size=size)] + rng.normal(0, 60, (size, 2))
    distances = np.linalg.norm(points[:, None] - points, axis=2).round()
    flows = np.triu(np.floor(10 ** rng.uniform(-5, 4, (objectives, size, size))), 1)
    return pw.QAP(distances, flows + flows.transpose(0, 2, 1))
