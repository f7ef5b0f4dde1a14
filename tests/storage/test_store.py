import contextlib
import sqlite3

import numpy as np
import pytest

import paretowalk as pw
from paretowalk.storage.codec import decode, encode


def execute(path, statement):
    with contextlib.closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(statement)


def test_arrays_come_back_exactly():
    arrays = [np.array([[2**62 + 1, -1]]), np.array([0.1]), np.empty((0, 3), np.uint16)]
    for array, again in zip(arrays, decode(encode(arrays)), strict=True):
        np.testing.assert_array_equal(again, array, strict=True)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path: execute(path, "PRAGMA user_version = 99"), "format 99.*upgrade"),
        (lambda path: execute(path, "PRAGMA application_id = 5"), "not a paretowalk store"),
        (lambda path: execute(path, "DROP TABLE cells"), "damaged"),
        (
            lambda path: execute(path, "UPDATE runs SET objectives = x'00' WHERE rowid = 3"),
            "damaged",
        ),
        (lambda path: execute(path, "UPDATE runs SET stats = '{'"), "damaged"),
        (lambda path: path.write_text("some other file" * 99), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:30_000]), "damaged"),
    ],
)
def test_a_store_that_cannot_be_trusted_is_refused_and_untouched(study, tmp_path, damage, message):
    pw.run(study, tmp_path, report=False)
    damage(tmp_path / "runs.sqlite")
    content = (tmp_path / "runs.sqlite").read_bytes()
    with pytest.raises(ValueError, match=message):
        pw.load(tmp_path).write_report()
    with pytest.raises(ValueError, match=message):
        pw.run(study, tmp_path)
    assert (tmp_path / "runs.sqlite").read_bytes() == content


def test_loading_an_empty_folder_creates_nothing(tmp_path):
    with pytest.raises(FileNotFoundError, match="holds no results"):
        pw.load(tmp_path)
    assert not list(tmp_path.iterdir())
