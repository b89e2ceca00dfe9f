"""The experiments without walls."""

import json
import math
from bisect import bisect

from records import MODELS, ROOT, Target, read_rows
from trial import Experiment, Summary, Trial, estimate, mean, measured, numbers

AIR, WATER = 1.5e-5, 1e-6
X, Y, Z = range(3)
STUDY = ROOT / "validation/study/results"


def free_particles(
    trial: Trial,
    name: str,
    count: int,
    turbulence: tuple[float, float, float],
    particle: tuple[float | list[float], float],
    times: tuple[float, float, float],
    gravity: float = 9.81,
) -> list[Summary]:
    """Takes (k, epsilon, viscosity), (diameter, density ratio) and (step, start of averaging, end)."""
    keys = ["flow.k", "flow.epsilon", "flow.kinematic_viscosity", "particles.diameter"]
    keys += ["particles.density_ratio", "time.dt", "time.average_from", "time.end"]
    settings: dict[str, object] = dict(zip(keys, (*turbulence, *particle, *times), strict=True))
    settings |= {"flow.velocity": math.sqrt(turbulence[0]), "flow.gravity": [0, 0, -gravity]}
    return trial.run(name, "free-particle-si", count, settings)


def pooled(
    run: Summary, name: str, axes: tuple[int, ...] = (X, Y, Z), unit: float = 1
) -> tuple[float, float]:
    return mean((estimate(run, name, axis) for axis in axes), unit)


def settling_ratio(run: Summary) -> tuple[float, float]:
    return mean([estimate(run, "settling_velocity_si")], run["still_settling_velocity_si"])


def fixed(trial: Trial) -> None:
    points = [(1, 2.5, 1.8), (10, 5, 13.4), (40, 0.2, 3.8), (100, 0.5, 13.5), (300, 1, 50)]

    def closures(preset: str, reynolds: float, intensity: float, size_ratio: float) -> Summary:
        inputs = {"diameter": 1, "kinematic-viscosity": 1, "fluid-density": 1, "particle-density": 1e9}
        inputs |= {"slip": reynolds, "k": 1.5 * (reynolds * intensity) ** 2, "epsilon": size_ratio**4}
        flags = [f"--{name}={value}" for name, value in inputs.items()]
        flags += [f"--set={option}" for option in (f"preset={preset}", *trial.options)]
        results: Summary = json.loads(trial.call("eval", "--json", "--gravity=0", *flags))
        return results

    pairs = [(closures(trial.model, *point), closures("paper", *point)) for point in points]
    names = {"drag_per_slip": "drag", "drag_rms": "rms force", "drag_time_scale": "time scale"}
    for key, name in names.items():
        farthest = max((ours[key] / theirs[key] for ours, theirs in pairs), key=lambda it: abs(it - 1))
        trial.report(f"Fixed particle: {name} over the paper's", Target.within(1, 0.01), farthest)


def tracers(trial: Trial) -> None:
    for taylor in (50, 500, 10_000):
        # With k and epsilon of 1, so that k/epsilon is the unit of time.
        viscosity = 20 / 3 / taylor**2
        particle = (0.01 * viscosity**0.75, 1)
        (run,) = free_particles(trial, f"{taylor}", 3000, (1, 1, viscosity), particle, (0.1, 1.5, 6), 0)
        name = f"Tracers at Re_λ {taylor:,}"
        trial.report(f"{name}: rms over the fluid's", Target.within(1, 0.03), *pooled(run, "velocity_rms"))
        trial.report(
            f"{name}: diffusivity over k²/ε", Target("0.12", 0.09, 0.15), *pooled(run, "diffusivity_si")
        )


def settling(trial: Trial) -> None:
    for name, turbulence, particle, times in (
        ("0.5 mm sand in a river", (0.02, 0.003, WATER), (5e-4, 2.65), (0.2, 4, 30)),
        ("0.1 mm dust in the atmosphere", (1, 0.01, AIR), (1e-4, 2208), (2, 40, 300)),
        ("A 1 mm raindrop in the atmosphere", (1, 0.01, AIR), (1e-3, 832), (0.5, 20, 50)),
    ):
        (run,) = free_particles(trial, f"{particle[0]}", 2000, turbulence, particle, times)
        trial.report(
            f"{name}: settling over that in still fluid", Target.within(1, 0.1), *settling_ratio(run)
        )


def steps(trial: Trial) -> None:
    """Sand in stirred water, with T = 0.15 k/epsilon = 0.02 s. A model's own may be 2.5 T."""

    def variances(step: float, start: float, end: float) -> list[tuple[float, float]]:
        times = (0.02 * step, 0.02 * start, 0.02 * end)
        (run,) = free_particles(trial, f"{step}", 16_000, (4e-3, 0.03, WATER), (5e-4, 2.65), times, 0)
        rms, error = pooled(run, "velocity_rms")
        return [(rms**2, 2 * rms * error), pooled(run, "diffusivity")]

    short = variances(0.01, 10, 24)
    longer = [variances(1, 10, 50), variances(100, 100, 200)]
    for place, name in enumerate(("velocity variance", "diffusivity")):
        for step, (value, error) in zip(("T", "100 T"), (run[place] for run in longer), strict=True):
            base, base_error = short[place]
            quantity = f"Step of {step}: {name} over that at T/100"
            trial.report(quantity, Target.within(1, 0.03), value / base, math.hypot(error, base_error) / base)


def snyder_lumley(trial: Trial) -> None:
    trial.run(
        "glass", "grid-turbulence", 8000, {"particles.diameter": 46.5e-6, "particles.density_ratio": 217}
    )
    curve = [(row["time"], 1e4 * row["y_variance"]) for row in trial.table("glass", "history")]
    points = [(row["t_ms"] / 1e3, row["Y2_cm2"]) for row in measured("snyder-lumley1971-hollow-glass")]
    trial.draw("Hollow glass", curve[::4])
    trial.draw("Hollow glass", points, is_reference=True)

    def at(time: float) -> float:
        (early, first), (late, second) = curve[bisect(curve, (time, 0)) - 1 :][:2]
        return first + (second - first) * (time - early) / (late - early)

    ratios = [at(time) / variance for time, variance in points if time > 0.1]
    for name, ratio in (("least", min(ratios)), ("greatest", max(ratios))):
        trial.report(f"Dispersion after 0.1 s over the measured, {name}", Target.within(1, 0.3), ratio)


def ayala(trial: Trial) -> None:
    viscosity, taylor = 1.7e-5, 72.41
    for dissipation in (10, 100):
        rows = [row for row in measured("ayala2008-settling-drops") if row["epsilon_cm2_s3"] == dissipation]
        epsilon, radii = 1e-4 * dissipation, [row["radius_um"] for row in rows]
        k = 1.5 * taylor * math.sqrt(viscosity * epsilon / 15)
        particle, times = (
            ([2e-6 * radius for radius in radii], 1000),
            (0.05 * k / epsilon, k / epsilon, 8 * k / epsilon),
        )
        runs = free_particles(trial, f"{dissipation}", 1000, (k, epsilon, viscosity), particle, times)
        variances = [pooled(run, "velocity_rms", (X, Y))[0] ** 2 for run in runs]
        ours = [variance / variances[0] for variance in variances]
        theirs = [row["horizontal_variance_cm2_s2"] / rows[0]["horizontal_variance_cm2_s2"] for row in rows]
        panel = f"ε = {dissipation} cm²/s³"
        trial.draw(panel, zip(radii, ours, strict=True))
        trial.draw(panel, zip(radii, theirs, strict=True), is_reference=True)
        difference = max((one - other for one, other in zip(ours, theirs, strict=True)), key=abs)
        trial.report(f"Variance ratio at {panel}: largest difference", Target("0", -0.12, 0.12), difference)


def baek(trial: Trial) -> None:
    ratios = []
    for index, row in enumerate(measured("baek2024-settling")):
        k, epsilon = 1.5 * row["Urms"] ** 2, row["TKE_dissipation_rate"]
        turbulence = (k, epsilon, row["Fluid_kinematic_viscosity"])
        particle = (row["Diameter"], row["Particle_density"] / row["Fluid_density"])
        (run,) = free_particles(trial, f"{index}", 200, turbulence, particle, (0.05, 0.5, 4))
        theirs = row["Slip_velocity"] / row["Stag_particle_velocity_w"]
        ratios.append((1e3 * row["Diameter"], settling_ratio(run), theirs))
    sizes = sorted({size for size, _, _ in ratios})
    trial.draw("Beads", [(it, mean(ours for size, ours, _ in ratios if size == it)[0]) for it in sizes])
    trial.draw("Beads", [(size, theirs) for size, _, theirs in ratios], is_reference=True)
    for name, least, greatest in (("0.3 to 0.9 mm", 0.3, 1), ("0.09 to 0.2 mm", 0, 0.3)):
        group = [(ours, theirs) for size, ours, theirs in ratios if least < size < greatest]
        expected = Target(f"{sum(theirs for _, theirs in group) / len(group):.3g}")
        quantity = f"Beads of {name}: mean settling over that in still water"
        trial.report(quantity, expected, *mean(ours for ours, _ in group))


def point_particles(trial: Trial) -> None:
    ratios: dict[tuple[str, bool], list[float]] = {}
    rows = numbers(ROOT / "validation/isotropic-particles/results/particles.csv")
    finest = max(row["cells"] for row in rows)
    for index, row in enumerate(rows):
        turnover, response, has_gravity = row["k"] / row["epsilon"], row["response_time"], row["gravity"] > 0
        scale = max(0.5 * turnover, response)
        turbulence = (row["k"], row["epsilon"], row["kinematic_viscosity"])
        particle, times = (row["diameter"], row["density_ratio"]), (scale / 4, 4 * scale, 20 * scale)
        (run,) = free_particles(trial, f"{index}", 1000, turbulence, particle, times, row["gravity"])
        settles = round(row["settling_velocity"] / math.sqrt(row["k"] / 1.5)) if has_gravity else 0
        for name, key in (("velocity_rms", "velocity_rms"), ("diffusivity", "diffusivity_si")):
            # The finer run is too short for the heaviest particles' diffusivity.
            if f"{name}_along" not in row:
                continue
            theirs = [row[f"{name}_along"], row[f"{name}_across"]]
            ours = [pooled(run, key, (Z,))[0], pooled(run, key, (X, Y))[0]]
            if not has_gravity:
                theirs, ours = ([(pair[0] + 2 * pair[1]) / 3] * 2 for pair in (theirs, ours))
            ratios.setdefault((name, has_gravity), []).extend(
                a / b for a, b in zip(ours, theirs, strict=True)
            )
            if row["cells"] == finest:
                panel = (
                    f"{'Rms' if name == key else 'Diffusivity'} across gravity, settling at {abs(settles)} u"
                )
                trial.draw(panel, [(row["stokes"], ours[1])])
                trial.draw(panel, [(row["stokes"], theirs[1])], is_reference=True)
    for (name, has_gravity), values in sorted(ratios.items(), key=lambda item: item[0][0], reverse=True):
        title, target = (
            ("Rms", Target.within(1, 0.07)) if name == "velocity_rms" else ("Diffusivity", Target("1"))
        )
        title += f" over the DNS's, {'with' if has_gravity else 'without'} gravity"
        trial.report(f"{title}, least", target, min(values))
        trial.report(f"{title}, greatest", target, max(values))


def like_resolved(trial: Trial, name: str, row: dict[str, float]) -> Summary:
    """Free particles under the measured conditions of a resolved run."""
    settings: dict[str, object] = {f"flow.{key}": row[key] for key in ("reynolds", "intensity", "size_ratio")}
    turnover = row["kinetic_energy"] / row["dissipation"]
    settings |= {
        "particles.density_ratio": row["density_ratio"],
        "flow.gravity": [-row.get("gravity", 0), 0, 0],
    }
    (run,) = trial.run(
        name, "free-particle", 1000, settings | {"time.dt": turnover / 10, "time.end": 30 * turnover}
    )
    return run


def resolved_spheres(trial: Trial) -> None:
    for row in numbers(STUDY / "free.csv"):
        run = like_resolved(trial, f"{row['case']:g}", row)
        target = Target(
            f"{row['pooled_rms']:.3g}", 0.97 * row["pooled_rms_low"], 1.03 * row["pooled_rms_high"]
        )
        quantity = f"Resolved sphere, case {row['case']:g}: rms over the fluid's"
        trial.report(quantity, target, *pooled(run, "velocity_rms"))


def dilute_spheres(trial: Trial) -> None:
    for cells, row in zip(read_rows(STUDY / "dilute.csv"), numbers(STUDY / "dilute.csv"), strict=True):
        name, near = cells["case"], Target.within(1, 0.1)
        run = like_resolved(trial, name.replace(" ", "-"), row)
        trial.report(
            f"Rms over the DNS's: {name}", near, *mean([pooled(run, "velocity_rms")], row["pooled_rms"])
        )
        if row["gravity"]:
            velocity, error = estimate(run, "velocity_mean", X)
            settling = mean([(1 - velocity, error)], 1 - row["u_mean"])
            trial.report(f"Settling velocity over the DNS's: {name}", near, *settling)


STOKES = {"xlabel": "Stokes number", "xscale": "log"}
EXPERIMENTS = [
    Experiment("fixed", fixed, models=tuple(MODELS[:3])),
    Experiment("tracers", tracers),
    Experiment("settling", settling),
    Experiment("steps", steps),
    Experiment("snyder-lumley", snyder_lumley, {"": {"xlabel": "time [s]", "ylabel": "variance of y [cm²]"}}),
    Experiment("ayala", ayala, {"": {"xlabel": "radius [µm]", "ylabel": "variance / that at 10 µm"}}),
    Experiment("baek", baek, {"": {"xlabel": "diameter [mm]", "ylabel": "settling / that in still water"}}),
    Experiment(
        "point-particles",
        point_particles,
        {"Rms": STOKES | {"ylabel": "rms / the fluid's"}, "Diffusivity": STOKES | {"ylabel": "diffusivity"}},
    ),
    Experiment("resolved-spheres", resolved_spheres),
]
# `make study-dilute study-collect` stores these runs.
if (STUDY / "dilute.csv").exists():
    EXPERIMENTS.append(Experiment("dilute-spheres", dilute_spheres))
