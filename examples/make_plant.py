"""Writes plant.xlsx, a made-up joinery of 12 departments in a hall with 15 bays."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from paretowalk.formats.workbook import workbook_bytes

Rows = list[Sequence[str | float]]

_BAY_METRES = 12
BAYS = {f"Bay {'ABC'[y]}{x + 1}": (x, y) for y in range(3) for x in range(5)}
# Forklift trips in a week.
TRIPS = {
    "Dock": {"Timber store": 60, "Hardware": 15},
    "Timber store": {"Saw": 55, "CNC": 20},
    "Saw": {"Planer": 45, "CNC": 15, "Dock": 10},
    "Planer": {"CNC": 25, "Sanding": 20},
    "CNC": {"Sanding": 40, "Assembly": 15},
    "Sanding": {"Paint": 45, "Assembly": 10},
    "Paint": {"Assembly": 40, "Packing": 10},
    "Hardware": {"Assembly": 25},
    "Assembly": {"Packing": 50},
    "Packing": {"Dock": 55},
    "Office": {},
    "Canteen": {},
}
# A is "must be near" and X "must be apart", for dust, fire and noise.
RATINGS = {
    "Dock": {"Office": "E", "Packing": "O"},
    "Timber store": {"Paint": "X"},
    "Saw": {"Planer": "E", "Sanding": "E", "Paint": "X", "Office": "X", "Canteen": "X"},
    "Planer": {"Sanding": "I", "Paint": "X", "Office": "X", "Canteen": "X"},
    "CNC": {"Office": "A"},
    "Sanding": {"Paint": "X", "Assembly": "X", "Canteen": "X"},
    "Paint": {"Canteen": "X"},
    "Hardware": {"Assembly": "I", "Office": "O"},
    "Assembly": {"Office": "I", "Canteen": "E"},
    "Packing": {"Canteen": "O"},
    "Office": {"Canteen": "I"},
}
NOTES = [
    "A made-up joinery",
    "Distances: metres between the bays of the hall.",
    "Forklift trips: a week's trips from each department (row) to each other (column).",
    "Closeness: from A (must be near) over E, I, O and U (no matter) to X (must be apart).",
    "Fixed: departments that cannot move.",
]


def chart(cells: Mapping[str, Mapping[str, str | float]], *, is_triangle: bool = False) -> Rows:
    names = list(BAYS if cells.keys() == BAYS.keys() else TRIPS)
    rows: Rows = [["From / to", *names]]
    for at, name in enumerate(names):
        entries = [cells.get(name, {}).get(to, "U" if is_triangle else 0) for to in names]
        before = [""] * at if is_triangle else entries[:at]
        rows.append([name, *before, "-", *entries[at + 1 :]])
    return rows


def main() -> None:
    metres = {
        first: {second: _BAY_METRES * (abs(x - u) + abs(y - v)) for second, (u, v) in BAYS.items()}
        for first, (x, y) in BAYS.items()
    }
    sheets: dict[str, Rows] = {
        "Read me": [[line] for line in NOTES],
        "Distances": chart(metres),
        "Forklift trips": chart(TRIPS),
        "Closeness": chart(RATINGS, is_triangle=True),
        "Fixed": [["Department", "Bay"], ["Dock", "Bay B1"]],
    }
    Path(__file__).with_name("plant.xlsx").write_bytes(workbook_bytes(sheets))


if __name__ == "__main__":
    main()
