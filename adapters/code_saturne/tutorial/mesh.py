"""Usage: mesh.py FILE. Writes the flume's mesh, a unit cube of hexahedra, in Gmsh's format."""

import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path

Point = tuple[float, float, float]
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
HEXAHEDRON = 5


def write_mesh(
    file: Path, cells: tuple[int, int, int], place: Callable[[float, float, float], Point] = lambda *at: at
) -> None:
    """`place` maps the unit cube to another shape."""
    nodes = {node: number for number, node in enumerate(product(*(range(n + 1) for n in cells)), 1)}
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", str(len(nodes))]
    for node, number in nodes.items():
        x, y, z = place(*(i / n for i, n in zip(node, cells, strict=True)))
        lines.append(f"{number} {x!r} {y!r} {z!r}")
    elements = list(product(*map(range, cells)))
    lines += ["$EndNodes", "$Elements", str(len(elements))]
    for number, (i, j, k) in enumerate(elements, 1):
        corners = " ".join(str(nodes[i + di, j + dj, k + dk]) for di, dj, dk in CORNERS)
        lines.append(f"{number} {HEXAHEDRON} 2 1 1 {corners}")
    file.write_text("\n".join([*lines, "$EndElements", ""]))


if __name__ == "__main__":
    # The first cell's centre is at y+ 29.
    write_mesh(Path(sys.argv[1]), (3, 40, 1))
