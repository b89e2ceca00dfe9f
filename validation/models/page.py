"""The results as tables, and between their marks in docs/validation.md. As a script, it checks the page."""

import math
import re
import sys

from records import MODELS, ROOT, Result, load

PAGE = ROOT / "docs/validation.md"
# The first mark names the experiments of its table.
MARKED = re.compile(r"(<!-- experiments: ([a-z -]+) -->\n).*?(<!-- end of experiments -->)", re.DOTALL)
HEADS = {"continuous-random-walk": "Continuous walk", "discrete-random-walk": "Discrete walk"}


def shown(number: float, digits: int = 3) -> str:
    if math.isnan(number):
        return "none"
    if number == 0 or abs(number) >= 100:
        return f"{float(f'{number:.2g}'):,.0f}"
    text = f"{number:.1e}".replace("e-0", "e-") if abs(number) < 1e-3 else f"{number:#.{digits}g}"
    return re.sub("^-", "\N{MINUS SIGN}", text.rstrip("."))


def target(result: Result) -> str:
    if not result.has_target():
        return ""
    low, high = (re.sub(r"(\.\d*?)0+$", r"\1", shown(end)).rstrip(".") for end in (result.low, result.high))
    return f"{low} to {high}" if math.isfinite(result.low) else f"under {high}"


def markdown(results: list[Result], with_errors: bool = False) -> str:
    """A row for each quantity and a column for each model. A value outside its range is bold."""

    def cell(result: Result) -> str:
        text = shown(result.value, 3 if abs(result.value) >= 0.1 else 2)
        text = f"**{text}**" if result.misses() else text
        return f"{text} ± {shown(result.error, 1)}" if with_errors and result.error > 0 else text

    models = [model for model in MODELS if any(result.model == model for result in results)]
    lines = [["Quantity", "Expected", "Accepted", *(HEADS.get(model, f"`{model}`") for model in models)]]
    lines.append(["---"] * len(lines[0]))
    for quantity in dict.fromkeys(result.quantity for result in results):
        row = {result.model: result for result in results if result.quantity == quantity}
        first = next(iter(row.values()))
        cells = [cell(row[model]) if model in row else "" for model in models]
        lines.append([quantity, first.expected, target(first), *cells])
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def fresh_page() -> str:
    results = load(Result)

    def table(found: re.Match[str]) -> str:
        chosen = [result for name in found[2].split() for result in results if result.experiment == name]
        return f"{found[1]}\n{markdown(chosen)}\n{found[3]}"

    return MARKED.sub(table, PAGE.read_text(encoding="utf-8"))


def check() -> None:
    page = PAGE.read_text(encoding="utf-8")
    named = {name for found in MARKED.finditer(page) for name in found[2].split()}
    if fresh_page() != page or not named or named != {result.experiment for result in load(Result)}:
        sys.exit(f"{PAGE} does not have the tables of validation/models/results; run `make validation`")


if __name__ == "__main__":
    check()
