"""Every link of the manual holds, every image is shown, and every citation has its reference."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("adapters/*/README.md")]
# "Pope (2000)", "(Kim and Moin 1985)" or "Moser et al. (1999)".
CITATION = re.compile(r"(\b[A-ZÁ][^\W\d_]+)(?:\s+and\s+[A-Z]\w+|\s+et\s+al\.)?\s+\(?((?:19|20)\d\d)\)")


def prose(page: Path) -> str:
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links() -> Iterator[str]:
    for page in PAGES:
        for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose(page)):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                yield f"{page.relative_to(ROOT)} links to {file}#{anchor}, which is not there"
        if page.parent.name == "docs" and f"(docs/{page.name})" not in prose(PAGES[0]):
            yield f"the README does not list {page.name}"


def unused_images() -> Iterator[str]:
    manual = "".join(map(prose, PAGES))
    for image in ROOT.glob("docs/images/*"):
        if f"images/{image.name})" not in manual:
            yield f"no page shows {image.name}"


def unresolved_citations() -> Iterator[str]:
    bibliography = ROOT / "docs/bibliography.md"
    entries = " ".join(prose(bibliography).split()).split(" - ")[1:]
    for page in set(PAGES) - {bibliography}:
        for author, year in CITATION.findall(prose(page)):
            start = re.compile(rf"([a-z]+ )*{author}\b[^(]*\({year}\)")
            if not any(map(start.match, entries)):
                yield f"{page.relative_to(ROOT)} cites {author} ({year}), which has no reference"


if __name__ == "__main__":
    sys.exit("\n".join([*broken_links(), *unused_images(), *unresolved_citations()]) or None)
