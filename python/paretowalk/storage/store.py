"""Writing and reading a study's runs.

Runs are kept by key and never deleted. The `cells` table says which of them make up the study that
was declared last, so changing a study and changing it back costs nothing.
"""

import contextlib
import json
import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from paretowalk import _core
from paretowalk.declarations.problems.base import Problem
from paretowalk.declarations.study import RUN_COLUMNS, Study
from paretowalk.execution.result import Result, Snapshot
from paretowalk.storage.codec import decode, encode
from paretowalk.storage.database import FILE_NAME, connect, explained, verify


class Writer:
    """The one process that may add to an output folder, while it is entered."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / FILE_NAME

    def __enter__(self) -> Self:
        import filelock

        folder = self._path.parent
        folder.mkdir(parents=True, exist_ok=True)
        with contextlib.ExitStack() as stack, explained(self._path):
            try:
                stack.enter_context(filelock.FileLock(folder / ".lock", blocking=False))
            except filelock.Timeout:
                raise BlockingIOError(
                    f"another process is running a study in {folder}; "
                    "wait for it, or choose another output folder"
                ) from None
            self._connection = connect(self._path, create=True)
            stack.callback(self._connection.close)
            verify(self._connection)
            stack.callback(self._checkpoint)
            # A commit then survives the death of the process without waiting for the disk.
            self._connection.execute("PRAGMA journal_mode = WAL")
            self._connection.execute("PRAGMA synchronous = NORMAL")
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def _checkpoint(self) -> None:
        # Leaves one file that also opens on read-only media, unless a reader is still at work.
        with contextlib.suppress(sqlite3.Error):
            self._connection.execute("PRAGMA busy_timeout = 0")
            self._connection.execute("PRAGMA journal_mode = DELETE")

    def declare(self, study: Study, cells: Iterable[tuple[str, str, int, str]]) -> None:
        """Makes `study` the folder's study; each cell ends in the key of its run."""
        row = (study.to_json(), _core.__version__)
        with explained(self._path), self._connection as connection:
            connection.execute("DELETE FROM study")
            connection.execute("DELETE FROM cells")
            connection.execute("DELETE FROM failures")
            connection.execute("INSERT INTO study VALUES (?, ?)", row)
            connection.executemany("INSERT INTO cells VALUES (?, ?, ?, ?)", cells)

    def evaluations(self) -> dict[str, int]:
        """What each stored run used, by key."""
        with explained(self._path):
            return dict(self._connection.execute("SELECT key, evaluations FROM runs"))

    def add(self, key: str, seed: int, result: Result) -> None:
        moments = [
            np.array([snapshot.evaluations for snapshot in result.trace], dtype=np.int64),
            np.array([snapshot.seconds for snapshot in result.trace], dtype=np.float64),
        ]
        row = (
            key,
            seed,
            result.evaluations,
            result.seconds,
            result.stop_reason,
            len(result.objectives),
            json.dumps(result.stats),
            _core.__version__,
            encode([result.objectives]),
            encode(moments + [snapshot.objectives for snapshot in result.trace]),
            encode([result.solutions.astype(np.min_scalar_type(result.solutions.max(initial=0)))]),
        )
        with explained(self._path), self._connection as connection:
            connection.execute(f"INSERT INTO runs VALUES ({', '.join('?' * len(row))})", row)

    def fail(self, key: str, error: str, traceback: str) -> None:
        texts = [text.encode(errors="backslashreplace").decode() for text in (error, traceback)]
        with explained(self._path), self._connection as connection:
            connection.execute("INSERT INTO failures VALUES (?, ?, ?)", (key, *texts))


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
        )
