"""Coverage-guided fuzzing of every reader: `make fuzz`.

A file must be read, or refused with a `ValueError` that names it. Anything else is saved as
`crash-*` in the working folder.
"""

import sys
import tempfile
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["paretowalk"]):
    import paretowalk.declarations.serialise  # noqa: F401

from tests.formats.samples import SAMPLES, refusals


def main():
    warnings.simplefilter("error")
    with tempfile.TemporaryDirectory() as folder:
        corpus, path = Path(folder, "corpus"), Path(folder, "input")
        corpus.mkdir()
        for number, sample in enumerate(SAMPLES):
            (corpus / str(number)).write_text(sample, "utf-8")

        def check(content):
            path.write_bytes(content)
            assert all(str(path) in message for message in refusals(path))

        atheris.Setup([*sys.argv, "-max_len=700", "-timeout=10", str(corpus)], check)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
