from collections.abc import Sequence
from typing import Any, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

__version__: str
SEARCH_REVISION: int

@type_check_only
class Outcome(TypedDict):
    objectives: NDArray[Any]
    solutions: NDArray[np.uint32]
    evaluations: int
    seconds: float
    stop_reason: str
    stats: list[tuple[str, float]]
    trace: list[tuple[int, float, NDArray[Any]]]

@final
class Problem:
    def evaluate(self, solutions: NDArray[np.uint32]) -> NDArray[Any]: ...
    def check(self, config: str) -> None: ...

@final
class Pool:
    def __new__(cls, threads: int) -> Pool: ...
    def submit(self, ticket: int, problem: Problem, config: str) -> None: ...
    def poll(self) -> tuple[int, Outcome | BaseException] | None: ...
    def cancel(self) -> None: ...

def kernels() -> list[str]: ...
def hypervolumes(
    sets: Sequence[NDArray[np.float64]], reference: Sequence[float], threads: int
) -> list[float]: ...
def integer_qap(distances: NDArray[np.int64], flows: NDArray[np.int64]) -> Problem: ...
def real_qap(distances: NDArray[np.float64], flows: NDArray[np.float64]) -> Problem: ...
def check_qap_shape(size: int, objectives: int) -> None: ...
def generate_qap(
    size: int, objectives: int, correlation: float, seed: int
) -> NDArray[np.int64]: ...
