"""Plain implementations and small utilities that the tests share."""

import itertools
import signal
import subprocess
import sys
import time

import numpy as np


def nondominated(points):
    """The distinct minimal rows, sorted."""
    kept = np.empty((0, points.shape[1]), dtype=points.dtype)
    for point in np.unique(points, axis=0):
        if not (kept <= point).all(axis=1).any():
            kept = np.vstack([kept, point])
    return kept


def permutations(size):
    return np.array(list(itertools.permutations(range(size))))


def qap_costs(distances, flows, solution):
    return (np.asarray(flows) * np.asarray(distances)[np.ix_(solution, solution)]).sum(axis=(1, 2))


def substance(result):
    """All of a result but its times."""
    trace = [(snapshot.evaluations, snapshot.objectives.tolist()) for snapshot in result.trace]
    fronts = (result.objectives.tolist(), result.solutions.tolist())
    return (*fronts, result.evaluations, result.stop_reason, dict(result.stats), trace)


def fronts(results):
    cells = results.runs[["problem", "algorithm", "run"]].itertuples(index=False, name=None)
    return {cell: substance(results.front(*cell)) for cell in cells}


def start(*arguments, **options):
    """A Python process that takes Ctrl-C even if the test runner ignores it."""
    return subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **options,
    )


def interrupted(setup, endless_call):
    """What a process prints to stderr after Ctrl-C in a call that would not end."""
    script = f"import numpy as np, paretowalk as pw\n{setup}\nprint(flush=True)\n{endless_call}"
    with start("-c", script) as process:
        try:
            process.stdout.readline()
            time.sleep(0.7)
            process.send_signal(signal.SIGINT)
            return process.communicate(timeout=60)[1]
        finally:
            process.kill()
