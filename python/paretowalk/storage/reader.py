"""Reading a study and its runs from a store."""

import contextlib
import json
import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.study import RUN_COLUMNS, Study
from paretowalk.execution.result import Result, Snapshot
from paretowalk.storage.codec import decode
from paretowalk.storage.database import FILE_NAME, connect, explained


class Reader:
    """The study and the runs that an output folder held when this was made.

    Attributes:
        folder: The output folder.
        study: Its declaration.
        rows: For each finished run in the study's order, `RUN_COLUMNS` and the counters.
        failures: For each run that failed: problem, algorithm, number, error and traceback.
        planned: How many runs the study has, finished or not.
        keys: The keys of those runs, by problem, algorithm and number.
    """

    def __init__(self, folder: Path) -> None:
        from paretowalk.declarations.serialise import structure

        self.folder = (folder.parent if folder.name == FILE_NAME else folder).absolute()
        self._path = self.folder / FILE_NAME
        if not self._path.is_file():
            raise FileNotFoundError(f"{folder} holds no results: it has no {FILE_NAME}")
        with self._open() as connection:
            connection.execute("BEGIN")
            declared = connection.execute("SELECT declaration FROM study").fetchone()
            if declared is None:
                raise ValueError(f"{self._path} holds no study yet; run it again")
            self.planned: int = connection.execute("SELECT count(*) FROM cells").fetchone()[0]
            rows = connection.execute(
                f"SELECT key, stats, {', '.join(RUN_COLUMNS)} FROM cells JOIN runs USING (key) "
                "ORDER BY cells.rowid"
            ).fetchall()
            self.failures: list[tuple[str, str, int, str, str]] = connection.execute(
                "SELECT problem, algorithm, run, error, traceback FROM cells JOIN failures "
                "USING (key) ORDER BY cells.rowid"
            ).fetchall()
            stats = [json.loads(row[1]) for row in rows]
            declaration = json.loads(declared[0])
        try:
            self.study = structure(declaration, Study, folder=None)
        except ValueError as error:
            raise ValueError(
                f"{self._path} is damaged, or declares what only a newer paretowalk knows: {error}"
            ) from None
        self.keys: dict[tuple[str, str, int], str] = {row[2:5]: row[0] for row in rows}
        self.rows: list[dict[str, Any]] = [
            dict(zip(RUN_COLUMNS, row[2:], strict=True)) | counters
            for row, counters in zip(rows, stats, strict=True)
        ]

    @contextlib.contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        with explained(self._path), contextlib.closing(connect(self._path, create=False)) as opened:
            yield opened

    def _column(self, name: str, keys: Iterable[str]) -> list[list[NDArray[Any]]]:
        query = f"SELECT {name} FROM runs WHERE key = ?"
        with self._open() as connection:
            return [decode(connection.execute(query, [key]).fetchone()[0]) for key in keys]

    def objectives(self, keys: Iterable[str]) -> list[NDArray[Any]]:
        return [arrays[0] for arrays in self._column("objectives", keys)]

    def traces(self, keys: Iterable[str]) -> list[tuple[Snapshot, ...]]:
        return [
            tuple(map(Snapshot, evaluations.tolist(), seconds.tolist(), fronts))
            for evaluations, seconds, *fronts in self._column("trace", keys)
        ]

    def result(self, key: str, problem: Problem) -> Result:
        with self._open() as connection:
            evaluations, seconds, stop_reason, stats = connection.execute(
                "SELECT evaluations, seconds, stop_reason, stats FROM runs WHERE key = ?", [key]
            ).fetchone()
        return Result(
            objectives=self.objectives([key])[0],
            solutions=self._column("solutions", [key])[0][0].astype(np.int64),
            evaluations=evaluations,
            seconds=seconds,
            stop_reason=stop_reason,
            stats=json.loads(stats),
            trace=self.traces([key])[0],
            objective_names=problem.objective_names,
            maximise=problem.maximise,
            naming=problem._naming,
        )
