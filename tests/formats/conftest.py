import openpyxl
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


@pytest.fixture
def workbook(tmp_path):
    """Writes a sheet for each CSV text or list of rows, with numbers as numbers."""

    def typed(cell):
        try:
            return float(cell) if "." in cell else int(cell)
        except ValueError:
            return cell or None

    def workbook(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            if isinstance(rows, str):
                rows = [list(map(typed, line.split(","))) for line in rows.splitlines()]
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return workbook
