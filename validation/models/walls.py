"""The experiments at walls."""

import math
import subprocess
from statistics import geometric_mean

from records import MODELS, ROOT, Target, read_rows
from trial import SHARED, Experiment, Summary, Trial, estimate, measured

AIR = 1.5e-5
# Room air, in which small particles slip and diffuse.
MOLECULAR: dict[str, object] = {
    "flow.density": 1.2,
    "model.mean_free_path": 6.7e-8,
    "model.brownian_temperature": 293,
}
# Liu and Agarwal's drops of oil.
DENSITY_RATIO, FRICTION_VELOCITY = 770, 0.75


def diameter(stokes: float) -> float:
    return math.sqrt(18 * stokes / DENSITY_RATIO) * AIR / FRICTION_VELOCITY


def pipe(
    trial: Trial, name: str, count: int, diameters: list[float], reynolds: float, settings: dict[str, object]
) -> list[Summary]:
    """A vertical pipe at this friction Reynolds number."""
    flow: dict[str, object] = {
        "flow.shape": "round",
        "flow.orientation": "downward",
        "flow.width": 2 * reynolds * AIR / FRICTION_VELOCITY,
        "flow.velocity": "",
        "flow.friction_velocity": FRICTION_VELOCITY,
        "particles.density_ratio": DENSITY_RATIO,
        "particles.diameter": diameters,
    }
    return trial.run(name, "duct", count, flow | MOLECULAR | settings)


def deposition(trial: Trial) -> None:
    factors = {2: 5, 5: 5, 10: 2, 20: 1.5, 50: 1.5, 200: 1.5}
    sizes = [1e-8, 1e-7, 1e-6, *map(diameter, (1, *factors)), 1e-4]
    runs = pipe(trial, "pipe", 2000 if trial.model == "general" else 6000, sizes, 320, {})
    velocities = [estimate(run, "deposition_velocity") for run in runs]
    correlation = [run["correlation"]["deposition_velocity"] for run in runs]
    microns = [1e6 * size for size in sizes]
    trial.draw("A vertical pipe", zip(microns, (value for value, _ in velocities), strict=True))
    trial.draw("A vertical pipe", zip(microns, correlation, strict=True), is_reference=True)

    trial.report("Deposition of 0.01 µm", Target.factor(correlation[0], 2), *velocities[0])
    trial.report("Deposition of 1 µm, τ+ 0.1", Target(f"{correlation[2]:.0e}", high=1e-3), *velocities[2])
    trial.report("Deposition at τ+ 1", Target("0.0005", high=1e-3), *velocities[3])
    for (stokes, factor), velocity in zip(factors.items(), velocities[4:], strict=False):
        # Between Liu and Agarwal's form and McCoy and Hanratty's.
        expected = min(geometric_mean((6e-4, 3.5e-4)) * stokes**2, 0.17)
        trial.report(f"Deposition at τ+ {stokes}", Target.factor(expected, factor), *velocity)


def grids(trial: Trial) -> None:
    """Against k-epsilon with a first cell at y+ 30, at Re_tau 1000 and a step of t+ 5."""
    sizes, time_unit = [diameter(stokes) for stokes in (10, 50)], AIR / FRICTION_VELOCITY**2

    def velocities(name: str, reynolds: float, settings: dict[str, object]) -> list[tuple[float, float]]:
        window: dict[str, object] = {"time.end": 6 * max(reynolds, 500) * time_unit}
        runs = pipe(trial, name, 1500, sizes, reynolds, window | settings)
        return [estimate(run, "deposition_velocity") for run in runs]

    base = velocities("base", 1000, {})
    first, sst = "flow.first_cell_y_plus", {"flow.turbulence_model": "k-omega-sst"}
    variants: list[tuple[str, float, dict[str, object]]] = [
        ("First cell at y+ 1", 1000, {first: 1}),
        ("First cell at y+ 100", 1000, {first: 100}),
        ("k-ω SST, first cell at y+ 1", 1000, {first: 1, **sst}),
        ("k-ω SST, first cell at y+ 30", 1000, {**sst}),
        ("Re_τ 300", 300, {}),
        ("Re_τ 2,000", 2000, {}),
        ("Step of t+ 2", 1000, {"time.dt": 2 * time_unit}),
        ("Step of t+ 20", 1000, {"time.dt": 20 * time_unit}),
    ]
    for index, (name, reynolds, settings) in enumerate(variants):
        pairs = zip(velocities(f"{index}", reynolds, settings), base, strict=True)
        ratios = [
            (one / other, math.hypot(error, other_error) / other)
            for (one, error), (other, other_error) in pairs
        ]
        trial.report(name, Target.within(1, 0.3), *max(ratios, key=lambda ratio: abs(ratio[0] - 1)))


def sippola(trial: Trial) -> None:
    """The first of each test's two sections. Too few particles of 1 µm deposit in a short run."""
    surfaces = {"floor": "Floor", "wall": "Side walls", "ceiling": "Ceiling"}
    ratios: dict[str, list[float]] = {surface: [] for surface in surfaces}
    rows = [row for row in measured("sippola2002-steel-duct") if row["entry"] == 1 and row["d_m"] > 2e-6]
    for row in sorted(rows, key=lambda row: row["tau_plus_derived"]):
        friction = row["u_tau_m_s"]
        settings: dict[str, object] = {
            "flow.width": 0.1524,
            "flow.velocity": "",
            "flow.friction_velocity": friction,
            "particles.diameter": row["d_m"],
            "particles.density_ratio": row["rho_p_kg_m3"] / 1.2,
        }
        count = min(round(4 / row["Vplus_floor"]) + 300, 2000) if trial.model == "general" else 300
        (run,) = trial.run(f"{row['test']:g}", "duct", count, settings | MOLECULAR)
        for surface, title in surfaces.items():
            ours, theirs = estimate(run, f"{surface}_deposition")[0], row[f"Vplus_{surface}"]
            trial.draw(title, [(row["tau_plus_derived"], ours)])
            trial.draw(title, [(row["tau_plus_derived"], theirs)], is_reference=True)
            ratios[surface].append(ours / theirs)
    for surface, title in surfaces.items():
        target = Target.factor(1, 2) if surface == "floor" else Target("1")
        for name, pick in (("least", min), ("greatest", max)):
            trial.report(f"{title}: over the measured, {name}", target, pick(ratios[surface]))


def wall_tracers(trial: Trial) -> None:
    for reynolds in (300, 2000):
        settings: dict[str, object] = {
            "flow.turbulence_model": "k-epsilon",
            "flow.friction_reynolds": reynolds,
        }
        settings |= {
            "particles.stokes": 0.01,
            "particles.bins": 8,
            "time.dt": 10,
            "time.end": 6000 + 4 * reynolds,
        }
        (run,) = trial.run(f"{reynolds}", "channel", 2000 if trial.model == "general" else 500, settings)
        for end, name in enumerate(("least", "greatest")):
            quantity = f"Tracers at Re_τ {reynolds:,}: {name} concentration"
            trial.report(quantity, Target.within(1, 0.1), *estimate(run, "concentration_range", end))


def channel(trial: Trial, flow: dict[str, object], core_factor: float, shares: tuple[float, ...]) -> None:
    """St 1 against Marchioli et al., and the others against our DNS."""
    names = ["core_concentration", "peak_u_rms", "peak_v_rms", "peak_w_rms"]
    settings = flow | {"particles.bins": 24, "time.dt": 5}
    published: dict[str, object] = {"flow.friction_reynolds": 150, "particles.density_ratio": 769.9}
    published |= {"particles.stokes": 1, "time.end": 8000}
    published["reference.table"] = SHARED / "channel-particles/marchioli-st1.txt"
    trial.run("light", "channel", 1000, settings | published)
    own: dict[str, object] = {
        "particles.stokes": [25, 50, 100],
        "time.end": 20_000,
        "time.average_from": 15_000,
    }
    trial.run("heavy", "channel", 1000, settings | own)

    light, reference = trial.table("light", "results")
    study = read_rows(ROOT / "validation/study/results/channel.csv")
    dns = [row for row in study if (row["window"], row["model"]) == ("steady", "DNS")]
    references = [reference, *({name: float(row[name]) for name in names} for row in dns)]
    rows = list(zip((1, 25, 50, 100), (light, *trial.table("heavy", "results")), references, strict=True))
    for stokes, ours, theirs in rows:
        target = Target.factor(theirs[names[0]], core_factor)
        trial.report(
            f"{flow_name(flow)}: core at St {stokes}", target, ours[names[0]], ours[f"{names[0]}_error"]
        )
    for name, share in zip(names[1:], shares, strict=True):
        farthest = max((ours[name] / theirs[name] for _, ours, theirs in rows), key=lambda it: abs(it - 1))
        trial.report(f"{flow_name(flow)}: peak {name[5:]} over the DNS's", Target.within(1, share), farthest)


def flow_name(flow: dict[str, object]) -> str:
    return "From k-ω" if flow else "From stresses"


def channel_stresses(trial: Trial) -> None:
    channel(trial, {}, 1.3, (0.15, 0.1, 0.1))


def channel_k_omega(trial: Trial) -> None:
    """In the flow that the Fortran example solves."""
    trial.folder.mkdir(parents=True, exist_ok=True)
    sources = [ROOT / "fortran_examples" / name for name in ("channel_flow.f90", "write_profile.f90")]
    subprocess.run(["gfortran", "-O2", *sources, "-o", "write_profile"], cwd=trial.folder, check=True)
    profile = trial.folder / "k-omega.csv"
    profile.write_bytes(subprocess.check_output(["./write_profile"], cwd=trial.folder))
    channel(trial, {"flow.profile": profile}, 2, (0.2, 0.2, 0.2))


LOGARITHMIC = {"xscale": "log", "yscale": "log", "ylabel": "deposition velocity, V+"}
# The discrete walk traps particles at a wall, where each step passes hundreds of eddies.
WELL_MIXED = ("general", "wall-corrected", "continuous-random-walk")
EXPERIMENTS = [
    Experiment("deposition", deposition, {"": LOGARITHMIC | {"xlabel": "diameter [µm]"}}),
    Experiment("grids", grids, models=(MODELS[0],)),
    Experiment("sippola", sippola, {"": LOGARITHMIC | {"xlabel": "τ+"}}),
    Experiment("wall-tracers", wall_tracers),
    Experiment("channel-stresses", channel_stresses, models=WELL_MIXED),
    Experiment("channel-k-omega", channel_k_omega, models=WELL_MIXED),
]
