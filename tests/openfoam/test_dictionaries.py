"""Turbulence models, options and refusals."""

import numpy as np

import box
from box import CLOUD, Box
from foam import GENERAL, Array, Test, converted, rms


def briefly(case: Box) -> Array:
    case.advance(0.025, 0.25)
    return case.velocities(0.25)


class Dictionaries(Test):
    def test_k_omega_sst_gives_what_k_epsilon_gives(self) -> None:
        expected = briefly(Box(200))
        self.assertGreater(rms(expected), 0.1)
        np.testing.assert_allclose(briefly(Box(200, model="kOmegaSST")), expected, atol=1e-9)

    def test_isotropic_stresses_give_what_k_gives(self) -> None:
        stresses = briefly(Box(200, "turbforce { stresses yes; interpolation cellPoint; }"))
        np.testing.assert_allclose(stresses, briefly(Box(200)), atol=1e-9)

    def test_a_reynolds_stress_model_gives_its_tensor(self) -> None:
        case = Box(3000, "turbforce { model { anisotropy tensor; } }", model="LRR")
        case.append("constant/turbulenceProperties", "RAS { LRRCoeffs { wallReflection off; } }")
        case.set_field("R", "0 2 -2", "(2 0 -0.8 0.25 0 0.75)", "SymmTensor")
        covariance = np.cov(briefly(case).T)
        self.assertGreater(covariance[0, 0], 1.5 * covariance[2, 2])
        self.assertGreater(covariance[2, 2], 1.5 * covariance[1, 1])
        correlation = covariance / np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))
        self.assertLess(correlation[0, 2], -0.5)
        self.assertLess(max(abs(correlation[0, 1]), abs(correlation[1, 2])), 0.07)

    def test_words_and_nested_numbers_reach_the_model(self) -> None:
        options = "fluctuation none; coefficients { increment { factor 0; } }"
        case = Box(20, f"turbforce {{ model {{ {options} }} }} gravity;")
        case.set_gravity(9.81)
        case.advance(0.05, 5)
        speed = -case.velocities(5)[:, 2].mean()
        reynolds = speed * box.DIAMETER / box.VISCOSITY
        drag = 3 * np.pi * box.DENSITY * box.VISCOSITY * box.DIAMETER * speed * (1 + 0.15 * reynolds**0.687)
        weight = 9.81 * box.MASS * (1 - box.DENSITY / box.PARTICLE_DENSITY)
        self.assert_near("Schiller-Naumann drag at the terminal velocity", drag, weight, 1e-6)

    def test_a_coefficient_file_is_found_in_the_case(self) -> None:
        numbers = {"factor": 0.2, "intensity_exponent": 0.9, "taylor_exponent": 0.4}
        entries = " ".join(f"{name} {value};" for name, value in numbers.items())
        expected = briefly(
            Box(20, f"turbforce {{ model {{ coefficients {{ increment {{ {entries} }} }} }} }}")
        )
        lines = [f"coefficients.increment.{name} = {value}" for name, value in numbers.items()]
        for path in ("constant/fit.toml", "<constant>/fit.toml", "$FOAM_CASE/constant/fit.toml"):
            case = Box(20, f'turbforce {{ model {{ coefficient_file "{path}"; }} }}')
            (case.path / "constant/fit.toml").write_text("\n".join(["format = 1", *lines]))
            case.set_times(0.025, 0.25)
            case.run("env", "--chdir=/", "PWD=/", box.COLLIDING, "-case", str(case.path))
            np.testing.assert_array_equal(case.velocities(0.25), expected)
        self.refuses(Box(5, 'turbforce { model { coefficient_file "absent"; } }'), "absent: No such file")

    def test_sub_steps_share_a_force_only_where_little_can_change(self) -> None:
        def calls(dt: float, speed: float = 0) -> float:
            case = Box(positions=np.full((20, 3), (0.86, 1.12, 1.13)))
            case.set_field("U", "0 1 -1", f"({speed} 0 0)", "Vector")
            case.replace(CLOUD, r"U0 \(0", f"U0 ({speed}")
            case.advance(dt, 3 * dt, dt)
            # Each call adds two to the counter.
            counters = [case.parcels(f"{step * dt:g}", "tTurb") for step in (2, 3)]
            return float(np.median(counters[1] - counters[0]) / 2)

        self.assertEqual(calls(0.001), 1)
        self.assertGreaterEqual(calls(0.001, speed=250), 4)
        self.assertGreaterEqual(calls(0.1), 4)

    def refuses(self, case: Box, reason: str) -> None:
        log = case.attempt(box.COLLIDING)
        self.assertIn(reason, log)
        self.assertFalse((case.path / "1").exists(), log)

    def test_refusals(self) -> None:
        self.refuses(Box(5, "sphereDrag; turbforce;"), "sphereDrag would count it twice")
        self.refuses(Box(5, "turbforce; nonSphereDrag { phi 0.8; }"), "nonSphereDrag would count it twice")
        self.refuses(Box(5, dispersion="gradientDispersionRAS"), "Set dispersionModel to none")
        self.refuses(Box(5, "turbforce { preset paper; }"), "turbforce has no entry preset")
        self.refuses(Box(5, "turbforce { model { preset best; } }"), "wall-corrected")
        self.refuses(Box(5, "turbforce { model { seed 1 axes xy; } }"), "is a semicolon missing?")
        self.refuses(Box(5, "turbforce { model { dispersion crw; } }"), "only the stochastic force")
        self.refuses(Box(5, "turbforce { model { wall_contact deposit; } }"), "patchInteractionModel decides")
        self.refuses(Box(5, "turbforce { interpolation cell; model { preset general; } }"), "a continuous k")
        brownian = " BrownianMotion { lambda 6.7e-8; turbulence false; }"
        case = converted("coalChemistryFoam/simplifiedSiwek", "coalCloud1", force=GENERAL + brownian)
        for tool in ("blockMesh", "topoSet"):
            case.run(tool)
        self.assertIn("set brownian_temperature", case.attempt("coalChemistryFoam"))
        case = Box(5)
        case.write("constant/turbulenceProperties", "simulationType laminar;")
        self.refuses(case, "laminar, which has no k")

    def test_spalart_allmaras_is_refused_in_a_shear_flow(self) -> None:
        case = Box(5, model="SpalartAllmaras")
        speeds = np.sin(2 * np.pi * (np.arange(512) // 8 % 8) / 8)
        case.set_field("U", "0 1 -1", np.outer(speeds, [1, 0, 0]), "Vector")
        self.refuses(case, "SpalartAllmaras has no k")

    def test_an_les_gives_its_subgrid_k_and_epsilon(self) -> None:
        for force in ("turbforce;", GENERAL):
            les, rans = Box(200, force), Box(200, force)
            les.write(
                "constant/turbulenceProperties",
                "simulationType LES; LES { LESModel kEqn; delta cubeRootVol; turbulence on; }",
            )
            # The model's dissipation is 1.048 k^1.5 over the cell's width.
            rans.set_field("epsilon", "0 2 -3", str(1.048 * box.K**1.5 / 0.25))
            for case in (les, rans):
                case.close("x.", "wall")
            expected = briefly(rans)
            self.assertGreater(rms(expected), 0.05)
            np.testing.assert_allclose(briefly(les), expected, atol=1e-6)

    def test_launder_sharma_gets_the_wall_term_of_its_dissipation(self) -> None:
        # Its field is epsilon less 2 nu |grad sqrt(k)|^2, here by central differences.
        side, epsilon = 0.002, 5.0
        speed = 1 + 0.5 * np.sin(2 * np.pi * (np.arange(512) % 8) / 8)
        wall_term = 2 * box.VISCOSITY * ((np.roll(speed, -1) - np.roll(speed, 1)) / (side / 4)) ** 2
        self.assertGreater(wall_term.max(), 5 * epsilon)
        scales = []
        for model, dissipation in [
            ("LaunderSharmaKE", 0 * speed + epsilon),
            ("kEpsilon", epsilon + wall_term),
        ]:
            case = Box(model=model, positions=np.full((1, 3), 0.4 * side))
            case.shrink(side, 1e-5)
            case.set_field("k", "0 2 -2", speed**2)
            case.set_field("epsilon", "0 2 -3", dissipation)
            case.append(box.CONTROLS, "functions { held { type turbforceFields; diameter 1e-5; slip 1; } }")
            case.advance(1e-5, 1e-5)
            scales.append(case.cells("1e-05", "held:dragTimeScale"))
        np.testing.assert_allclose(scales[0], scales[1], rtol=1e-6)

    def test_the_older_presets_warn_once_of_wall_functions(self) -> None:
        for force, condition, warnings in [
            ("turbforce;", "nutkWallFunction", 1), ("turbforce;", "nutLowReWallFunction", 0),
            ("turbforce { model { preset wall-corrected; } }", "nutkWallFunction", 1),
            (GENERAL, "nutkWallFunction", 0),
        ]:  # fmt: skip
            case = Box(5, force)
            case.close("x.", "wall", "type noSlip;")
            case.append("0/nut", f"boundaryField {{ x0 {{ type {condition}; value uniform 0; }} }}")
            self.assertEqual(case.advance(0.01, 0.03).count("This case has wall functions"), warnings)
