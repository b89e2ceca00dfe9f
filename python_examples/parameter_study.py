"""How much turbulence increases the drag on a sand grain in water, by its size and the dissipation."""

import matplotlib.pyplot as plt
import numpy as np

import turbforce

model = turbforce.Model(seed=1, preset="general")
water = {"fluid_density": 998.0, "kinematic_viscosity": 1e-6}
sand = {"diameter": np.geomspace(2e-5, 1e-3, 60), "particle_density": 2650.0}
gravity = [0, 0, -9.81 * (1 - 998 / 2650)]
still = model.closures(**water, **sand, acceleration=gravity, slip=0, k=0, epsilon=0)

# A column of dissipation rates broadcasts against the row of diameters.
epsilon = np.array([[0.01], [0.1], [1.0], [10.0]])
k = (epsilon * 0.05) ** (2 / 3)
stirred = model.closures(**water, **sand, slip=-still.settling_velocity, k=k, epsilon=epsilon)

figure, axes = plt.subplots(figsize=(6, 3.6), layout="constrained")
for rate, increment in zip(epsilon[:, 0], stirred.drag_increment):
    axes.semilogx(1e3 * np.asarray(sand["diameter"]), increment, label=f"ε = {rate:g} m²/s³")
axes.set(xlabel="diameter [mm]", ylabel="relative increase of the mean drag")
axes.legend()
figure.savefig("drag-increment.png", dpi=110)
