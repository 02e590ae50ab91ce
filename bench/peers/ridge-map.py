"""Python peers for ridge-map.toml. Run with `everyday` (SciPy's Mathieu functions) or `tuned` (Bessel products by recurrence)."""
import json
import os
import sys
import time
import tomllib
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402
from scipy import linalg, special  # noqa: E402

Array = np.ndarray
C0, TOLERANCE = 299792458.0, 1e-10
ETA0 = 1.25663706127e-6 * C0
PROBLEM = tomllib.loads((Path(__file__).resolve().parents[1] / "workloads" / f"{Path(__file__).stem}.toml").read_text())
BOSS, (SOURCE,) = PROBLEM["boss"], PROBLEM["sources"]  # a wide ridge and one magnetic source
A, B = (BOSS["half_width"] + BOSS["height"]) / 2, (BOSS["half_width"] - BOSS["height"]) / 2
BETA = 1j * complex(BOSS["separable_impedance"]["re"], BOSS["separable_impedance"]["im"])
K = 2 * np.pi / C0 * np.array(PROBLEM["sweep"]["frequency"])
GRID = [np.linspace(spec["from"], spec["to"], spec["points"]) for spec in (PROBLEM["probes"]["x"], PROBLEM["probes"]["y"])]
PROBES = len(GRID[0]) * len(GRID[1])


def locate(ids: Array) -> dict[str, Array]:
    """The position columns of the probes (numbered from 0) that are in the air, and their elliptic coordinates."""
    x, y = GRID[0][ids % len(GRID[0])], GRID[1][ids // len(GRID[0])]
    air = (x / (A + B)) ** 2 + (y / (A - B)) ** 2 >= 1
    at = {"probe": ids + 1, "x": x, "y": y, "radius": np.sqrt(x * x + y * y), "angle_deg": np.degrees(np.arctan2(y, x))}
    at, x, y, focus = {key: value[air] for key, value in at.items()}, x[air], y[air], 2 * np.sqrt(A * B)
    major = (np.sqrt((x - focus) ** 2 + y * y) + np.sqrt((x + focus) ** 2 + y * y)) / 2
    minor = np.sqrt(major * major - focus * focus)
    cos, sin = x / major, y / minor
    scale = (minor * cos) ** 2 + (major * sin) ** 2
    return at | {"s": np.log((major + minor) / (2 * A)), "v": np.arctan2(sin, cos), "s_x": minor * cos / scale, "s_y": major * sin / scale}


def flat_ground(k: Array | float, x: Array, y: Array) -> Array:
    """G of the source and its image, and its x- and y-derivatives."""
    out, dx = np.zeros((3, *np.broadcast(k, x).shape), complex), x - SOURCE["x"]
    for dy in (y - SOURCE["y"], y + SOURCE["y"]):
        r = np.sqrt(dx * dx + dy * dy)
        kr, slope = k * r, k / (4 * r)
        for part, order0, order1 in ((out.real, special.y0, special.y1), (out.imag, special.j0, special.j1)):
            radial = order1(kr) * slope
            part[0] -= order0(kr) / 4
            part[1] += radial * dx
            part[2] += radial * dy
    return out


def amplitudes(k: float, v: Array, theta: Array, radial: Array, slope: Array) -> Array:
    """The weight of ce_m(v) H_m(s) in the scattered G, from ce_m at equal steps in v, and H_m and H_m' on the ridge."""
    g, g_x, g_y = flat_ground(k, (A + B) * np.cos(v), (A - B) * np.sin(v))
    return theta @ (g_x * (A - B) * np.cos(v) + g_y * (A + B) * np.sin(v) - BETA * g) * 2 / len(v) / (BETA * radial - slope)


def columns(k: Array, at: dict[str, Array], g: Array, g_s: Array, g_v: Array) -> dict[str, Array]:
    """The field columns that are not zero, from the scattered G and its derivatives."""
    flat, flat_x, flat_y = flat_ground(k, at["x"], at["y"])
    green, current = flat + g, SOURCE["current"]
    return {"e_x": -current * (flat_y + g_s * at["s_y"] + g_v * at["s_x"]), "e_y": current * (flat_x + g_s * at["s_x"] - g_v * at["s_y"]),
            "h_z": -1j * k / ETA0 * current * green, "green": green, "ridge_factor": green / flat}


def everyday(modes: int = 15, stride: int = 23) -> tuple[float, float, Array, dict[str, Array]]:
    """The series at a sample of the probes. Gives the seconds for the whole map, the share done, the probes and [case, probe] columns."""
    def outgoing(q: float, s: Array) -> Array:
        u = s + np.log(A / B) / 2
        return np.array(special.mathieu_modcem1(m, q, u)) - 1j * np.array(special.mathieu_modcem2(m, q, u))

    start = time.perf_counter()
    m, v, qs = np.arange(modes)[:, None], (np.arange(128) + 0.5) * np.pi / 128, K * K * A * B
    weights = [amplitudes(k, v, special.mathieu_cem(m, q, np.degrees(v))[0], *outgoing(q, np.zeros(1))[..., 0]) for k, q in zip(K, qs)]
    ready = time.perf_counter()
    ids = np.arange(0, PROBES, stride)
    at, sums = locate(ids), []
    for q, weight in zip(qs, weights):
        (ce, ce_v), (h, h_s) = special.mathieu_cem(m, q, np.degrees(at["v"])), outgoing(q, at["s"])
        sums.append([weight @ (ce * h), weight @ (ce * h_s), weight @ (ce_v * h)])
    table, share = columns(K[:, None], at, *np.swapaxes(sums, 0, 1)), len(ids) / PROBES
    return ready - start + (time.perf_counter() - ready) / share, share, at["probe"], table


def harmonics(k: float, s: Array, modes: int, reach: int = 10) -> Array:
    """F_n(s) and F_n'(s) of the scattered G = sum F_n(s) cos nv, as [derivative, n, s]; s[0] is 0."""
    q, size = k * k * A * B, modes // 2 + reach + 1
    x1, x2, top = k * B * np.exp(-s), k * A * np.exp(s), 2 * size + 2
    bessel, hankel = np.zeros((top + 1, len(s))), np.empty((top + 1, len(s)), complex)
    hankel[:2] = special.j0(x2) - 1j * special.y0(x2), special.j1(x2) - 1j * special.y1(x2)
    for n in range(1, top):  # H upwards, the ratios of J downwards
        hankel[n + 1] = 2 * n / x2 * hankel[n] - hankel[n - 1]
        bessel[top - n] = x1 / (2 * (top - n) - x1 * bessel[top - n + 1])
    bessel[0] = 1
    bessel = np.cumprod(bessel, 0)
    bessel /= 1 + 2 * bessel[2::2].sum(0)
    order, v = np.arange(top)[:, None], (np.arange(2 * modes) + 0.5) * np.pi / (2 * modes)
    j, j_s, h, h_s = bessel[:-1], x1 * bessel[1:] - order * bessel[:-1], hankel[:-1], order * hankel[:-1] - x2 * hankel[1:]
    fourier, radial = np.zeros((2 * size, modes)), np.empty((2, modes, len(s)), complex)
    for p in (0, 1):
        ell = np.arange(size)
        diagonal, side = (2.0 * ell + p) ** 2 + p * q * (ell == 0), np.r_[q * np.sqrt(2 - p), np.full(size - 2, q)]
        fourier[p::2, p::2] = linalg.eigh_tridiagonal(diagonal, side)[1][:, :(modes + 1 - p) // 2]
    fourier[0] /= np.sqrt(2)
    for m in range(modes):  # Bessel products, offset to the largest coefficient
        a = fourier[m % 2::2, m]
        i = abs(a).argmax()
        ell = np.arange(max(0, int(i) - reach), i + reach + 1)
        lo, hi, w = abs(ell - i), ell + i + m % 2, a[ell] * (-1.0) ** np.maximum(ell, i)
        radial[:, m] = w @ (j[lo] * h[hi] + j[hi] * h[lo]), w @ (j_s[lo] * h[hi] + j[lo] * h_s[hi] + j_s[hi] * h[lo] + j[hi] * h_s[lo])
    return fourier * amplitudes(k, v, fourier.T @ np.cos(order[:2 * size] * v), *radial[..., 0]) @ radial


def tuned(modes: int = 32, degree: int = 9, span: float = 1.2, block: int = 1024) -> tuple[float, float, Array, dict[str, Array]]:
    """The series at Chebyshev points of panels in s. A block of a panel's probes, at all frequencies, is then two matrix products."""
    start = time.perf_counter()
    at = locate(np.arange(PROBES))
    edges, last = [0.0], at["s"].max()
    while edges[-1] <= last:
        edges.append(edges[-1] + span / max(float(K.max() * A * np.exp(edges[-1])), 12.0))
    order, half = np.argsort(at["s"]), np.diff(edges) / 2
    at, t = {key: value[order] for key, value in at.items()}, np.polynomial.chebyshev.chebpts1(degree + 1)
    nodes = np.r_[0, (np.array(edges[:-1])[:, None] + half[:, None] * (1 + t)).ravel()]
    f = np.stack([harmonics(k, nodes, modes)[..., 1:].T for k in K], -1).reshape(len(half), len(t), -1, 2, len(K))
    f = (np.linalg.inv(np.polynomial.chebyshev.chebvander(t, degree)) @ f.reshape(len(half), len(t), -1)).reshape(f.shape)
    table = {key: np.empty((len(K), len(order)), complex) for key in ("e_x", "e_y", "h_z", "green", "ridge_factor")}
    bounds = np.searchsorted(at["s"], edges)
    for panel, coefficients in enumerate(f):
        n = np.arange(np.flatnonzero(abs(coefficients[0]).max((1, 2)) > 1e-12)[-1] + 1)
        even = np.ascontiguousarray(coefficients[:, :len(n)].swapaxes(0, 1))
        even, odd = (c.reshape(len(n), -1).view(float) for c in (even, even[:, :, 0] * -n[:, None, None]))
        for first in range(bounds[panel], bounds[panel + 1], block):
            rows = slice(first, min(first + block, bounds[panel + 1]))
            part = {key: value[rows] for key, value in at.items()}
            basis = np.polynomial.chebyshev.chebvander((part["s"] - edges[panel]) / half[panel] - 1, degree).copy()[:, None]
            nv = np.outer(part["v"], n)
            g, g_v = ((basis @ c.reshape(len(nv), len(t), -1))[:, 0].view(complex).T for c in (np.cos(nv) @ even, np.sin(nv) @ odd))
            for key, value in columns(K[:, None], part, g[:len(K)], g[len(K):], g_v).items():
                table[key][:, rows] = value
    return time.perf_counter() - start, 1, at["probe"], table


def checks(probes: Array, table: dict[str, Array], error: float) -> list[dict]:
    """Twenty values. `error` bounds the peer's own and, like the tolerance, is relative to the case's largest of that column or vector."""
    out, order = [], np.argsort(probes)
    for n in range(20):
        case, column, at = n * len(K) // 20, list(table)[(n + 2) % 5], order[round((n / 19) ** 2 * (len(order) - 1))]
        largest = np.hypot(abs(table["e_x"][case]), abs(table["e_y"][case])) if column[0] == "e" else abs(table[column][case])
        value = table[column][case, at]
        out.append({"table": "field", "where": {"case_id": case, "probe": int(probes[at])}, "column": column,
                    "value": [value.real, value.imag], "rtol": 0, "atol": (error + TOLERANCE) * largest.max()})
    return out


PEERS: dict[str, Any] = {
    "everyday": ("SciPy Mathieu series", everyday, 2e-6),
    "tuned": ("NumPy Mathieu series by recurrences", tuned, 1e-10),
}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in PEERS:
        sys.exit("usage: ridge-map.py everyday|tuned")
    name, peer, bound = PEERS[sys.argv[1]]
    seconds, done, numbers, results = peer()
    print(json.dumps({"peer": name, "seconds": seconds, "share": done, "checks": checks(numbers, results, bound)}))
