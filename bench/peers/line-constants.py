"""Peers for line-constants.toml. Usage: python3 line-constants.py everyday|tuned"""
import cmath
import json
import math
import os
import sys
import time
import tomllib
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402
from scipy import integrate, special  # noqa: E402

Array = np.ndarray
MU0 = 1.25663706127e-6
EPS0 = 1 / (MU0 * 299792458.0**2)
PROBLEM = tomllib.loads((Path(__file__).resolve().parents[1] / "workloads" / f"{Path(__file__).stem}.toml").read_text())
WIRES = PROBLEM["conductors"]  # the last is the grounded wire whose height is swept
HEIGHTS, RESISTIVITIES, FREQUENCIES = (
    np.array(a) if isinstance(a, list) else np.geomspace(a["from"], a["to"], a["points"]) for a in PROBLEM["sweep"].values())
SHAPE = len(HEIGHTS), len(RESISTIVITIES), len(FREQUENCIES)
X, Y, RADIUS, SIGMA = (np.array([w[key] for w in WIRES]) for key in ("x", "y", "radius", "conductivity"))
PHASES = list(dict.fromkeys(w["phase"] for w in WIRES if "phase" in w))
INCIDENCE = np.array([[w.get("phase") == p for p in PHASES] for w in WIRES], float)
FORTESCUE = np.kron(np.eye(len(PHASES) // 3), np.exp(-2j * np.pi / 3 * np.outer(range(3), range(3))))
SAMPLE = np.linspace(0, math.prod(SHAPE) - 1, 29).round().astype(int).tolist()  # spread along all three axes


def geometry(heights: Array) -> tuple[Array, Array, Array]:
    """The distinct H + j|x|, each entry's index among them, and ln(r1/r); each with a matrix per height."""
    y = np.array([[*Y[:-1], height] for height in heights])
    dx = abs(X[:, None] - X)
    p = y[:, :, None] + y[:, None, :] + 1j * dx
    distance = np.hypot(dx, y[:, :, None] - y[:, None, :]) + np.diag(RADIUS)
    distinct, index = np.unique(p.round(11), return_inverse=True)
    return distinct, index.reshape(p.shape), np.log(abs(p) / distance)


def internal(omega: Array) -> Array:
    """Internal impedance of every wire, over jωμ0/2π."""
    ma = np.sqrt(1j * omega[:, None] * MU0 * SIGMA) * RADIUS
    return special.ive(0, ma) / (ma * special.ive(1, ma))


def to_sequence(phase: Array) -> Array:
    transform = np.kron(FORTESCUE.conj() / 3, FORTESCUE)  # S⁻¹ M S on flattened matrices, as one product
    return (phase.reshape(-1, len(transform)) @ transform).reshape(phase.shape)


def capacitance(mirror: Array) -> Array:
    return to_sequence(2 * np.pi * EPS0 * INCIDENCE.T @ np.linalg.inv(mirror) @ INCIDENCE)


def carson_quad(kh2: complex, slope: float) -> complex:
    """Carson's integral in s = λH, given (mH)² and x/H."""
    def integrand(s: float) -> complex:
        return 2 * math.exp(-s) * math.cos(s * slope) / (s + cmath.sqrt(s * s + kh2))
    return integrate.quad(integrand, 0, 25, epsabs=0, epsrel=1e-7, limit=200, complex_func=True)[0]


def everyday() -> dict[int, tuple[Array, Array]]:
    results = {}
    for case in SAMPLE:
        h, r, f = np.unravel_index(case, SHAPE)
        omega = 2 * math.pi * float(FREQUENCIES[f])
        m2 = 1j * omega * MU0 / float(RESISTIVITIES[r])
        pairs, index, mirror = geometry(HEIGHTS[h:h + 1])
        earth = np.array([carson_quad(m2 * p.real**2, p.imag / p.real) for p in pairs.tolist()])
        z = 1j * omega * MU0 / (2 * np.pi) * (mirror[0] + earth[index[0]] + np.diag(internal(np.array([omega]))[0]))
        results[case] = to_sequence(np.linalg.inv(INCIDENCE.T @ np.linalg.solve(z, INCIDENCE))), capacitance(mirror[0])
    return results


class Carson:
    """g_r for fixed pairs. The series and the ray rule both separate into medium times geometry, so each is a matrix product."""

    def __init__(self, p: Array) -> None:
        self.reach = abs(p).max()
        n = np.arange(18)[:, None]
        even = (-p * p / 4) ** n / (special.factorial(n) * special.factorial(n + 1))
        odd = p * (-p * p) ** n / np.cumprod(abs(4.0 * n * n + 8 * n + 3), axis=0)
        plain = even * ((special.digamma(n + 1) + special.digamma(n + 2)) / 2 - np.log(p / 2))
        self.series = np.stack([plain.real, -even.real, 2 * odd.real], axis=1).reshape(-1, len(p)).astype(complex)
        upper = np.pi / 2 - np.angle(p).max()  # every |x| < H, so one ray serves both halves of the cosine
        ray, step, start = np.exp(0.5j * (upper - np.pi / 4)), np.pi * (upper + np.pi / 4) / 30, 0.1 / self.reach
        t = np.arange(-3.5, np.log(34 / (start * (ray * p).real.min())) + step, step)[:, None]
        nodes = ray * start * np.exp(t - np.exp(-t))
        self.rule = step * nodes * (1 + np.exp(-t)) * (np.exp(-nodes * p) + np.exp(-nodes * p.conj()))
        self.nodes = nodes.ravel()

    def __call__(self, m: Array) -> Array:
        w = abs(m).max() * self.reach
        if w >= 6:
            return 1 / (self.nodes + np.sqrt(self.nodes**2 + m[:, None] ** 2)) @ self.rule
        terms = 4 if w < 0.05 else 6 if w < 0.25 else 11 if w < 2 else 18
        factors = np.vander(m * m, terms, increasing=True)[:, :, None] * np.stack([np.ones_like(m), np.log(m), m], axis=1)[:, None]
        return factors.reshape(len(m), -1) @ self.series[:3 * terms]


def tuned() -> dict[int, tuple[Array, Array]]:
    pairs, index, mirror = geometry(HEIGHTS)
    carson, omegas, n, k = Carson(pairs), 2 * np.pi * FREQUENCIES, len(WIRES) - 1, len(PHASES)
    fixed, fixed_mirror = index[0, :n, :n].ravel(), mirror[0, :n, :n].ravel().astype(complex)
    right = np.zeros((SHAPE[1], n, k + SHAPE[0]), complex)
    right[:, :, :k] = INCIDENCE[:n]
    z = np.empty((*SHAPE, k, k), complex)
    for f, (omega, own) in enumerate(zip(omegas, internal(omegas))):
        earth = carson(np.sqrt(1j * omega * MU0 / RESISTIVITIES))
        g = earth.take(fixed, axis=1)
        g += fixed_mirror
        g[:, ::n + 1] += own[:n]
        # The wires that stay put are factorised once for all heights; the moving one enters as a rank-one update.
        right[:, :, k:] = earth[:, index[:, n, :n].T] + mirror[:, n, :n].T
        reduced = right.transpose(0, 2, 1) @ np.linalg.solve(g.reshape(-1, n, n).transpose(0, 2, 1), right)
        pivot = earth[:, index[:, n, n]] + mirror[:, n, n] + own[n] - reduced.diagonal(0, 1, 2)[:, k:]
        border = reduced[:, k:, :k]
        admittance = reduced[:, None, :k, :k] + border[..., None] * (border / pivot[..., None])[..., None, :]
        z[:, :, f] = to_sequence(np.linalg.inv(admittance)).swapaxes(0, 1) * (1j * omega * MU0 / (2 * np.pi))
    c = capacitance(mirror)
    return {case: (z.reshape(-1, k, k)[case], c[case // (SHAPE[1] * SHAPE[2])]) for case in SAMPLE}


def main() -> None:
    peer, run, share, rtol = {"everyday": ("SciPy quad", everyday, len(SAMPLE) / math.prod(SHAPE), 1e-7),
                              "tuned": ("NumPy closed form", tuned, 1, 1e-8)}[sys.argv[1]]
    start = time.perf_counter()
    results = run()
    seconds = (time.perf_counter() - start) / share
    picks = [("z", 1, 1), ("z", 2, 2), ("z", 1, 4), ("z", 4, 4), ("z", 2, 3), ("c", 5, 5), ("z", 6, 6)]
    checks = []
    for number, (case, (z, c)) in enumerate(list(results.items())[::2]):
        column, i, j = picks[number % len(picks)]
        value = (z if column == "z" else c)[i - 1, j - 1]
        checks.append({"table": "sequence_impedance", "where": {"case_id": case, "i": i, "j": j}, "column": column,
                       "value": [value.real, value.imag], "rtol": rtol})
    print(json.dumps({"peer": peer, "seconds": seconds, "share": share, "checks": checks}))


if __name__ == "__main__":
    main()
