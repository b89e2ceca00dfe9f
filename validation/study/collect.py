"""Gathers the runs of `make study` into results/, and makes the built-in channel profile."""

import csv
import json
import sys
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from stored import ROOT, STUDY, WINDOWS, number, read

Summary = dict[str, Any]

# Student's 97.5% point for the eight blocks of a DNS, and the normal one for a model's many.
QUANTILES = {"DNS": 2.365}
NORMAL_QUANTILE = 1.96
PROFILE = ["y_plus", "concentration", "u_mean", "u_rms", "v_rms", "w_rms"]
HISTORY_ROWS = 40


def rounded(cell: object) -> object:
    try:
        return format(float(str(cell)), ".6g")
    except ValueError:
        return cell


def write(name: str, rows: Iterable[Mapping[str, object]], key: list[str]) -> None:
    """Replaces the rows that have the same `key` columns, and keeps those of other runs."""
    fresh = [{column: str(rounded(cell)) for column, cell in row.items()} for row in rows]
    replaced = {tuple(row[column] for column in key) for row in fresh}
    earlier = read(STUDY / f"{name}.csv") if (STUDY / f"{name}.csv").exists() else []
    cells = [row for row in earlier if tuple(row[column] for column in key) not in replaced] + fresh
    if not cells:
        return
    columns = list(dict.fromkeys(column for row in cells for column in row))
    with (STUDY / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(cells)


def summary(folder: Path) -> Summary:
    return json.loads((folder / "summary.json").read_text(encoding="utf-8"))


def free(folder: Path) -> dict[str, object]:
    run = summary(folder)
    method = ["reynolds", "density_ratio", "cells_per_diameter", "average_from", "time"]
    known = {name: run[name] for name in [*method, "integral_times_held"]}
    return {"case": folder.name.split("-")[1], **known, **read(folder / "statistics.csv")[0]}


def dilute(folder: Path) -> dict[str, object]:
    """Without the model's predictions, which `make validation` adds for every model."""
    case = tomllib.loads((folder / "resolved.toml").read_text(encoding="utf-8"))
    known = {name: cell for name, cell in free(folder).items() if not name.endswith("_model")}
    kind, number_in_name = folder.name.split("-")[1:3]
    name = f"{kind} {number_in_name}"
    return known | {"case": name, "count": case["sphere"]["count"], "gravity": -case["flow"]["gravity"][0]}


def channel_runs(out: Path) -> Iterator[tuple[dict[str, object], Summary, Path, str]]:
    """Each size of particle under each model: its labels, summary, folder and files' suffix."""
    for window in WINDOWS:
        for folder in (out / f"channel-dns-{window}", out / f"channel-models-{window}"):
            if not (folder / "summary.json").exists():
                continue
            whole = summary(folder)
            for run in whole.get("runs") or whole["particles"]:
                stokes, model = format(run["stokes"], "g"), run.get("model", "DNS")
                suffix = f"-st{stokes}" + ("" if model == "DNS" else f"-{model}")
                yield {"window": window, "stokes": stokes, "model": model}, run, folder, suffix


def channel_figures(run: Summary, model: str) -> dict[str, object]:
    names = ["core_concentration", "peak_u_rms", "peak_v_rms", "peak_w_rms"]
    values = [run["core_concentration"], *run["peak_velocity_rms"]]
    errors = [run["core_concentration_error"], *run["peak_velocity_rms_error"]]
    figures: dict[str, object] = {"average_from": run["average_from"], "time": run["time"]}
    for name, value, error in zip(names, values, errors, strict=True):
        figures[name] = value
        if value is not None and error is not None:
            reach = QUANTILES.get(model, NORMAL_QUANTILE) * error
            figures |= {f"{name}_low": max(0, value - reach), f"{name}_high": value + reach}
    return figures


def collect_channel(out: Path) -> None:
    figures, profiles, histories = [], [], []
    for labels, run, folder, suffix in channel_runs(out):
        figures.append(labels | channel_figures(run, str(labels["model"])))
        for row in read(folder / f"profiles{suffix}.csv"):
            profiles.append(labels | {name: format(float(row[name]), ".4g") for name in PROFILE})
        rows = read(folder / f"history{suffix}.csv")
        for row in rows[:: max(1, len(rows) // HISTORY_ROWS)]:
            histories.append(labels | {name: row[name] for name in ("time", "core_concentration")})
    key = ["window", "stokes", "model"]
    write("channel", figures, key)
    write("channel-profiles", profiles, key)
    write("channel-history", histories, key)


def write_built_in_profile(folder: Path) -> None:
    run = summary(folder)
    cells, span = " x ".join(map(str, run["cells"])), run["time"] - run["average_from"]
    lines = [
        "# The default flow of the channel case, in wall units, from the wall to the centre.",
        f"# This project's DNS on {cells} cells, averaged over {span:.0f} h/u_tau; see validation/study.",
        "y_plus,U,uu,vv,ww,uv,epsilon",
    ]
    for row in read(folder / "profiles.csv"):
        variances = [number(row, f"{axis}_rms") ** 2 for axis in "uvw"]
        means = [number(row, name) for name in ("y_plus", "u_mean", "uv", "epsilon")]
        lines.append(",".join(f"{value:.6g}" for value in [*means[:2], *variances, *means[2:]]))
    (ROOT / "cases/channel-180.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    out = Path(sys.argv[1] if len(sys.argv) == 2 else "")
    if len(sys.argv) != 2 or not out.is_dir():
        sys.exit("give the folder that holds the runs of `make study`")
    STUDY.mkdir(exist_ok=True)
    if (out / "rows/rows.csv").exists():
        write("rows", read(out / "rows/rows.csv"), ["name"])
    write("free", [free(path.parent) for path in sorted(out.glob("free-*/summary.json"))], ["case"])
    write("dilute", [dilute(path.parent) for path in sorted(out.glob("dilute-*/summary.json"))], ["case"])
    collect_channel(out)
    if (out / "channel-dns-fluid/summary.json").exists():
        write_built_in_profile(out / "channel-dns-fluid")


if __name__ == "__main__":
    main()
