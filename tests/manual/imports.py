"""The shape of src: imports run one way, samplers know no reports, and no folder is too large.

- Each part of src uses only those above it in the first table of docs/architecture.md.
- Among the children of every folder, imports have no cycle. A folder's own mod.rs is one of them.
- A name counts as imported from the file that defines it, through any chain of re-exports.

Each check is first shown to fail on a small source tree with a planted fault.
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# No folder may hold more than about a quarter of the lines or of the files.
LARGEST_SHARE = 0.27
SAMPLERS = re.compile(r"recording/|tracker/|.*sampler\.rs")
REPORTS = re.compile(r"io/report/|io/plot/|.*report\.rs|.*/reports/")

# The text of each file, by its path below src.
Sources = dict[str, str]
# A module or an item, from the library's root. The command's modules start with "bin".
Name = tuple[str, ...]

NOT_CODE = re.compile(r"""//[^\n]*|\br(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL)
USE = re.compile(r"\buse\s+([^;]+);")


def module_of(file: str) -> Name:
    parts = file.removesuffix(".rs").replace("bin/turbforce", "bin").split("/")
    return tuple(parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts)


def code_of(text: str) -> str:
    """Without comments, strings and the unit tests at the end of a file."""
    return re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", NOT_CODE.sub("", text))[0]


def use_paths(tree: str) -> Iterator[tuple[str, Name]]:
    """Each path in the tree of a `use`, after the name that it binds."""
    stack: list[Name] = [()]
    path: Name = ()
    alias = ""
    for token in re.findall(r"\bas\s+\w+|[\w*]+|[{},]", tree + ","):
        if token == "{":
            stack.append(stack[-1] + path)
            path = ()
        elif token in ",}":
            if path:
                whole = stack[-1] + (() if path == ("self",) else path)
                yield alias or whole[-1], whole
            path, alias = (), ""
            if token == "}":
                stack.pop()
        elif len(token.split()) == 2:
            alias = token.split()[1]
        else:
            path += (token,)


class Crate:
    def __init__(self, sources: Sources) -> None:
        self.files = {module_of(file): file for file in sources}
        self.code = {module: code_of(sources[file]) for module, file in self.files.items()}
        self.uses = {
            module: [pair for tree in USE.findall(code) for pair in use_paths(tree)]
            for module, code in self.code.items()
        }

    def resolve(self, module: Name, path: Name, depth: int = 0) -> tuple[Name, bool] | None:
        """The module that a path ends in, and whether it names that module itself. None if foreign."""
        for place, word in enumerate(path):
            bound = next((used for name, used in self.uses[module] if name == word), None)
            if word == "crate":
                module = ("bin",) if module[:1] == ("bin",) else ()
            elif word == "super":
                module = module[:-1]
            elif (*module, word) in self.files:
                module = (*module, word)
            elif bound and bound != (word,) and depth < 20:
                return self.resolve(module, bound + path[place + 1 :], depth + 1)
            elif word != "self":
                return (module, False) if place > 0 else None
        return module, True

    def imports(self) -> Iterator[tuple[Name, Name]]:
        for module, code in self.code.items():
            inline = re.findall(r"(?<![\w:])\w+(?:::\w+)+", USE.sub("", code))
            paths = [path for _, path in self.uses[module]] + [tuple(path.split("::")) for path in inline]
            for target, is_module in filter(None, (self.resolve(module, path) for path in paths)):
                # To name an enclosing folder is to import nothing yet.
                if target != module and not (is_module and module[: len(target)] == target):
                    yield module, target


def order() -> list[str]:
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    table = next(block for block in page.split("\n\n") if block.startswith("|"))
    rows = re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
    return [name for row in rows for name in re.findall(r"`(\w+)/?`", row)]


def order_faults(crate: Crate, parts: list[str]) -> Iterator[str]:
    for part in sorted({module[0] for module in crate.files if module} - set(parts)):
        yield f"the table in docs/architecture.md lacks {part}"
    for user, used in sorted(set(crate.imports())):
        if user and used and user[0] in parts and used[0] in parts[parts.index(user[0]) + 1 :]:
            yield f"{crate.files[user]} uses {crate.files[used]}, but {used[0]} comes after {user[0]}"


def cycle_faults(crate: Crate) -> Iterator[str]:
    # For each folder, the imports among its children, each with one example.
    folders: dict[Name, dict[Name, dict[Name, str]]] = defaultdict(lambda: defaultdict(dict))
    for user, used in sorted(set(crate.imports())):
        pairs = enumerate(zip(user, used, strict=False))
        depth = next((at for at, pair in pairs if len(set(pair)) > 1), None)
        depth = min(len(user), len(used)) if depth is None else depth
        example = f"{crate.files[user]} uses {crate.files[used]}"
        folders[user[:depth]][user[: depth + 1]][used[: depth + 1]] = example
    for graph in folders.values():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            ring = error.args[1][::-1]
            yield "a cycle: " + "; ".join(graph[user][used] for user, used in pairwise(ring))


def sampler_faults(crate: Crate) -> Iterator[str]:
    for user, used in sorted(set(crate.imports())):
        if SAMPLERS.match(crate.files[user]) and REPORTS.match(crate.files[used]):
            yield f"{crate.files[user]} samples, and so may not use {crate.files[used]}"


def size_faults(sources: Sources) -> Iterator[str]:
    lines: Counter[str] = Counter()
    for file, text in sources.items():
        lines[file.split("/")[0]] += text.count("\n")
    for unit, counts in (("lines", lines), ("files", Counter(file.split("/")[0] for file in sources))):
        for folder, count in counts.items():
            if count > LARGEST_SHARE * counts.total():
                yield f"{folder} holds {count} of {counts.total()} {unit}; split it by job"


def faults(sources: Sources, parts: list[str]) -> list[str]:
    crate = Crate(sources)
    return [*order_faults(crate, parts), *cycle_faults(crate), *sampler_faults(crate), *size_faults(sources)]


def check_planted_faults() -> None:
    parts = ["io", "a", "b", "c", "d", "e"]
    sound = {f"{part}/{file}.rs": "\n" for part in parts for file in ("mod", "x", "y")}
    sound |= {
        "lib.rs": "pub use b::B;",
        "a/mod.rs": "pub use x::X; pub use y::{Y as Renamed, Z};",
        "a/x.rs": "use super::Renamed; // use crate::b::B;",
        "a/inner/mod.rs": "pub use deep::Deep;",
        "a/inner/deep.rs": "use crate::a::{self, x::X};",
        "io/report/mod.rs": "",
    }
    assert not faults(sound, parts), faults(sound, parts)
    planted = [
        ("a cycle", {"a/y.rs": "use super::x::X;"}),
        ("a cycle", {"a/y.rs": "use super::X;"}),
        ("a cycle", {"a/y.rs": "fn f() { crate::a::X::new(); }"}),
        ("a cycle", {"a/y.rs": "use crate::a; fn f() { a::X::new(); }"}),
        ("a cycle", {"a/y.rs": "use super::DefinedInMod;"}),
        ("a cycle", {"a/y.rs": "use super::*;"}),
        ("a cycle", {"a/y.rs": "use super::inner::other::Other;", "a/inner/other.rs": ""}),
        ("comes after", {"a/y.rs": "use crate::{B};"}),
        ("lacks f", {"f.rs": ""}),
        ("samples", {"c/sampler.rs": "use crate::io::report::Table;"}),
        ("lines", {"c/x.rs": "\n" * 100}),
        ("files", {f"c/file{number}.rs": "" for number in range(10)}),
    ]
    for expected, change in planted:
        assert any(expected in fault for fault in faults(sound | change, parts)), f"missed: {change}"


if __name__ == "__main__":
    check_planted_faults()
    files = sorted((ROOT / "src").rglob("*.rs"))
    found = {file.relative_to(ROOT / "src").as_posix(): file.read_text(encoding="utf-8") for file in files}
    sys.exit("\n".join(faults(found, order())) or None)
