"""Running a case."""

import signal
import subprocess
import sys

import numpy as np
import pytest

import turbforce


def test_a_case_gives_its_summary_and_tables_and_leaves_no_files(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    keys = {
        "particles.count": np.int64(32),
        "particles.density_ratio": None,
        "flow.gravity": np.zeros(3),
        "time.steps": 50,
        "models": ["paper", {"name": "1e3", "dispersion": "mean-drag"}],
    }
    results = turbforce.run("free-particle", keys, threads=1, progress=False)
    table = results.tables["results"]
    assert results.summary["steps"] == 50 and table["model"].tolist() == ["paper", "1e3"]
    # The mean drag alone leaves a particle in a uniform stream at rest in it.
    assert table["u_rms"][0] > 0.1 and table["u_rms"][1] == 0
    assert results.tables["history"]["time"][-1] == results.summary["time"]
    assert results.folder is None and not list(tmp_path.iterdir()) and capfd.readouterr() == ("", "")


def test_a_failure_has_the_commands_message(tmp_path):
    with pytest.raises(turbforce.CaseError, match="particles.count"):
        turbforce.run("free-particle", {"particles.cuont": 5})
    with pytest.raises(turbforce.CaseError, match="-absent.toml"):
        turbforce.run("-absent.toml")
    keys, out = {"particles.count": 4, "time.steps": 2}, tmp_path / "a b"
    assert turbforce.run("free-particle", keys, out=out).folder == out
    with pytest.raises(turbforce.CaseError, match="overwrite"):
        turbforce.run("free-particle", keys, out=out)
    assert (
        turbforce.run("free-particle", keys | {"time.steps": 3}, out=out, overwrite=True).summary["steps"]
        == 3
    )


def test_ctrl_c_stops_a_dns_with_a_checkpoint_from_which_it_resumes(tmp_path):
    keys = {"grid.cells": 8, "flow.reynolds": 10, "time.dt": 1e-6}
    script = f"import turbforce; turbforce.run('taylor-green', {keys}, out={str(tmp_path)!r}, threads=1)"
    # A shell that starts the tests in the background would have them ignore the signal.
    script = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler); {script}"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True) as child:
        child.stderr.readline()
        child.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in child.stderr.read()
    steps = round(turbforce.Dns.load(tmp_path / "checkpoint.tbf").quantity("time") / 1e-6) + 2
    resumed = turbforce.run("taylor-green", keys | {"time.steps": steps}, out=tmp_path, resume=True)
    assert resumed.summary["steps"] == steps
