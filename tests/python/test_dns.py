"""The DNS handle."""

import signal

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import turbforce
from turbforce import Dns

VORTEX = """
case = "taylor-green"
grid.cells = [16, 12, 8]
flow.reynolds = 10
time = { end = 0.2, dt = 0.01 }
"""


def test_the_vortex_starts_as_its_formula_has_it():
    dns = Dns(VORTEX)
    assert dns.cells == (16, 12, 8) and "reynolds = 10" in dns.case
    assert_allclose(dns.faces(1), np.linspace(0, 2 * np.pi, 13), atol=1e-14)
    x, (y, z) = dns.faces(0)[:-1], (dns.faces(axis)[:-1] + np.pi / dns.cells[axis] for axis in (1, 2))
    u = np.sin(x)[:, None, None] * np.cos(y)[:, None] * np.cos(z)
    # Unequal spacings leave a small divergence, which is removed.
    assert_allclose(dns.get_field("velocity")[..., 0], u, atol=5e-3)
    assert_array_equal(dns.get_field("u"), dns.get_field("velocity")[..., 0])
    assert_allclose(dns.sample("velocity", [x[3], y[2], z[1]])[0], dns.get_field("u")[3, 2, 1], rtol=1e-12)
    assert dns.sample("pressure", np.zeros((2, 5, 3))).shape == (2, 5)


def test_a_shear_wave_decays_at_the_viscous_rate():
    dns = Dns(VORTEX)
    spacing = 2 * np.pi / 12
    dns.set_field("velocity", np.sin(dns.faces(1)[1:, None, None] - spacing / 2) * [1, 0, 0])
    dns.run()
    rate = 0.1 * (2 * np.sin(spacing / 2) / spacing) ** 2
    assert dns.is_finished and "kinetic_energy" in Dns.quantities()
    assert_allclose(
        dns.quantity("kinetic_energy"), 0.25 * np.exp(-2 * rate * dns.quantity("time")), rtol=1e-5
    )


def test_ctrl_c_stops_between_two_steps_and_the_run_goes_on(tmp_path):
    dns, unbroken = Dns(VORTEX), Dns(VORTEX)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    with pytest.raises(KeyboardInterrupt):
        dns.step(10**12)
    signal.signal(signal.SIGALRM, previous)
    dns.save(tmp_path / "é.tbf")
    with Dns.load(tmp_path / "é.tbf") as loaded:
        loaded.step(2)
        unbroken.step(round(loaded.quantity("time") / 0.01))
        assert_array_equal(loaded.get_field("velocity"), unbroken.get_field("velocity"))
        loaded.write_vtk(tmp_path / "fields.vtr")
    assert b"RectilinearGrid" in (tmp_path / "fields.vtr").read_bytes()
    with pytest.raises(turbforce.ArgumentError, match="closed"):
        loaded.step()


def test_refusals_name_their_cause(tmp_path):
    dns = Dns(VORTEX)
    for call, error, words in [
        (lambda: Dns(VORTEX + "speed = 1"), turbforce.CaseError, "speed"),
        (lambda: Dns.load(tmp_path / "absent"), OSError, "absent"),
        (lambda: dns.get_field("heat"), turbforce.Error, "pressure"),
        (lambda: dns.set_field("velocity", np.zeros((8, 12, 16, 3))), ValueError, r"\(16, 12, 8, 3\)"),
        (lambda: dns.faces(2**32), ValueError, "axis"),
        (lambda: dns.faces(3), ValueError, "axis"),
        (lambda: dns.step(-1), ValueError, "zero or more"),
    ]:
        with pytest.raises(error, match=words):
            call()


def test_every_sphere_can_be_read():
    dns = Dns("case = 'sphere-suspension'\ngrid.cells_per_diameter = 5\nsphere.count = 4")
    dns.step(1)
    assert dns.spheres("diameter").tolist() == [1.0] * 4
    assert dns.spheres("velocity").shape == (4, 3)
    assert dns.spheres("force")[0, 2] == dns.quantity("sphere_force_z")
