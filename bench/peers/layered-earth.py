"""Peers for layered-earth.toml. Usage: python3 layered-earth.py everyday|tuned"""
import cmath
import json
import math
import os
import sys
import time
import tomllib
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402
from scipy import integrate  # noqa: E402

Array = np.ndarray
Table = dict[str, Array]
MU0 = 1.25663706127e-6
EPS0 = 1 / (MU0 * 299792458.0**2)
PROBLEM = tomllib.loads((Path(__file__).resolve().parents[1] / "workloads" / f"{Path(__file__).stem}.toml").read_text())
LAYERS, WIRES, GRID = PROBLEM["layers"], PROBLEM["conductors"], PROBLEM["probes"]
FREQUENCIES, RESISTIVITIES = (np.geomspace(a["from"], a["to"], a["points"]) for a in PROBLEM["sweep"].values())
CASES = len(FREQUENCIES) * len(RESISTIVITIES)
SAMPLE = np.linspace(0, CASES - 1, 18).round().astype(int).tolist()  # spread along both axes
BLOCK = 20  # cases at a time, to stay in the cache
T1, T2 = (layer["thickness"] for layer in LAYERS[:2])
SIGMA = np.array([[1 / LAYERS[0]["resistivity"], 1 / r, 1 / LAYERS[2]["resistivity"]] for r in RESISTIVITIES])
POLARISATION = EPS0 * (np.array([layer["relative_permittivity"] for layer in LAYERS]) - 1)
PX, PY = np.array(GRID["points"] + [[x, y] for y in GRID["y"] for x in GRID["x"]]).T
DEPTHS = sorted(set(np.maximum(-PY, 0).tolist()))
DX, HEIGHT = PX[:, None] - [w["x"] for w in WIRES], np.array([w["y"] for w in WIRES])
SOURCE = MU0 / (2 * np.pi) * np.array([cmath.rect(w["current"]["abs"], math.radians(w["current"]["deg"])) for w in WIRES])


def table(reflected: Array, omega: Any, sigma: Array) -> Table:
    """The columns, from the earth's part of (A, Bx, By), indexed by case, quantity and probe."""
    below, above = PY[:, None] - HEIGHT, PY[:, None] + HEIGHT
    near, far = 1 / (DX**2 + below**2), 1 / (DX**2 + above**2)
    mirror = np.array([0.5 * np.log(near / far), above * far - below * near, DX * (near - far)]) @ SOURCE * (PY >= 0)
    a, bx, by = np.moveaxis(reflected + mirror, -2, 0)
    e, local = -1j * omega * a, sigma[..., np.searchsorted([T1, T1 + T2], -PY)] * (PY < 0)
    return {"a_z": a, "b_x": bx, "b_y": by, "b_rms": np.sqrt(bx.real**2 + bx.imag**2 + by.real**2 + by.imag**2),
            "e_z": e, "j_z": local * e, "loss_density": local * (e.real**2 + e.imag**2)}


def integrand(lam: float, m2: list[complex], y: float, sources: list[tuple[float, float, complex]], quantity: int) -> complex:
    """The spectrum of A, Bx or By at one probe, summed over the conductors."""
    u1, u2, u3 = cmath.sqrt(lam * lam + m2[0]), cmath.sqrt(lam * lam + m2[1]), cmath.sqrt(lam * lam + m2[2])
    down2, up2 = u2 + u3, (u2 - u3) * cmath.exp(-2 * u2 * T2)  # the two waves at the top of each layer
    value, slope = u1 * (down2 + up2), u2 * (down2 - up2)
    down1, up1 = value + slope, (value - slope) * cmath.exp(-2 * u1 * T1)
    u: complex
    down: complex
    up: complex
    if y >= 0:
        u, down, up = -lam, (down1 + up1) * math.exp(-lam * y), 0
    elif -y <= T1:
        u, down, up = u1, down1 * (fade := cmath.exp(u1 * y)), up1 / fade
    elif -y <= T1 + T2:
        top, fade = 2 * u1 * cmath.exp(-u1 * T1), cmath.exp(u2 * (y + T1))
        u, down, up = u2, top * down2 * fade, top * up2 / fade
    else:
        u, down, up = u3, 4 * u1 * u2 * cmath.exp(u3 * (y + T1 + T2) - u1 * T1 - u2 * T2), 0
    wave, total = math.sin if quantity == 2 else math.cos, 0j
    for x, height, current in sources:
        total += current * (math.exp(-lam * height) * wave(lam * x))
    profile = u * (down - up) if quantity == 1 else (down + up) * (lam if quantity else 1)
    return 2 * total * profile / ((lam + u1) * down1 + (lam - u1) * up1)


def everyday() -> dict[int, Table]:
    results = {}
    for case in SAMPLE:
        omega, sigma = 2 * np.pi * FREQUENCIES[case // len(SIGMA)], SIGMA[case % len(SIGMA)]
        m2, reflected = (1j * omega * MU0 * (sigma + 1j * omega * POLARISATION)).tolist(), np.empty((3, len(PX)), complex)
        for quantity, probe in np.ndindex(reflected.shape):
            args = m2, float(PY[probe]), list(zip(DX[probe].tolist(), HEIGHT.tolist(), SOURCE.tolist())), quantity
            reflected[quantity, probe] = integrate.quad(  # without the break points it can miss the kernel's knee near λ = k
                integrand, 0, 26 / HEIGHT.min(), args, epsabs=0, epsrel=1e-7, limit=500, points=[1e-3, 1e-2, 0.1], complex_func=True)[0]
        results[case] = table(reflected, omega, sigma)
    return results


def decay(u: Array, length: float) -> Array:
    """exp(-u length) from real ufuncs, which NumPy vectorises."""
    size, angle, out = np.exp(u.real * -length), u.imag * -length, np.empty_like(u)
    np.multiply(size, np.cos(angle), out=out.real)
    np.multiply(size, np.sin(angle), out=out.imag)
    return out


def kernels(lam: Array, u: list[Array]) -> dict[float, tuple[Array, Any]]:
    """K w and K dw/dy by depth, with one exponential for each slab between probes and one division in all."""
    value, slope, slabs = 1, u[2], []
    for root, top, bottom in (u[1], T1, T1 + T2), (u[0], 0, T1):
        down, up, cuts = (scaled := root * value) + slope, scaled - slope, [d for d in DEPTHS[::-1] if top < d < bottom]
        for lower, upper in zip([bottom, *cuts], [*cuts, top]):
            fade = decay(root, lower - upper)
            slabs.append((lower, value, slope, fade * (2 * root) if lower == bottom else fade))
            up = up * (fade * fade)
            value, slope = down + up, root * (down - up)
    scale = 1 / (lam * value + slope)
    found: dict[float, tuple[Array, Any]] = {0: (scale * value, None)}  # in the air the slope is -λ times the value, which the weights hold
    for depth, value, slope, gain in reversed(slabs):
        scale = scale * gain
        if depth in DEPTHS:
            found[depth] = scale * value, scale * slope
    return found | {d: (scale * (fade := decay(u[2], d - T1 - T2)), scale * (fade * u[2])) for d in DEPTHS if d > T1 + T2}


def ray_rule(m2: Array) -> tuple[Array, ...]:
    """Nodes for all the media given, and the weights that turn kernels into A or Bx, and into By, at each probe."""
    k, p = np.sqrt(abs(m2)).reshape(-1, 3), HEIGHT + abs(PY)[:, None] + 1j * abs(DX)
    delta, phi = np.pi - np.angle(m2).max(), np.angle(p).max()
    travelled = np.clip(-PY[:, None] - [0, T1, T1 + T2], 0, [T1, T2, np.inf])
    digits = 27 + (np.log(abs(p) / p.real).max(axis=1) + travelled @ k.max(axis=0)).max()  # e-folds for 1e-10
    start, halves = 0.1 * min(1 / abs(p).max(), k.min(), 1 / (T1 + T2)), []
    for sign, low, high in (1, -delta / 2, np.pi / 2 - phi), (-1, max(-delta / 2, phi - np.pi / 2), np.pi / 2):
        ray, step = np.exp(0.5j * (low + high)), np.pi * (high - low) / digits
        t = np.arange(-3.2, np.log((digits + 4) / (start * (ray * (p.real + sign * 1j * p.imag)).real.min())) + step, step)
        lam = ray * start * np.exp(t - np.exp(-t))
        waves = np.exp(-lam[:, None, None] * (HEIGHT + np.maximum(PY, 0)[:, None] + sign * 1j * abs(DX))) * SOURCE
        waves[abs(waves) < 1e-60] = 0
        weight = (step * lam * (1 + np.exp(-t)))[:, None]
        halves.append((lam, weight * waves.sum(axis=2), sign * 1j * lam[:, None] * weight * (waves * np.sign(DX)).sum(axis=2)))
    return tuple(np.concatenate(part) for part in zip(*halves))


def tuned() -> dict[int, Table]:
    omegas, groups = 2 * np.pi * FREQUENCIES[:, None, None], [np.flatnonzero(np.maximum(-PY, 0) == d) for d in DEPTHS]
    m2 = 1j * omegas * MU0 * (SIGMA + 1j * omegas * POLARISATION)
    reflected = np.empty((*m2.shape, len(PX)), complex)
    for band in np.array_split(np.arange(len(omegas)), 20):  # a rule for each narrow band has fewer nodes than one for all
        lam, even, odd = ray_rule(m2[band])
        weights = [np.hstack([even[:, at], even[:, at] * (1 if d else -lam[:, None]), odd[:, at]]) for d, at in zip(DEPTHS, groups)]
        for f in band:
            u1, u3 = (np.sqrt(lam * lam + m2[f, 0, n]) for n in (0, 2))  # only the middle layer is swept
            for first in range(0, len(SIGMA), BLOCK):
                u2, out = lam * lam + m2[f, first:first + BLOCK, 1:2], reflected[f, first:first + BLOCK]
                u2.real = real = np.sqrt(0.5 * (np.sqrt(u2.real**2 + u2.imag**2) + u2.real))  # the root, faster than the complex ufunc
                u2.imag /= 2 * real
                found = kernels(lam, [u1, u2, u3])
                for depth, at, weight in zip(DEPTHS, groups, weights):
                    out[:, :, at] = (found[depth][0] @ weight).reshape(len(out), 3, -1)
                    if depth:
                        out[:, 1, at] = found[depth][1] @ even[:, at]
    columns = table(reflected, omegas, SIGMA)
    return {case: {name: column[divmod(case, len(SIGMA))] for name, column in columns.items()} for case in SAMPLE}


def main() -> None:
    peer, run, share, rtol = {"everyday": ("SciPy quad", everyday, len(SAMPLE) / CASES, 1e-7),
                              "tuned": ("NumPy shared ray rule", tuned, 1, 1e-8)}[sys.argv[1]]
    start = time.perf_counter()
    results = run()
    seconds = (time.perf_counter() - start) / share
    picks = [(6, "b_rms"), (1, "e_z"), (10, "b_y"), (3, "j_z"), (16, "a_z"), (5, "b_x"), (13, "b_x"), (2, "loss_density"), (4, "b_rms")]
    checks = []
    for number, (case, columns) in enumerate(results.items()):
        probe, column = picks[number % len(picks)]
        value = columns[column][probe - 1]
        checks.append({"table": "field", "where": {"case_id": case, "probe": probe}, "column": column,
                       "value": [value.real, value.imag] if np.iscomplexobj(value) else value, "rtol": rtol})
    print(json.dumps({"peer": peer, "seconds": seconds, "share": share, "checks": checks}))


if __name__ == "__main__":
    main()
