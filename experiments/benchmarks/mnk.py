"""A bit flip against a full evaluation: `python -m experiments.benchmarks.mnk`."""

import functools

import tyro

import paretowalk as pw
from experiments.benchmarks.timing import evaluation_rate, print_header, print_row, side_by_side


def main(seconds: float = 0.3, rounds: int = 3) -> None:
    """Millions of evaluations per second of whole searches on 100 bits, on one thread.

    The plain kernel evaluates each neighbour in full.
    """
    algorithms = {"MPLS": pw.MPLS(), "PathRelinking": pw.PathRelinking(weights="random")}
    cases = [(2, 7, "MPLS"), (2, 50, "MPLS"), *((m, 7, "PathRelinking") for m in (5, 10))]
    print_header(["objectives", "K", "algorithm", "full", "incremental", "ratio"])
    for objectives, k, name in cases:
        rate = functools.partial(
            evaluation_rate, pw.MNK.generate(objectives, 100, k), algorithms[name]
        )
        kernels = ("plain", pw.kernels()[-1])
        measures = {str(kernel): functools.partial(rate, kernel, seconds) for kernel in kernels}
        full, flip = side_by_side(measures, rounds).values()
        print_row([objectives, k, name, f"{full:.2f}", f"{flip:.2f}", f"{flip / full:.0f}x"])


if __name__ == "__main__":
    tyro.cli(main)
