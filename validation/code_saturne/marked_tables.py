"""The stored results as tables in docs/validation.md. As a script, it checks the page."""

import csv
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
RESULTS, PAGE = HERE / "results.csv", HERE.parents[1] / "docs/validation.md"
MARKED = re.compile(r"(<!-- code_saturne: (\w+) -->\n).*?(<!-- end of code_saturne -->)", re.DOTALL)
FORMATS = {"flume": "{:.2f}", "channel": "{:#.2g}"}
HEADS = {"flume": "Run and turbulence model", "channel": "τ+"}


def stored() -> list[dict[str, str]]:
    with RESULTS.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def markdown(table: str) -> str:
    cells = {(it["row"], it["column"]): float(it["value"]) for it in stored() if it["table"] == table}
    rows, columns = (list(dict.fromkeys(names)) for names in zip(*cells, strict=True))
    lines = [[HEADS[table], *columns], ["---"] * (1 + len(columns))]
    lines += [[row, *(FORMATS[table].format(cells[row, column]) for column in columns)] for row in rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def fresh_page() -> str:
    page = PAGE.read_text(encoding="utf-8")
    if {found[2] for found in MARKED.finditer(page)} != set(FORMATS):
        sys.exit(f"{PAGE} lacks the marks of the tables {list(FORMATS)}")
    return MARKED.sub(lambda found: f"{found[1]}\n{markdown(found[2])}\n{found[3]}", page)


if __name__ == "__main__":
    if fresh_page() != PAGE.read_text(encoding="utf-8"):
        sys.exit(f"{PAGE} does not have the tables of {RESULTS}; run `make validation-code-saturne`")
