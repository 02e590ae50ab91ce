"""Peers for rod-dispersion.toml, a rod in vacuum whose modes are all guided. Usage: python3 rod-dispersion.py everyday|tuned"""
import json
import math
import os
import sys
import time
import tomllib
from functools import partial
from pathlib import Path
from typing import Any, Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402
from scipy import interpolate, optimize, special  # noqa: E402

Real = Any  # a float or an array
Table = dict[str, Real]
C0 = 299792458.0
ETA0 = 1.25663706127e-6 * C0
PROBLEM = tomllib.loads((Path(__file__).resolve().parents[1] / "workloads" / f"{Path(__file__).stem}.toml").read_text())
ROD, MODES = PROBLEM["rod"], PROBLEM["modes"]
DIAMETERS, WAVELENGTHS = (np.linspace(a["from"], a["to"], a["points"]) for a in PROBLEM["sweep"].values())
CASES = len(DIAMETERS) * len(WAVELENGTHS)
SAMPLE = np.linspace(0, CASES - 1, 1 + 19 * 241).round().astype(int).tolist()  # spread along both axes
CHECKED = SAMPLE[::241]
J01, J11 = special.jn_zeros(0, 1)[0], special.jn_zeros(1, 1)[0]


def permittivity(wavelength: Real) -> tuple[Real, Real, Real]:
    """ε, ω dε/dω and ω² d²ε/dω²."""
    terms = [(b, (pole / wavelength) ** 2) for b, pole in ROD["sellmeier"]]
    return (1 + sum(b / (1 - r) for b, r in terms), sum(2 * b * r / (1 - r) ** 2 for b, r in terms),
            sum(2 * b * r * (1 + 3 * r) / (1 - r) ** 3 for b, r in terms))


def bessel(n: int, u2: Real, w2: Real) -> tuple[Real, Real, Real]:
    """P, Q and Jn(u) for n up to 2, from the fast routines for orders 0 and 1."""
    u, w = u2**0.5, w2**0.5
    j0, j1, q1 = special.j0(u), special.j1(u), special.k0e(w) / (w * special.k1e(w))
    below, j = (-j1, j0) if n == 0 else (j0, j1) if n == 1 else (j1, 2 * j1 / u - j0)
    return below / (u * j), 1 / (w2 * q1) if n == 0 else q1 if n == 1 else 1 / (w2 * q1 + 2), j


def residual(u: Real, mode: str, v2: Real, eps: Real) -> Real:
    """The characteristic equation of a TE, TM or HE mode, free of poles."""
    n, u2, w2 = int(mode[2]), u * u, v2 - u * u
    p, q, j = bessel(n, u2, w2)
    if n == 0:
        return j * (p - (q if mode == "TE01" else q / eps))
    s, t, x = n * (1 + w2 / u2), n * (eps * w2 / u2 + 1), w2 * q
    return j * (p - 2 * q * (x + t + s) / ((eps + 1) * x + t + eps * s + (((eps - 1) * (x + n)) ** 2 + 4 * eps * s * t) ** 0.5))


def root(solver: Callable, mode: str, v2: Real, eps: Real) -> Real:
    low, high = (1.0, J01) if mode == "HE11" else (J01 + 1e-9, J11)
    return solver(lambda u: residual(u, mode, v2, eps), low, np.minimum(high, v2**0.5 - 1e-9)) ** 2


def cutoff(solver: Callable, mode: str, eps: Real) -> Real:
    if mode != "HE21":
        return 0.0 if mode == "HE11" else J01
    return solver(lambda v: (eps - 1) * special.j1(v) + v * special.j0(v), J01, J11)


def columns(mode: str, a: Real, wavelength: Real, eps: Real, vc: Real, u2: Real, pqj: tuple, group: Real, curvature: Real) -> Table:
    """A mode's row at 1 W, given its root, c dβ/dω and ωc d²β/dω²."""
    n, (p, q, j), k0 = int(mode[2]), pqj, 2 * np.pi / wavelength
    v2 = (k0 * a) ** 2 * (eps - 1)
    w2, n2 = v2 - u2, eps - u2 / (k0 * a) ** 2
    w, n_eff, ratio = w2**0.5, n2**0.5, vc / v2**0.5
    h, g = (1, 1 - (p - q) * u2 * w2 / (n * v2)) if n else (1, 0) if mode == "TE01" else (0, 1)
    beta, g_in, g_out, m, dq = k0 * n_eff, g * eps / n2, g / n2, 2 * n / u2 - p, (w2 * q + 2 * (n - 1)) * q - 1
    minus, middle, plus = (u2 * p - 2 * (n - 1)) * p + 1, 1 - u2 * p * m, (u2 * m - 2 * (n + 1)) * m + 1  # over Jn(u)²
    inside = (h + g) * (h + g_in) * minus + (h - g) * (h - g_in) * plus
    outside = u2 / w2 * ((h - g) * (h - g_out) * (4 * n / w2 - dq) - (h + g) * (h + g_out) * dq)
    flux, gvd = (inside + outside) * n_eff, curvature / (k0 * C0**2)
    alpha = k0 * eps * ROD["loss_tangent"] * (((h + g) ** 2 * minus + (h - g) ** 2 * plus) / 2 + (g / (beta * a)) ** 2 * u2 * middle) / flux
    return {"cutoff_v": vc, "cutoff_frequency": C0 / wavelength * ratio, "cutoff_wavelength": None if n == 1 else wavelength / ratio,
            "n_eff": n_eff, "beta": beta, "guide_wavelength": wavelength / n_eff, "u": u2**0.5, "w": w, "log_w": np.log(w), "b": w2 / v2,
            "decay_constant": w / a, "g": g if n else None, "g_prime": g_in if n else None,
            "amplitude": ((4 if n else 2) * ETA0 / np.pi / flux) ** 0.5 / (a * abs(j)), "group_index": group, "gvd": gvd,
            "dispersion": -k0 * C0 / wavelength * gvd, "confinement": inside / (inside + outside), "inside_outside_ratio": inside / outside,
            "attenuation": alpha, "attenuation_db": 20 / math.log(10) * alpha}


def everyday() -> dict[tuple[int, str], Table]:
    brent, results, step = partial(optimize.brentq, xtol=1e-15), {}, 3e-4
    for case in SAMPLE:
        a, wavelength = float(DIAMETERS[case // len(WAVELENGTHS)]) / 2, float(WAVELENGTHS[case % len(WAVELENGTHS)])
        ka, stencil = 2 * math.pi * a / wavelength, [(x, permittivity(wavelength / x)[0]) for x in (1 - step, 1, 1 + step)]
        for mode in MODES:
            roots = [root(brent, mode, (ka * x) ** 2 * (e - 1), e) for x, e in stencil]
            low, mid, high = (math.sqrt(x * x * e - u2 / ka**2) for (x, e), u2 in zip(stencil, roots))
            eps, u2, group, curvature = stencil[1][1], roots[1], (high - low) / (2 * step), (high - 2 * mid + low) / step**2
            pqj = bessel(int(mode[2]), u2, ka**2 * (eps - 1) - u2)
            results[case, mode] = columns(mode, a, wavelength, eps, cutoff(brent, mode, eps), u2, pqj, group, curvature)
    return results


def bisect(f: Callable, low: Real, high: Real) -> Real:
    sign, width = np.sign(f(low)), high - low
    for n in range(1, 53):
        low = low + width / 2**n * (f(low + width / 2**n) * sign > 0)
    return low


def newton(mode: str, u2: Real, ka2: Real, eps: Real, eps1: Real, eps2: Real) -> tuple[Real, tuple, Real, Real]:
    """Polishes u², then differentiates F = D E - D τ - E s twice in ω; suffixes 1 and 2 are those derivatives, times ω and ω²."""
    n, v2 = int(mode[2]), ka2 * (eps - 1)
    while True:
        p, q, j = bessel(n, u2, v2 - u2)
        for polished in False, True:  # the second pass moves P, Q and Jn along their tangents, without Bessel calls
            w2 = v2 - u2
            iu, iw = 1 / u2, 1 / w2
            dp, dq = ((n - 1) * p - 0.5) * iu - 0.5 * p * p, ((n - 1) * q - 0.5) * iw + 0.5 * q * q
            d, e = p - q, eps * p - q
            fd, fe = (e - n * (eps * iu + iw), d - n * (iu + iw)) if n else (1, 0) if mode == "TE01" else (0, 1)
            fp, fq = fd + eps * fe, fd + fe
            su, sw = (n * (eps * d + e) * iu * iu, n * (d + e) * iw * iw) if n else (0, 0)
            fw = sw - fq * dq
            slope = fp * dp + su - fw
            if not polished:
                shift = -(fd * d - n * e * (iu + iw) if n else fd * d + fe * e) / slope
                u2, p, q, j = u2 + shift, p + dp * shift, q - dq * shift, j * (1 + 0.5 * (p - n * iu) * shift)
        if abs(shift).max() < 1e-6:
            break
    top1, top2 = 2 * eps + eps1, 2 * eps + 4 * eps1 + eps2  # derivatives of εω²
    f_eps = fe * p - n * d * iu
    u1 = -(fw * ka2 * (top1 - 2) + f_eps * eps1) / slope
    w1 = ka2 * (top1 - 2) - u1
    ddp, ddq = ((n - 2) * dp - 0.5 * p * p) * iu - p * dp, ((n - 2) * dq + 0.5 * q * q) * iw + q * dq
    p1, q1 = dp * u1, dq * w1
    rest = fw * ka2 * (top2 - 2) + f_eps * eps2 + fp * ddp * u1 * u1 - fq * ddq * w1 * w1 + 2 * fe * eps1 * p1
    if n:
        d1, e1, lu, lw = p1 - q1, eps * p1 + eps1 * p - q1, u1 * iu, w1 * iw
        rest += 2 * (d1 * e1 + n * (iu * ((eps * d1 + e1 + eps1 * d) * lu - eps1 * d1) + iw * (d1 + e1) * lw) - su * lu * u1 - sw * lw * w1)
    n_eff = (eps - u2 / ka2) ** 0.5
    group = (top1 - u1 / ka2) / (2 * n_eff)
    return u2, (p, q, j), group, ((top2 + rest / (slope * ka2)) / 2 - group * group) / n_eff


def tuned() -> dict[tuple[int, str], Table]:
    radii, eps, results = DIAMETERS[:, None] / 2, permittivity(WAVELENGTHS), {}
    x, y = (np.geomspace(axis[0], axis[-1], 48) for axis in (DIAMETERS, WAVELENGTHS))
    coarse = permittivity(y)[0]
    for mode in MODES:
        seeds = root(bisect, mode, (np.pi * x[:, None] / y) ** 2 * (coarse - 1), coarse)
        seeds = interpolate.RectBivariateSpline(x, y, seeds, kx=5, ky=5)(DIAMETERS, WAVELENGTHS)
        vc, blocks = cutoff(bisect, mode, eps[0]), []
        for first in range(0, len(radii), 12):  # blocks that stay in the cache
            a = radii[first:first + 12]
            solution = newton(mode, seeds[first:first + 12], (2 * np.pi * a / WAVELENGTHS) ** 2, *eps)
            blocks.append(columns(mode, a, WAVELENGTHS, eps[0], vc, *solution))
        for case in CHECKED:
            block, at = divmod(case, 12 * len(WAVELENGTHS))
            results[case, mode] = {name: np.ravel(value)[at % np.size(value)] for name, value in blocks[block].items()}
    return results


def main() -> None:
    peer, run, share, loose = {"everyday": ("SciPy brentq", everyday, len(SAMPLE) / CASES, 1e-5),
                               "tuned": ("NumPy Newton", tuned, 1, 1e-8)}[sys.argv[1]]
    start = time.perf_counter()
    results = run()
    seconds = (time.perf_counter() - start) / share
    picks = ["group_index", "gvd", "dispersion", "n_eff", "confinement", "attenuation", "amplitude"]
    checks = []
    for number, case in enumerate(CHECKED):
        mode, column = MODES[number % len(MODES)], picks[number % len(picks)]
        checks.append({"table": "modes", "where": {"case_id": case, "mode_name": mode}, "column": column,
                       "value": results[case, mode][column], "rtol": loose if column in picks[:3] else 1e-9})
    print(json.dumps({"peer": peer, "seconds": seconds, "share": share, "checks": checks}))


if __name__ == "__main__":
    main()
