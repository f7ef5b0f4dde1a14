"""Tables as LaTeX, for the booktabs package."""

from paretowalk.report.table import Cell, Table

_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # After a row's end, these two would be read as its options.
        "[": "{[}",
        "*": "{*}",
        "±": r"$\pm$",
        "\n": " ",
    }
)


def to_latex(table: Table) -> str:
    def row(texts: list[str]) -> str:
        return " & ".join(texts) + r" \\"

    lines = [
        r"\begin{table}",
        r"\centering",
        rf"\caption{{{_escape(f'{table.title}. {table.note}')}}}",
        rf"\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}",
        r"\toprule",
        row([_escape(name) for name in table.header]),
        r"\midrule",
        *(row([_cell(cell) for cell in cells]) for cells in table.rows),
        r"\bottomrule",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _cell(cell: Cell) -> str:
    text = _escape(cell.text)
    if cell.best or cell.tied:
        text = rf"\text{'bf' if cell.best else 'it'}{{{text}}}"
    if cell.paper:
        return rf"\shortstack[r]{{{text} \\ \scriptsize ({_escape(cell.paper)})}}"
    return text
