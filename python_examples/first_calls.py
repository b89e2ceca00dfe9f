"""The calls of the package, one after another."""

import numpy as np

import turbforce

model = turbforce.Model(seed=1, preset="general")
water = {"fluid_density": 998.0, "kinematic_viscosity": 1e-6, "k": 4e-3, "epsilon": 0.03}
sand = {"diameter": 1e-3, "particle_density": 2650.0, "acceleration": [0, 0, -9.81 * (1 - 998 / 2650)]}
print(model.closures(**water, **sand, slip=[0, 0, 0.15]).drag_increment)

integrator = turbforce.Integrator(model)
position, velocity, state = np.zeros((3, 1000, 3))
cloud = {"id": np.arange(1000), "position": position, "velocity": velocity, "state": state}
for step in range(10):
    integrator.advance(**water, **sand, **cloud, step=step, dt=0.05, fluid_velocity=0, k_gradient=0)
print("mean settling velocity", -velocity[:, 2].mean())

results = turbforce.run("free-particle", {"particles.count": 100, "flow.intensity": 0.5})
print(results.summary["velocity_rms"], results.tables["history"]["time"][-1])

with turbforce.Dns('case = "taylor-green"\n grid.cells = 16') as dns:
    dns.step(10)
    velocity_field = dns.get_field("centred_velocity")
