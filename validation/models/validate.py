"""Runs the models through the experiments, and makes a table and plots."""

import argparse
import shlex
import sys
import time
from pathlib import Path

import homogeneous
import page
import rivers
import walls
from drawing import draw
from records import MODELS, ROOT, Point, Result, load, renewed, store
from trial import Trial

EXPERIMENTS = {it.name: it for it in [*homogeneous.EXPERIMENTS, *rivers.EXPERIMENTS, *walls.EXPERIMENTS]}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", default="turbforce", help="how to start turbforce")
    parser.add_argument("--out", type=Path, default=Path("results/validation"))
    parser.add_argument("--only", nargs="*", choices=EXPERIMENTS, default=[], help="the experiments")
    parser.add_argument("--models", nargs="*", choices=MODELS, default=[])
    parser.add_argument("--set", action="append", default=[], metavar="OPTION=VALUE", help="of the model")
    parser.add_argument("--effort", type=float, default=1, help="multiplies the number of particles")
    parser.add_argument("--publish", action="store_true", help="store the results, and renew the manual")
    given = parser.parse_args()
    if given.publish and given.set:
        parser.error("the manual shows the models with their own options, so --publish takes no --set")
    return given


def main() -> None:
    given = arguments()
    experiments = [EXPERIMENTS[name] for name in given.only or EXPERIMENTS]
    results: list[Result] = []
    points: list[Point] = []
    for experiment in experiments:
        for model in (model for model in given.models or MODELS if model in experiment.models):
            folder, start = given.out / experiment.name / model, time.monotonic()
            trial = Trial(experiment.name, model, shlex.split(given.command), folder, given.set, given.effort)
            experiment.run(trial)
            print(f"{experiment.name}, {model}: {time.monotonic() - start:.0f} s", file=sys.stderr)
            results += trial.results
            points += trial.points

    table = page.markdown(results, with_errors=True)
    given.out.mkdir(parents=True, exist_ok=True)
    (given.out / "table.md").write_text(table, encoding="utf-8")
    print(table)
    for experiment in experiments:
        draw(experiment, points, given.out)
    print(f"The table and the plots are in {given.out}")
    if given.publish:
        points = renewed(load(Point), points)
        store(Result, renewed(load(Result), results))
        store(Point, points)
        page.PAGE.write_text(page.fresh_page(), encoding="utf-8")
        for experiment in experiments:
            draw(experiment, points, ROOT / "docs/images")


if __name__ == "__main__":
    main()
