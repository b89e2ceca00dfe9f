"""Numbers and tables as Markdown."""


def number(value: float | None, form: str = "#.4g") -> str:
    return "" if value is None else format(value, form)


def gap(value: float | None, expected: float | None) -> str:
    return "" if value is None or expected is None else f"{value / expected - 1:+.2%}"


def table(title: str, heads: list[str], rows: list[list[str]]) -> None:
    if rows:
        print(f"## {title}\n")
        for row in [heads, ["---"] * len(heads), *rows]:
            print(f"| {' | '.join(row)} |")
        print()
