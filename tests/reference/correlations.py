"""Every correlation in 40-digit arithmetic, as a reference for the library's tests.

Prints the table that tests/data/correlations.csv holds. The formulas are those of Wang & Hu
(arXiv:2503.06541), and each column is named by its equation's label in their source. Where the
paper leaves a gap, the choice is the one that the manual states.

The slip, the diameter and the fluid's density are 1. Time scales are over the Kolmogorov time.
"""

from collections.abc import Iterator
from dataclasses import astuple, dataclass, fields
from functools import cache
from itertools import cycle

from mpmath import mp
from mpmath import mpf as Real

mp.dps = 40
PRINTED_DIGITS = 20

# Re, I and D/eta of the 43 runs in the paper's Appendix A.
PAPER_POINTS = """
    1,10,4.5  1,20,7.1  10,0.2,1.6  10,0.35,2.2  10,0.5,2.8  10,1,4.5
    10,2.5,8.3  10,5,13.6  10,20,37.0  40,0.2,3.9  40,0.35,5.6  40,0.5,7.1  40,1,11.5  40,5,36.9
    100,0.1,4.9  100,0.2,7.1  100,0.35,10.5  100,0.5,13.5  100,1,22.2  100,5,76.9  200,0.1,7.8
    200,0.2,11.7  200,0.35,17.2  200,0.5,22.4  300,0.1,10.3  300,0.2,15.6  300,0.35,23.1
    300,0.5,30.0  0.1,10,0.35  0.1,20,0.71  0.2,20,0.73  0.4,5,0.89  0.4,10,0.70  0.5,5,0.67
    0.6,2.5,0.49  0.8,2.5,0.97  0.8,5,0.73  1,1,0.44  1,1,0.22  1.2,5,0.99  2.5,0.5,0.34
    2.8,1,0.80  3.2,0.5,0.56
"""
# Beyond those: weak turbulence, and the upper branch of cd7.
OTHER_POINTS = "600,0.01,3  50,0.05,2  2,50,20  0.5,70,8  0.05,400,6"
# The inputs that only cd4 to cd9 take. The points go through them in turn.
EXTRA_INPUTS = "1,0,0  1.4,-0.5,0.02  0.7,1.5,0.005"

# The exponent of Schiller and Naumann's law.
P = Real("0.687")


@dataclass(frozen=True)
class Point:
    reynolds: Real
    intensity: Real
    size_ratio: Real
    anisotropy_ratio: Real
    saltation_velocity_ratio: Real
    volume_fraction: Real

    @property
    def turbulent_reynolds(self) -> Real:
        return self.reynolds * self.intensity

    @property
    def dissipation(self) -> Real:
        """From eta^4 = nu^3 / epsilon."""
        return self.size_ratio**4 / self.reynolds**3

    @property
    def taylor_reynolds(self) -> Real:
        microscale = self.intensity * mp.sqrt(15 / (self.reynolds * self.dissipation))
        return self.turbulent_reynolds * microscale


def power_law(factor: str, *powers: tuple[Real, str]) -> Real:
    """The constants are text, so that none passes through double precision."""
    return Real(factor) * mp.fprod(base ** Real(exponent) for base, exponent in powers)


def inertial_term(reynolds: Real) -> Real:
    return Real("0.15") * reynolds**P


def inertial_share(reynolds: Real) -> Real:
    return inertial_term(reynolds) / (1 + inertial_term(reynolds))


def gaussian_mean(shift: Real, power: Real, cosines: int) -> Real:
    """The mean of r^power cos^cosines(theta) over a unit normal vector with its mean at `shift`.

    The angle from the mean is integrated by hand and the length r by quadrature, so this shares
    nothing with the library's hypergeometric series.
    """

    def integrand(r: Real) -> Real:
        a = r * shift
        # The terms cancel as a vanishes, to the third order.
        with mp.extradps(3 * mp.dps):
            sinh, cosh = mp.sinh(a), mp.cosh(a)
            angular = [sinh, cosh - sinh / a, sinh - 2 * cosh / a + 2 * sinh / a**2][cosines] * 2 / a
        return r ** (power + 2) * angular * mp.exp(-(r**2 + shift**2) / 2) / mp.sqrt(2 * mp.pi)

    # Beyond 16 standard deviations the density is below 1e-55.
    return mp.quad(integrand, mp.linspace(max(0, shift - 16), shift + 16, 9))


@cache
def gaussian_factors(intensity: Real) -> tuple[Real, Real, Real]:
    """The paper's f1, f2 and f4, from their definitions as means over a Gaussian slip."""
    shift = 1 / intensity
    along = gaussian_mean(shift, P + 1, 1)
    square_along = gaussian_mean(shift, 2 * P + 2, 2)
    square_across = (gaussian_mean(shift, 2 * P + 2, 0) - square_along) / 2
    return along / shift ** (P + 1), mp.sqrt(square_along - along**2), mp.sqrt(square_across)


def own_increments(point: Point) -> dict[str, Real]:
    re, i = point.reynolds, point.intensity
    standard = 1 + inertial_term(re)
    if i <= 1:
        sampled = power_law("0.122", (re, "0.687"), (i, "1.687")) / standard
    else:
        sampled = inertial_share(re) * (power_law("1.662", (i, "0.687")) - 1)
    fitted = power_law("0.015", (re, "0.687"), (i, "0.858"), (point.taylor_reynolds, "0.474"))
    return {
        "deltacdp1": sampled,
        "deltacdp2": fitted / standard,
        "mean_drag_exact": inertial_share(re) * (gaussian_factors(i)[0] - 1),
    }


def cd7_factor(intensity: Real) -> Real:
    """A power law joins the two branches, between which the paper has none."""
    if intensity <= 1:
        return power_law("1.25", (intensity, "2"))
    if intensity >= 50:
        return power_law("1.64", (intensity, "0.687"))
    low, high = cd7_factor(Real(1)), cd7_factor(Real(50))
    return low * (high / low) ** mp.log(intensity, 50)


def cited_increments(point: Point) -> dict[str, Real]:
    re, i, size, beta, saltation, fraction = astuple(point)
    integral_reynolds = point.turbulent_reynolds * i**3 / point.dissipation
    mixture = (1 - fraction) * re
    induced_energy = Real("0.0125") + Real("2.15") * fraction - Real("5.83") * fraction**2
    # Below the turbulence that the particles induce, there is no increment.
    energy = max(Real(0), 3 * i**2 / 2 - induced_energy)
    excess = max(Real(0), i - mp.sqrt(2 * induced_energy / 3))
    return {
        "cd1": power_law("8.76e-4", (size, "3")),
        # The paper misprints the last exponent as +1/2.
        "cd2": power_law("0.18", (i, "2"), (re, "1"), (integral_reynolds, "-0.5")),
        "cd3": power_law("0.45", (re, "0.687"), (i, "2")) / (1 + inertial_term(re)),
        "cd4": power_law("0.06", (beta, "1.4"), (i, "0.5"), (re, "-0.1"), (size, "0.9")),
        "cd5": (40 * saltation**2 + 27) / re - 1,
        "cd6": power_law("0.448", (energy, "0.525")),
        "cd7": inertial_share(mixture) * cd7_factor(i),
        "cd8": inertial_share(mixture) * power_law("1.32", (excess, "1.1")),
        "cd9": power_law("0.125", (beta, "0.365"), (excess, "0.574"), (mixture, "-0.647"), (size, "1.581")),
    }


def rms_coefficients(point: Point) -> dict[str, Real]:
    re, i, size, turbulent = point.reynolds, point.intensity, point.size_ratio, point.turbulent_reynolds
    inertia = inertial_term(turbulent)
    if i <= Real("0.5"):
        drag = power_law("0.253", (re, "0.687"))
        lateral = inertial_term(re) + power_law("0.162", (turbulent, "0.687"), (i, "1.131"))
    else:
        drag = inertia * (Real("1.702") + power_law("0.347", (i, "-1.687")))
        lateral = inertia * (Real("1.702") + power_law("0.11", (i, "-1.875")))
    beyond_stokes = {
        "cdrmsp1": drag,
        "cdrmsp2": inertia * (Real("1.702") + power_law("0.556", (i, "-0.891"), (size, "0.111"))),
        "drag_rms_exact": inertia * gaussian_factors(i)[1],
        "clrmsp1": lateral,
        "clrmsp2": inertia * (Real("1.689") + power_law("0.226", (i, "-1.173"), (size, "0.432"))),
        "lateral_rms_exact": inertia * gaussian_factors(i)[2],
    }
    return {label: 24 / turbulent * (1 + term) for label, term in beyond_stokes.items()}


def time_scales(point: Point) -> dict[str, Real]:
    re, i, size, taylor = point.reynolds, point.intensity, point.size_ratio, point.taylor_reynolds
    return {
        "Td_powerlaw1": power_law("1.175", (i, "1.415"), (re, "1.074"), (size, "-1.132")),
        "EquTd": power_law("0.634", (taylor, "0.654")) / (1 + Real("4.614") * mp.exp(Real("-2.282") * i)),
        "TL_powerlaw1": power_law("0.953", (i, "1.496"), (re, "0.946"), (size, "-1.048")),
        "EquTl": power_law("0.708", (taylor, "0.625")) / (1 + Real("13.012") * mp.exp(Real("-2.565") * i)),
    }


def correlations(point: Point) -> dict[str, Real]:
    return {
        "taylor_reynolds": point.taylor_reynolds,
        "CDSN": 24 / point.reynolds * (1 + inertial_term(point.reynolds)),
        **own_increments(point),
        **cited_increments(point),
        **rms_coefficients(point),
        **time_scales(point),
    }


def lines() -> Iterator[str]:
    points = zip(f"{PAPER_POINTS} {OTHER_POINTS}".split(), cycle(EXTRA_INPUTS.split()))
    for index, inputs in enumerate(map(",".join, points)):
        values = correlations(Point(*map(Real, inputs.split(","))))
        if index == 0:
            yield ",".join([*(field.name for field in fields(Point)), *values])
        yield ",".join([inputs, *(mp.nstr(value, PRINTED_DIGITS) for value in values.values())])


if __name__ == "__main__":
    print("\n".join(lines()))
