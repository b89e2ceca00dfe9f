"""The experiments in open channels."""

from statistics import geometric_mean

from records import Target
from trial import SHARED, Experiment, Trial, estimate, measured


def flume(
    trial: Trial, file: str, title: str, setup: tuple[float, float, float, float], share: float = 0
) -> None:
    """Takes (depth, friction velocity, diameter, density ratio), and the tolerance if there is one."""
    keys = ["flow.depth", "flow.friction_velocity", "particles.diameter", "particles.density_ratio"]
    settings: dict[str, object] = dict(zip(keys, setup, strict=True))
    settings |= {
        "reference.table": SHARED / "experiments" / f"{file}.csv",
        "time.end": 16 * setup[0] / setup[1],
    }
    (run,) = trial.run(file, "open-channel", 1500, settings)
    exponent = trial.table(file, "results")[-1]["rouse_exponent"]
    target = Target.within(exponent, share) if share else Target(f"{exponent:.2f}")
    trial.report(f"{title}: Rouse exponent", target, *estimate(run, "rouse_exponent"))

    profile = [(row["relative_concentration"], row["y_over_h"]) for row in trial.table(file, "profiles")]
    trial.draw(title, [point for point in profile if 0.07 < point[1] < 0.98])
    # Like the models', they are relative to the fitted profile at a tenth of the depth.
    points = [(row["c"], row["z_over_h"]) for row in measured(file) if row["z_over_h"] > 0.05]
    feet = [c * (9 / (1 / y - 1)) ** exponent for c, y in points if 0.1 <= y <= 0.6]
    trial.draw(title, [(c / geometric_mean(feet), y) for c, y in points], is_reference=True)


def lyn(trial: Trial) -> None:
    flume(trial, "lyn1988-1565", "Lyn's run 1565", (0.0645, 0.0358, 1.5e-4, 2.65), 0.2)
    flume(trial, "lyn1988-1965", "Lyn's run 1965", (0.0651, 0.0375, 1.9e-4, 2.65), 0.2)


def muste(trial: Trial) -> None:
    flume(trial, "muste2005-sand", "Muste's sand", (0.021, 0.042, 2.3e-4, 2.65))
    flume(trial, "muste2005-nylon", "Muste's nylon", (0.021, 0.042, 2.3e-4, 1.025))


def well_mixed(trial: Trial) -> None:
    """From the bed to the surface, k falls to a tenth."""
    settings: dict[str, object] = {"flow.depth": 1, "flow.friction_velocity": 0.05, "time.end": 200}
    settings |= {"particles.diameter": 1e-6, "particles.density_ratio": 1, "particles.bins": 4}
    (run,) = trial.run("river", "open-channel", 8000, settings | {"time.average_from": 40})
    for end, name in enumerate(("least", "greatest")):
        quantity = f"Tracers in a river: {name} concentration"
        trial.report(quantity, Target.within(1, 0.05), *estimate(run, "concentration_range", end))


PROFILE = {"": {"xlabel": "concentration / that at 0.1 h", "xscale": "log", "ylabel": "height / depth"}}
EXPERIMENTS = [
    Experiment("well-mixed", well_mixed),
    Experiment("lyn", lyn, PROFILE),
    Experiment("muste", muste, PROFILE),
]
