"""Copy this into a case's DATA folder, so that code_saturne links turbforce with the user routines."""

import os
import shlex
import subprocess
from typing import Protocol


class Domain(Protocol):
    compile_cflags: str
    compile_libs: str


def flags(kind: str) -> str:
    """pkg-config escapes each byte of a space or an accent, and code_saturne understands only quotes."""
    escaped = subprocess.check_output(["pkg-config", kind, "turbforce"], encoding="latin-1")
    words = [os.fsdecode(word.encode("latin-1")) for word in shlex.split(escaped)]
    # It removes them only before a space.
    return "".join(f'"{word}" ' for word in words)


def define_domain_parameters(domain: Domain) -> None:
    domain.compile_cflags = flags("--cflags")
    domain.compile_libs = flags("--libs")
