"""Drops that deposit in a 90° bend of a plane duct. Its argument is the flow: a file or an OpenFOAM case."""

import sys

import matplotlib.pyplot as plt

from turbforce.tracking import Flow, track

flow = Flow(sys.argv[1], kinematic_viscosity=1.5e-5, fluid_density=1.2, walls=["inner", "outer"])
tracks = track(
    flow,
    position=flow.points_on("inlet", 2000),
    diameter=[5e-6, 10e-6, 20e-6, 30e-6, 50e-6],
    particle_density=1000,
    gravity=[0, 0, 0],
    end_time=1,
)
print(tracks)
tracks.write("bend-results")

figure, (plan, curve) = plt.subplots(1, 2, figsize=(8, 3.6), layout="constrained")
outline = tracks.meshes()["deposition"]
plan.plot(*1e3 * outline.points[outline.lines.reshape(-1, 3)[:, 1:], :2].T, color="black", linewidth=1)
for path in tracks.trajectories:
    if path.size in (0, 3):
        plan.plot(*1e3 * path.position[:, :2].T, color=f"C{path.size}", linewidth=0.7)
plan.set(aspect="equal", xlabel="x [mm]", ylabel="y [mm]", title="5 µm in blue, 30 µm in red")
for wall, shares in tracks.deposited.items():
    curve.plot(1e6 * tracks.diameter, shares, "o-", label=f"{wall} wall", color=f"C{1 + (wall == 'inner')}")
curve.set(xlabel="diameter [µm]", ylabel="share deposited")
curve.legend()
figure.savefig("bend.png", dpi=110)
