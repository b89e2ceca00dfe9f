"""Puts the tables of results/ between their marks in docs/validation.md. --check only compares."""

import math
import re
import sys
from collections.abc import Callable

from stored import ROOT, Row, distinct, increment, number, table

PAGE = ROOT / "docs/validation.md"
MARKED = re.compile(r"(<!-- table: ([a-z-]+) -->\n).*?(<!-- end -->)", re.DOTALL)

Column = tuple[str, Callable[[Row], str]]


def given(name: str) -> Callable[[Row], str]:
    return lambda row: row[name]


def measured(head: str, column: str | Callable[[Row], str]) -> list[Column]:
    """A value and its interval, to the first two digits of the interval's half-width."""

    def rounded(row: Row) -> list[str]:
        name = column if isinstance(column, str) else column(row)
        value, low, high = (number(row, name + end) for end in ("", "_low", "_high"))
        digits = min(3, max(0, 1 - math.floor(math.log10((high - low) / 2))))
        return [f"{each:.{digits}f}".replace("-", "\N{MINUS SIGN}") for each in (value, low, high)]

    return [
        (head, lambda row: rounded(row)[0]),
        ("95% interval", lambda row: " to ".join(rounded(row)[1:])),
    ]


def compared(head: str, column: str | Callable[[Row], str], theirs: str) -> list[Column]:
    """The same, and the model's prediction, which is bold if it lies outside the interval."""

    def prediction(row: Row) -> str:
        name = column if isinstance(column, str) else column(row)
        model, low, high = (number(row, name + end) for end in ("_model", "_low", "_high"))
        mark = "" if low <= model <= high else "**"
        return f"{mark}{model:#.3g}{mark}"

    return [*measured(head, column), (theirs, prediction)]


def peak(axis: str) -> Column:
    return f"{axis}_rms", lambda row: f"{number(row, f'peak_{axis}_rms'):.2f}"


def label(row: Row) -> str:
    cells = f" ({row['cells_per_diameter']} cells)" if row["method"] == "resolved" else ""
    return row["row"] + cells


def markdown(columns: list[Column], rows: list[Row]) -> str:
    lines = [[head for head, _ in columns], ["---"] * len(columns)]
    lines += [[cell(row) for _, cell in columns] for row in rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


FLOW: list[Column] = [
    ("`Re`", given("reynolds")),
    ("`I`", lambda row: f"{number(row, 'intensity'):.3g}"),
    ("`D/η`", lambda row: f"{number(row, 'size_ratio'):#.3g}"),
]
FIXED: dict[str, list[Column]] = {
    "mean": [*FLOW, *compared("Our `ΔC_D`", increment, "Correlation")],
    "rms": [
        *compared("Our drag rms", "drag_rms", "Correlation"),
        *compared("Our lateral rms", "lateral_rms", "Correlation"),
    ],
}
FREE: list[Column] = [
    ("Case", given("case")),
    *FLOW,
    ("`ρ_p/ρ`", given("density_ratio")),
    *compared("Our rms", "pooled_rms", "Model"),
    *compared("Our mean", "u_mean", "Model"),
]
DILUTE: list[Column] = [
    ("Run", given("case")),
    ("`ρ_p/ρ`", given("density_ratio")),
    FLOW[2],
    ("`Re_λ`", lambda row: f"{number(row, 'taylor_reynolds'):.0f}"),
    ("Spheres", given("count")),
    *measured("Rms over the fluid's", "pooled_rms"),
]
CHANNEL: list[Column] = [
    ("St", given("stokes")),
    ("Model", lambda row: "DNS" if row["model"] == "DNS" else f"`{row['model']}`"),
    *measured("Core concentration", "core_concentration"),
    *map(peak, "uvw"),
]


def made(name: str) -> str:
    if name == "free":
        return markdown(FREE, sorted(table("free"), key=lambda row: number(row, "case")))
    if name == "dilute":
        return markdown(DILUTE, table("dilute"))
    if name == "channel":
        rows = table("channel", window="steady")
        sizes = distinct(rows, "stokes")
        return markdown(CHANNEL, sorted(rows, key=lambda row: sizes.index(row["stokes"])))
    rows = sorted(table("rows"), key=lambda row: row["name"])
    return markdown([("Row", label), *FIXED[name]], rows)


def main() -> None:
    page = PAGE.read_text(encoding="utf-8")
    fresh = MARKED.sub(lambda found: f"{found[1]}\n{made(found[2])}\n{found[3]}", page)
    if sys.argv[1:] != ["--check"]:
        PAGE.write_text(fresh, encoding="utf-8")
    elif fresh != page or not MARKED.search(page):
        sys.exit(f"{PAGE} does not have the tables of results/; run `make study-tables`")


if __name__ == "__main__":
    main()
