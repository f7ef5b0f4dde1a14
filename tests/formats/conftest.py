import pytest


@pytest.fixture
def files(tmp_path):
    """Writes each text or bytes to file0.txt, file1.txt and so on, and returns the paths."""

    def files(*contents):
        paths = [tmp_path / f"file{number}.txt" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return paths

    return files
