"""Imports run one way: each part of src uses only those above it in docs/architecture.md."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def order() -> list[str]:
    table = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("\n## ")[0]
    rows = re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
    return [name for row in rows for name in re.findall(r"`(\w+)`", row)]


def owners() -> dict[str, str]:
    """The part that holds each name which lib.rs exports."""
    exports = re.findall(r"pub use (\w+)::([^;]*);", (ROOT / "src/lib.rs").read_text(encoding="utf-8"))
    return {name: part for part, names in exports for name in re.findall(r"[A-Z]\w*", names)}


def faults() -> Iterator[str]:
    parts, exported = order(), owners()
    for file in sorted((ROOT / "src").rglob("*.rs")):
        own = file.relative_to(ROOT / "src").parts[0].removesuffix(".rs")
        if own in ("lib", "bin"):
            continue
        code = re.sub(r"//.*", "", file.read_text(encoding="utf-8"))
        names = re.findall(r"\w+", " ".join(re.findall(r"\bcrate::(\w+|\{[^}]*\})", code)))
        used = {exported.get(name, name) for name in names}
        for part in sorted(used.intersection(parts[parts.index(own) + 1 :])):
            yield f"{file.relative_to(ROOT)} uses {part}, which comes after {own}"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
