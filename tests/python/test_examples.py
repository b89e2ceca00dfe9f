"""The manual's examples."""

import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

EXAMPLES = Path(__file__).parents[2] / "python_examples"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")


def test_the_first_calls():
    found = runpy.run_path(str(EXAMPLES / "first_calls.py"))
    # Sand of 1 mm settles at about 0.15 m/s in still water, and turbulence slows it a little.
    assert 0.12 < -found["velocity"][:, 2].mean() < 0.16
    assert found["results"].tables["history"]["time"][-1] == found["results"].summary["time"]
    assert found["velocity_field"].shape == (16, 16, 16, 3)


def test_the_parameter_study():
    increment = runpy.run_path(str(EXAMPLES / "parameter_study.py"))["stirred"].drag_increment
    assert increment.shape == (4, 60) and Path("drag-increment.png").stat().st_size > 0
    # A fine grain follows the eddies, and a coarse one feels them the more the stronger they are.
    assert (increment[0, 0] < 0.02) and (np.diff(increment[:, -1]) > 0).all()


def test_deposition_in_a_bend(monkeypatch):
    subprocess.run([EXAMPLES / "bend-flow.sh", "bend"], check=True)
    monkeypatch.setattr(sys, "argv", ["bend.py", "bend"])
    tracks = runpy.run_path(str(EXAMPLES / "bend.py"))["tracks"]
    assert Path("bend.png").exists() and Path("bend-results/deposition.vtp").exists()
    assert not tracks.suspended.any() and (np.diff(tracks.deposited["outer"]) > 0).all()
    # In plug flow, a drop drifts outwards by tau U pi/2, which is a share of the width. It drifts at
    # 0.84 m/s, so its Reynolds number is 1.12.
    response_time = 1000 * tracks.diameter[2] ** 2 / (18 * 1.2 * 1.5e-5) / (1 + 0.15 * 1.12**0.687)
    assert_allclose(tracks.deposited["outer"][2], response_time * 10 * np.pi / 2 / 0.05, rtol=0.25)
