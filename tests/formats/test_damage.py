from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.samples import SAMPLES, refusals

WORDS = ["", "due", "job", "1e999", "9" * 30, "nan", "sep=", "\u2212", "\u0663", "\u00b2"]
PIECES = [*'0123456789,;.\t\n"#- e=x', *WORDS]


@settings(derandomize=True, database=None, deadline=None, max_examples=600)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 500), st.integers(0, 9), st.sampled_from(PIECES))),
)
def test_a_mangled_file_is_read_or_refused_by_name(tmp_path_factory, text, edits):
    for at, length, piece in edits:
        at %= len(text) + 1
        text = text[:at] + piece + text[at + length :]
    path = tmp_path_factory.getbasetemp() / "mangled.txt"
    path.write_text(text, "utf-8")
    assert all("mangled.txt" in message for message in refusals(path))
