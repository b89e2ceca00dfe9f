"""Prints where the package keeps the C library, for the build of a host program."""

import argparse

from ._installation import include_dir, library_dir

ANSWERS = {
    "--cflags": f"-I{include_dir()}",
    "--libs": f"-L{library_dir()} -Wl,-rpath,{library_dir()} -lturbforce",
    "--include-dir": str(include_dir()),
    "--library-dir": str(library_dir()),
}

parser = argparse.ArgumentParser(prog="python -m turbforce", description=__doc__)
for flag, answer in ANSWERS.items():
    parser.add_argument(flag, dest="answers", action="append_const", const=answer, help=f"print {flag[2:]}")
answers = parser.parse_args().answers
if not answers:
    parser.error(f"give one of {', '.join(ANSWERS)}")
print(*answers)
