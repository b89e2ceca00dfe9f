"""Drops in a periodic box of frozen, homogeneous turbulence, and `free-particle` for the same.

Their response time is about 0.2 s and k/epsilon is 0.0375 s, so steps of up to 0.05 s resolve
their velocity, though the longest outlasts the eddies of a random walk.
"""

import functools
import json
import subprocess
from dataclasses import dataclass

import numpy as np

from foam import Array, Case

K, EPSILON, VISCOSITY, DENSITY = 1.5, 40.0, 1.5e-5, 1.2
DIAMETER, PARTICLE_DENSITY = 5e-4, 1000.0
MASS = PARTICLE_DENSITY * np.pi / 6 * DIAMETER**3
SIDE = 2.0
CLOUD = "constant/kinematicCloudProperties"
CONTROLS = "system/controlDict"
COLLIDING, KINEMATIC = "icoUncoupledKinematicParcelFoam", "uncoupledKinematicParcelFoam"

MESH = """
vertices ((0 0 0) (2 0 0) (2 2 0) (0 2 0) (0 0 2) (2 0 2) (2 2 2) (0 2 2));
blocks (hex (0 1 2 3 4 5 6 7) (8 8 8) simpleGrading (1 1 1));
boundary (
    x0 { type cyclic; neighbourPatch x1; faces ((0 4 7 3)); }
    x1 { type cyclic; neighbourPatch x0; faces ((1 2 6 5)); }
    y0 { type cyclic; neighbourPatch y1; faces ((0 1 5 4)); }
    y1 { type cyclic; neighbourPatch y0; faces ((3 7 6 2)); }
    z0 { type cyclic; neighbourPatch z1; faces ((0 3 2 1)); }
    z1 { type cyclic; neighbourPatch z0; faces ((4 5 6 7)); }
);"""
SCHEMES = """
ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
divSchemes { default Gauss linear; } laplacianSchemes { default Gauss linear corrected; }
interpolationSchemes { default linear; } snGradSchemes { default corrected; }
wallDist { method meshWave; }"""
SOLVERS = """
solvers {
    ".*" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-12; }
    "p.*" { solver PCG; preconditioner DIC; tolerance 1e-12; }
}
PIMPLE { nCorrectors 2; pRefCell 0; pRefValue 0; }"""
THERMO = f"""
thermoType {{
    type hePsiThermo; mixture pureMixture; transport const; thermo hConst;
    equationOfState perfectGas; specie specie; energy sensibleEnthalpy;
}}
mixture {{
    specie {{ molWeight {DENSITY * 8314.47 * 300 / 1e5}; }}
    thermodynamics {{ Cp 1005; Hf 0; }} transport {{ mu {DENSITY * VISCOSITY}; Pr 0.7; }}
}}"""


class Box(Case):
    def __init__(
        self, count: int = 2000, forces: str = "turbforce;", dispersion: str = "none",
        model: str = "kEpsilon", positions: Array | None = None,
    ) -> None:  # fmt: skip
        super().__init__()
        if positions is None:
            positions = np.random.default_rng(1).uniform(0, SIDE, (count, 3))
        points = "\n".join(f"({x} {y} {z})" for x, y, z in positions)
        self.write("constant/positions", f"(\n{points}\n)", "vectorField")
        self.write("system/blockMeshDict", MESH)
        self.write("system/fvSchemes", SCHEMES)
        self.write("system/fvSolution", SOLVERS)
        self.write("constant/thermophysicalProperties", THERMO)
        self.write(
            "constant/turbulenceProperties",
            f"simulationType RAS; RAS {{ RASModel {model}; turbulence off; }}",
        )
        self.write(
            "constant/transportProperties", f"transportModel Newtonian; nu {VISCOSITY}; rhoInf {DENSITY};"
        )
        self.write(
            CONTROLS,
            """
            libs ("libturbforceFoam.so"); startFrom latestTime; stopAt endTime; endTime 1; deltaT 1;
            writeControl timeStep; writeInterval 1; writeFormat binary; writePrecision 12;""",
        )
        self.write(
            CLOUD,
            f"""
            solution {{
                active true; coupled false; transient yes; cellValueSourceCorrection off; maxCo 0.3;
                interpolationSchemes {{ ".*" cell; }} integrationSchemes {{ U analytical; }}
                sourceTerms {{ schemes {{ U explicit 1; }} }}
            }}
            constantProperties {{ rho0 {PARTICLE_DENSITY}; youngsModulus 1e9; poissonsRatio 0.3; }}
            constantProperties {{ alphaMax 0.9; }}
            subModels {{
                particleForces {{ {forces} }} dispersionModel {dispersion};
                injectionModels {{ drops {{
                    type manualInjection; positionsFile "positions"; SOI 0; U0 (0 0 0);
                    parcelBasisType fixed; nParticle 1; massTotal 0;
                    sizeDistribution {{ type fixedValue; fixedValueDistribution {{ value {DIAMETER}; }} }}
                }} }}
                patchInteractionModel none; collisionModel none; stochasticCollisionModel none;
                surfaceFilmModel none;
            }}""",
        )
        self.set_gravity(0)
        self.set_field("U", "0 1 -1", "(0 0 0)", "Vector")
        for name, dimensions, value in [
            ("k", "0 2 -2", K), ("epsilon", "0 2 -3", EPSILON), ("omega", "0 0 -1", EPSILON / (0.09 * K)),
            ("nut", "0 2 -1", 0), ("nuTilda", "0 2 -1", 1e-3), ("alphat", "1 -1 -1", 0),
            ("p", "1 -1 -2", 1e5), ("T", "0 0 0 1", 300),
        ]:  # fmt: skip
            self.set_field(name, dimensions, str(value))

    def attempt(self, *command: str) -> str:
        """Makes the mesh when it is first needed."""
        if not (self.path / "constant/polyMesh").exists():
            log = super().attempt("blockMesh")
            assert "\nEnd\n" in log, log
        return super().attempt(*command)

    def set_field(self, name: str, dimensions: str, value: str | Array, kind: str = "Scalar") -> None:
        powers = " ".join((dimensions.split() + ["0"] * 7)[:7])
        if isinstance(value, str):
            value = f"uniform {value}"
        else:
            items = [f"({' '.join(map(str, item))})" if np.ndim(item) else str(item) for item in value]
            value = f"nonuniform List<{kind.lower()}> {len(items)} ({' '.join(items)})"
        text = f'dimensions [{powers}]; internalField {value}; boundaryField {{ ".*" {{ type cyclic; }} }}'
        self.write(f"0/{name}", text, f"vol{kind}Field")

    def shrink(self, side: float, diameter: float) -> None:
        """The positions are not scaled."""
        self.append("system/blockMeshDict", f"scale {side / SIDE};")
        self.replace(CLOUD, f"value {DIAMETER}", f"value {diameter}")

    def close(self, sides: str, kind: str, velocity: str = "type slip;") -> None:
        """Gives the patches that the pattern names another type. Walls make the parcels rebound."""
        self.replace("system/blockMeshDict", rf"({sides}) \{{ type cyclic; \w+ \w+;", rf"\1 {{ type {kind};")
        for field in (self.path / "0").iterdir():
            at_wall = {"U": velocity, "nut": "type calculated; value uniform 0;"}
            condition = at_wall.get(field.name, "type zeroGradient;") if kind == "wall" else f"type {kind};"
            self.append(f"0/{field.name}", f'boundaryField {{ "({sides})" {{ {condition} }} }}')
        self.append(CLOUD, "subModels { patchInteractionModel standardWallInteraction; }")
        self.append(CLOUD, "subModels { standardWallInteractionCoeffs { type rebound; } }")

    def positions(self, *times: float) -> Array:
        return np.concatenate([self.parcels(f"{time:g}", "positions") for time in times])

    def name_the_phase(self) -> None:
        """As DPMFoam and MPPICFoam want it."""
        for name in ("U", "k", "epsilon", "nut"):
            (self.path / "0" / name).rename(self.path / "0" / f"{name}.air")
        (self.path / "constant/turbulenceProperties").rename(self.path / "constant/turbulenceProperties.air")
        self.set_field("p", "0 2 -2", "0")
        self.append("constant/transportProperties", f"continuousPhase air; rho.air {DENSITY};")

    def set_gravity(self, down: float) -> None:
        text = f"dimensions [0 1 -2 0 0 0 0]; value (0 0 {-down});"
        self.write("constant/g", text, "uniformDimensionedVectorField")

    def set_times(self, dt: float, end: float, interval: float | None = None) -> None:
        steps = round((interval or end) / dt)
        self.append(CONTROLS, f"deltaT {dt}; endTime {end}; writeInterval {steps};")

    def advance(self, dt: float, end: float, interval: float | None = None, solver: str = COLLIDING) -> str:
        self.set_times(dt, end, interval)
        return self.run(solver)

    def velocities(self, *times: float) -> Array:
        return np.concatenate([self.parcels(f"{time:g}", "U") for time in times])

    def diffusivity(self, *times: float) -> float:
        """Half the growth rate of the variance between the second time and the last."""
        positions = np.array([self.parcels(f"{time:g}", "positions") for time in times])
        moves = np.diff(positions, axis=0)
        # Between two outputs, no parcel moves half the box from the mean.
        moves -= SIDE * np.round(moves / SIDE)
        variances = moves.cumsum(axis=0).var(axis=1).mean(axis=1)
        return float((variances[-1] - variances[0]) / (2 * (times[-1] - times[1])))


@dataclass
class Reference:
    rms: float
    diffusivity: float
    settling: float


@functools.cache
def free_particle(preset: str = "paper", gravity: float = 0, count: int = 4000) -> Reference:
    case = Case()
    (case.path / "case.toml").write_text(f"""
        format = 1\ncase = "free-particle"\nunits = "si"
        flow.velocity = 1\nflow.k = {K}\nflow.epsilon = {EPSILON}
        flow.kinematic_viscosity = {VISCOSITY}\nflow.gravity = [0, 0, {-gravity}]
        particles.diameter = {DIAMETER}\nparticles.density_ratio = {PARTICLE_DENSITY / DENSITY}
        particles.count = {count}\ntime.end = 5\nmodel.preset = "{preset}"
    """)
    command = ["turbforce", "run", "case.toml", "--out", "out"]
    subprocess.run(command, cwd=case.path, check=True, capture_output=True)
    summary = json.loads((case.path / "out/summary.json").read_text())
    return Reference(
        rms=float(np.sqrt(np.mean(np.square(summary["velocity_rms_si"])))),
        diffusivity=float(np.mean(summary["diffusivity_si"])),
        settling=-summary["velocity_mean_si"][2],
    )
