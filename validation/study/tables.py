"""Puts the tables of results/ between their marks in docs/study.md. With --check, only compares."""

import math
import re
import sys
from collections.abc import Callable

from stored import ROOT, Row, distinct, increment, number, table

PAGE = ROOT / "docs/study.md"
MARKED = re.compile(r"(<!-- table: ([a-z-]+) -->\n).*?(<!-- end -->)", re.DOTALL)

Column = tuple[str, Callable[[Row], str]]


def plain(name: str, form: str = ".3g") -> Callable[[Row], str]:
    return lambda row: format(number(row, name), form)


def interval(row: Row, name: str) -> str:
    """To the first two digits of the interval's half-width."""
    value, low, high = (number(row, name + end) for end in ("", "_low", "_high"))
    if not high > low:
        return "none" if math.isnan(value) else f"{value:.3g}"
    digits = min(3, max(0, 1 - math.floor(math.log10((high - low) / 2))))
    return f"{value:.{digits}f} [{low:.{digits}f}, {high:.{digits}f}]"


def beside(name: str, theirs: str = "model") -> Callable[[Row], str]:
    """Ours, then theirs. A prediction is bold where our interval leaves it out."""

    def cell(row: Row) -> str:
        ours = increment(row) if name == "increment" else name
        other = number(row, f"{ours}_{theirs}")
        is_apart = other < number(row, f"{ours}_low") or other > number(row, f"{ours}_high")
        mark = "**" if is_apart and theirs == "model" else ""
        return f"{interval(row, ours)}; {mark}{other:.3g}{mark}"

    return cell


def alone(name: str) -> Callable[[Row], str]:
    return lambda row: interval(row, name)


def label(row: Row) -> str:
    cells = f", {row['cells_per_diameter']} cells" if row["method"] == "resolved" else ""
    return row["row"] + cells


def duration(row: Row) -> str:
    span = number(row, "time") - number(row, "average_from")
    return f"{span:.0f} ({number(row, 'integral_times_held'):.0f})"


def strongest_correlation(row: Row) -> str:
    names = [f"correlation_{pair}" for pair in ("xy", "xz", "yz")]
    return interval(row, max(names, key=lambda name: abs(number(row, name))))


def markdown(columns: list[Column], rows: list[Row]) -> str:
    lines = [[head for head, _ in columns], ["---"] * len(columns)]
    lines += [[cell(row) for _, cell in columns] for row in rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


RECORD: Column = ("Record, `D/U` (integral times)", duration)
OF_ROWS: dict[str, list[Column]] = {
    "flow": [
        ("`Re`", plain("reynolds")),
        ("`I`", plain("intensity")),
        ("Grid", lambda row: row["grid"]),
        ("Cell over η", plain("spacing_over_kolmogorov", ".2f")),
        RECORD,
        ("`D/η`", beside("size_ratio", "paper")),
        ("Re_λ", beside("taylor_reynolds", "paper")),
    ],
    "forces": [
        ("`ΔC_D`", beside("increment")),
        ("Drag rms", beside("drag_rms")),
        ("Lateral rms", beside("lateral_rms")),
        ("`T_D/τ_η`", beside("drag_time_scale")),
        ("`T_L/τ_η`", beside("lateral_time_scale")),
    ],
    "shapes": [
        ("`ΔC_D` over Schiller and Naumann's", alone("drag_increment")),
        ("R², drag", alone("drag_r_squared")),
        ("R², lateral", alone("lateral_r_squared")),
        ("Strongest correlation", strongest_correlation),
    ],
}
FREE: list[Column] = [
    ("Case", lambda row: row["case"]),
    ("Density ratio", plain("density_ratio")),
    ("`D/η`", alone("size_ratio")),
    RECORD,
    *[(f"`{name}`", beside(name)) for name in ("u_mean", "u_rms", "v_rms", "w_rms", "pooled_rms")],
]
CHANNEL: list[Column] = [
    ("St", lambda row: row["stokes"]),
    ("Model", lambda row: row["model"]),
    ("Core concentration", alone("core_concentration")),
    *[(f"Peak {axis}_rms", alone(f"peak_{axis}_rms")) for axis in "uvw"],
]


def made(name: str) -> str:
    kind, _, part = name.partition("-")
    if kind == "free":
        return markdown(FREE, sorted(table("free"), key=lambda row: number(row, "case")))
    if kind == "channel":
        rows = table("channel", window=part)
        sizes = distinct(rows, "stokes")
        return markdown(CHANNEL, sorted(rows, key=lambda row: sizes.index(row["stokes"])))
    rows = sorted(table("rows", method=kind), key=lambda row: row["name"])
    return markdown([("Row", label), *OF_ROWS[part]], rows)


def main() -> None:
    page = PAGE.read_text(encoding="utf-8")
    fresh = MARKED.sub(lambda found: f"{found[1]}\n{made(found[2])}\n{found[3]}", page)
    if sys.argv[1:] != ["--check"]:
        PAGE.write_text(fresh, encoding="utf-8")
    elif fresh != page or not MARKED.search(page):
        sys.exit(f"{PAGE} does not have the tables of results/; run `make study-tables`")


if __name__ == "__main__":
    main()
