"""Tabulates modes of dielectric rods with 100 digits, by another route than the solver's. Needs mpmath.

    python3 tools/rod_reference.py > tests/Golden/Reference/rod-modes.csv

The root is that of the textbook equation in J'/(uJ) and K'/(wK), by bisection. The group index, the dispersion and the attenuation
(k0 times the sum of eps tan(delta) dN/d(eps)) all come from differences of the effective index; no field is computed.
"""
from typing import Any, NamedTuple

import mpmath as mp  # type: ignore

Real = Any
LOSS_TANGENTS = (1e-9, 4e-10)
SPEED_OF_LIGHT = 299792458


class Case(NamedTuple):
    """Each medium has one Sellmeier term: a strength, and a resonance in metres. The wavelength is 1 m."""
    mode: str
    n: int
    m: int
    radius: float
    rod: tuple[float, float]
    surround: tuple[float, float]


CASES = [
    Case("HE", 1, 1, 0.05, (1.62, 0.1), (0, 0)),
    Case("HE", 1, 1, 0.0406, (89, 0), (0, 0)),
    Case("HE", 1, 1, 0.0318, (148, 0), (0, 0)),
    Case("HE", 1, 1, 300, (2, 0.2), (1, 0.1)),
    Case("HE", 1, 2, 0.64, (2, 0.2), (1, 0.3)),
    Case("HE", 2, 1, 0.6, (2, 0.2), (1, 0.3)),
    Case("HE", 3, 1, 0.264, (11, 0), (0, 0)),
    Case("EH", 1, 1, 0.8, (2, 0.2), (1, 0.3)),
    Case("TE", 0, 2, 1.1, (2, 0.2), (1, 0.3)),
    Case("TM", 0, 1, 0.2, (9, 0.4), (1, 3)),
    Case("TM", 0, 30, 25, (2, 0.2), (1, 0.3)),
    Case("HE", 2, 1, 700, (1 + 2 ** -20, 0), (1, 0)),
    Case("EH", 2, 3, 2500, (1 + 2 ** -20, 0), (1, 0)),
    Case("HE", 90, 1, 16.5, (2, 0.2), (1, 0.3)),
    Case("EH", 60, 9, 9, (5, 0.1), (0.2, 0.1)),
]


def k_ratio(w: Real) -> Real:
    """K1(w)/K0(w). mpmath's series are slow at large w; there the trapezoidal rule on DLMF 10.32.9 gives all the digits."""
    if w < 5:
        return mp.besselk(1, w) / mp.besselk(0, w)
    step = min(0.035, 0.25 / mp.sqrt(w))
    cosines = [mp.cosh(mp.mpf(step) * i) for i in range(1, int(mp.acosh(1 + 250 / w) / step))]
    weights = [mp.exp(w * (1 - cosine)) for cosine in cosines]
    return (0.5 + mp.fdot(weights, cosines)) / (0.5 + mp.fsum(weights))


def mismatch(case: Case, t: Real, v: Real, eps1: Real, eps2: Real) -> Real:
    """J'/(uJ) less the root of the boundary conditions, times Jn(u) to remove the poles; t = ln(w/u)."""
    n, u = case.n, v / mp.sqrt(1 + mp.exp(2 * t))
    w = u * mp.exp(t)
    below, value = k_ratio(w), mp.mpf(1)
    for order in range(n):
        below, value = value, below + 2 * order / w * value
    k = -(below / value + n / w) / w
    coupling = n * n * (1 / u ** 2 + 1 / w ** 2) * (eps1 / u ** 2 + eps2 / w ** 2)
    spread = mp.sqrt(((eps1 - eps2) * k) ** 2 + 4 * eps1 * coupling)
    root = (-(eps1 + eps2) * k + (spread if case.mode in ("EH", "TE") else -spread)) / (2 * eps1)
    return mp.besselj(n, u, 1) / u - root * mp.besselj(n, u)


def bisect(case: Case, v: Real, eps1: Real, eps2: Real) -> Real:
    n, m = case.n, case.m
    if case.mode != "HE":
        ends = mp.besseljzero(n, m), mp.besseljzero(n + 1, m)
    elif n > 1:
        ends = mp.besseljzero(n - 2, m), mp.besseljzero(n - 1, m)
    else:
        ends = mp.besseljzero(1, m - 1) if m > 1 else min(v, 1) / 4, mp.besseljzero(0, m)
    high, low = (mp.log((v / u) ** 2 - 1) / 2 if u < v else mp.mpf(-25) for u in ends)
    sign = mp.sign(mismatch(case, high, v, eps1, eps2))
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (low, middle) if mp.sign(mismatch(case, middle, v, eps1, eps2)) == sign else (middle, high)
    return low


def row(case: Case) -> str:
    def media(omega: Real) -> list[Real]:
        return [1 + mp.mpf(strength) / (1 - (resonance * omega) ** 2) for strength, resonance in (case.rod, case.surround)]

    def v_number(omega: Real, eps1: Real, eps2: Real) -> Real:
        return 2 * mp.pi * omega * case.radius * mp.sqrt(eps1 - eps2)

    def solve(omega: Real, eps1: Real, eps2: Real) -> tuple[Real, Real]:
        v = v_number(omega, eps1, eps2)
        t = mp.findroot(lambda x: mismatch(case, x, v, eps1, eps2), (start, start + 1e-9), tol=1e-60, verify=False)
        return mp.sqrt(eps2 + (eps1 - eps2) / (1 + mp.exp(-2 * t))), mp.log(v) - mp.log(1 + mp.exp(-2 * t)) / 2

    one, h = mp.mpf(1), mp.mpf(10) ** -15
    eps = media(one)
    start = bisect(case, v_number(one, *eps), *eps)
    n_eff, log_w = solve(one, *eps)
    low, high = (omega * solve(omega, *media(omega))[0] for omega in (1 - h, 1 + h))
    less, more = (solve(one, *(e * (1 + step * tangent) for e, tangent in zip(eps, LOSS_TANGENTS)))[0] for step in (-h, h))
    gvd = (high - 2 * n_eff + low) / h ** 2 / (2 * mp.pi * SPEED_OF_LIGHT ** 2)
    results = [n_eff, log_w, (high - low) / (2 * h), gvd, mp.pi * (more - less) / h]
    inputs = [f"{case.mode}{case.n}_{case.m}", *map(repr, (case.radius, *case.rod, *case.surround))]
    return ",".join(inputs + [mp.nstr(value, 17) for value in results])


def main() -> None:
    mp.mp.dps = 100
    print("mode,radius,rod_strength,rod_resonance,surround_strength,surround_resonance,n_eff,log_w,group_index,gvd,attenuation")
    for case in CASES:
        print(row(case))


if __name__ == "__main__":
    main()
