"""NumPy peers for power-plane.toml. Run with `everyday` (cavity double sum) or `tuned` (low modes and a series in k^2)."""
import json
import os
import sys
import time
import tomllib
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402
from scipy import special  # noqa: E402

Array = np.ndarray
MU0 = 1.25663706127e-6
EPS0 = 1 / (MU0 * 299792458.0 ** 2)
R0, TOLERANCE = 50.0, 1e-10
PROBLEM = tomllib.loads((Path(__file__).resolve().parents[1] / "workloads" / f"{Path(__file__).stem}.toml").read_text())
PLATES, DIELECTRIC, SWEEP = PROBLEM["plates"], PROBLEM["dielectric"], PROBLEM["sweep"]
A, B = PLATES["length"], PLATES["width"]
VIAS = PROBLEM["ports"][2:] + PROBLEM["ports"][:2]  # the capacitors, then the two unloaded ports
N, (SIZE,) = len(VIAS), {via["size"] for via in VIAS}  # squares of one size, clear of the edges
X, Y = (np.array([via[key] for via in VIAS]) for key in "xy")
LOADS = np.array([[via["resistance"], via["inductance"], 1 / via["capacitance"]] for via in VIAS[:-2]])
ROW, COL = np.triu_indices(N)


def axis(spec: dict) -> Array:
    ends = spec["from"], spec["to"], spec["points"]
    return np.geomspace(*ends) if spec.get("scale") == "log" else np.linspace(*ends)


def constants() -> tuple[Array, Array, Array]:
    """Each case's jw, impedance per square and k^2."""
    d, jw = axis(SWEEP["plates.separation"])[:, None], 2j * np.pi * axis(SWEEP["frequency"])
    kappa = np.sqrt(jw * MU0 * PLATES["conductivity"])
    z = jw * MU0 * d + 2 * kappa / PLATES["conductivity"] / np.tanh(kappa * PLATES["thickness"])
    y = jw * EPS0 * DIELECTRIC["relative_permittivity"] * (1 - 1j * DIELECTRIC["loss_tangent"]) / d
    return np.tile(jw, len(d)), z.ravel(), (-z * y).ravel()


def side_modes(centres: Array, length: float, count: int) -> tuple[Array, Array]:
    """Squared wavenumbers along one side, and their factors of U as [mode, pair of vias]."""
    k = np.arange(count)[:, None] * np.pi / length
    mean = np.cos(k * centres) * np.sinc(k * SIZE / (2 * np.pi)) * np.sqrt(np.where(k > 0, 2, 1) / length)
    return k.ravel() ** 2, mean[:, ROW] * mean[:, COL]


def scattering(z: Array) -> Array:
    """S = 1 - 2 R0 / (z + R0) for symmetric 2 x 2 matrices."""
    p, q, r = z[:, 0, 0] + R0, z[:, 0, 1], z[:, 1, 1] + R0
    return np.eye(2) - (np.stack([r, -q, -q, p], 1) * (2 * R0 / (p * r - q * q))[:, None]).reshape(-1, 2, 2)


def everyday(modes: int = 300, samples: int = 640) -> tuple[float, Array, Array, Array]:
    """The double sum at a sample of the cases. Gives the seconds for the whole sweep, the case ids, z and S."""
    start = time.perf_counter()
    jw, square, k2 = constants()
    (kx2, ux), (ky2, uy) = side_modes(X, A, modes), side_modes(Y, B, round(modes * B / A))
    lam, ids = kx2[:, None] + ky2, np.linspace(0, len(jw) - 1, samples).astype(int)
    full, z = np.empty((N, N), complex), np.empty((samples, 2, 2), complex)
    ready = time.perf_counter()
    for n, case in enumerate(ids):
        w = 1 / (lam - k2[case])
        re, im = (np.einsum("mp,mp->p", ux, part.copy() @ uy) for part in (w.real, w.imag))
        full[ROW, COL] = full[COL, ROW] = square[case] * (re + 1j * im)
        loaded = full[:-2, :-2] + np.diag(LOADS @ [1, jw[case], 1 / jw[case]])
        z[n] = full[-2:, -2:] - full[-2:, :-2] @ np.linalg.solve(loaded, full[:-2, -2:])
    s = scattering(z)
    return ready - start + (time.perf_counter() - ready) * len(jw) / samples, ids, z, s


def heat_kernel(centres: Array, length: float, nodes: Array) -> Array:
    """Hx or Hy as [node, pair of vias]: the direct kernel and two images, averaged over both footprints."""
    total = centres[ROW] + centres[COL]
    gaps = np.array([abs(centres[ROW] - centres[COL]), total, 2 * length - total])
    t, weight = special.roots_sh_legendre(8)
    shifts, weight = np.r_[t, -t] * SIZE, np.tile(weight * (1 - t), 2)
    out = np.zeros((len(nodes), *gaps.shape))
    for h, s in zip(out, nodes):
        live = gaps < SIZE + 14 * s
        u = gaps[live]
        if s >= SIZE:
            h[live] = np.exp(-((u[:, None] + shifts) / (2 * s)) ** 2) @ weight / (2 * s * np.sqrt(np.pi))
        else:
            z = abs(u[:, None] + [-SIZE, 0, SIZE]) / (2 * s)
            h[live] = (s * (np.exp(-z * z) / np.sqrt(np.pi) - z * special.erfc(z)) @ [1, -2, 1] + np.maximum(SIZE - u, 0)) / SIZE ** 2
    return out.sum(1)


def expansion(k2_max: float, terms: int = 14) -> tuple[float, Array, Array, Array]:
    """Ewald's tau, the low modes' rising eigenvalues and U without the mode (0, 0), and c_p / tau^p."""
    s1 = min(A, B) / 12
    while k2_max * s1 * s1 > 2:
        s1 /= 2
    tau, p = s1 * s1, np.arange(terms)[:, None]
    (kx2, ux), (ky2, uy) = (side_modes(c, side, int(np.sqrt(40) / s1 * side / np.pi) + 1) for c, side in ((X, A), (Y, B)))
    lam = (kx2[:, None] + ky2).ravel()
    order = np.argsort(lam)[:np.count_nonzero(lam * tau < 40)]
    lam, u = lam[order][1:], ux[order // len(ky2)] * uy[order % len(ky2)]
    low = lam < 9 * k2_max
    split = np.where(low, -special.gammainc(p + 1, lam * tau), special.gammaincc(p + 1, lam * tau)) / (lam * tau) ** (p + 1)
    gaps = np.concatenate([np.diff(np.sort(np.r_[0, c - SIZE / 2, c + SIZE / 2, side])) for c, side in ((X, A), (Y, B))])
    edges = np.r_[0, s1 * 2.0 ** np.arange(np.floor(np.log2(gaps[gaps > 1e-12 * A].min() / 13 / s1)), 1)]
    t, weight = special.roots_sh_legendre(14)
    s, weight = (edges[:-1, None] + np.outer(np.diff(edges), t)).ravel(), np.outer(np.diff(edges), weight).ravel()
    near = (2 * s * weight * (s / s1) ** (2 * p) / special.factorial(p)) @ (heat_kernel(X, A, s) * heat_kernel(Y, B, s))
    return tau, lam[low], u[1:][low], near + tau * np.hstack([-1 / special.factorial(p + 1), split]) @ u


def tuned(block: int = 512) -> tuple[float, Array, Array, Array]:
    """The fast route at every case, by octave bands of |k| so that low frequencies carry few modes and terms."""
    start = time.perf_counter()
    jw, square, k2 = constants()
    k2_max = abs(k2).max()
    tau, lam, u, c = expansion(k2_max)
    bands, z = (np.log2(k2_max / abs(k2)) / 2).astype(int), np.empty((len(jw), 2, 2), complex)
    for band in np.unique(bands):
        top, cases = k2_max / 4.0 ** band, np.flatnonzero(bands == band)
        low = np.searchsorted(lam, 9 * top)
        p = np.arange(min(len(c), int(np.log(1e-12) / np.log(top / max(9 * top, lam[0]))) + 1))[:, None]
        table = np.vstack([u[:low], c[:len(p)] + (tau / (lam[low:] * tau) ** (p + 1)) @ u[low:]])
        rows = [table[:, ROW == i].T.copy() for i in range(N)]
        for ids in np.array_split(cases, -(-len(cases) // block)):
            w = np.vstack([1 / (lam[:low, None] - k2[ids]), np.vander(k2[ids] * tau, len(p), True).T]).copy().view(float)
            loads = (LOADS @ (np.array([np.ones(len(ids)), jw[ids], 1 / jw[ids]]) / square[ids]).view(float)).view(complex)
            # Batched L D L^T of the impedances over Z, bordered by the plates' mean voltage. The loads' resistance spares the pivoting.
            m, inverse = np.empty((N + 1, N + 1, len(ids)), complex), np.empty_like(loads)
            m[:N, N], m[N, N] = 1, k2[ids] * A * B
            for i in range(N + 1):
                if i < N:
                    np.matmul(rows[i], w, out=m[i, i:N].view(float))
                m[i, i:] -= np.einsum("kc,kjc->jc", m[:min(i, N - 2), i] * inverse[:i], m[:min(i, N - 2), i:])
                if i < N - 2:
                    inverse[i] = 1 / (m[i, i] + loads[i])
            m[-2, -3] = m[-3, -2]
            z[ids] = ((m[-3:-1, -3:-1] - m[-3:-1, N, None] * (m[-3:-1, N] / m[N, N])) * square[ids]).T
    s = scattering(z)
    return time.perf_counter() - start, np.arange(len(jw)), z, s


def checks(ids: Array, z: Array, s: Array, error: float) -> list[dict]:
    """Sixteen values. `error` bounds the peer's own, relative to the case's largest z; in S that is scaled by 2 / R0."""
    out = []
    for n, at in enumerate(np.linspace(0, len(ids) - 1, 16).astype(int)):
        (i, j), (column, values, gain) = divmod(n % 4, 2), ("s", s[at], 2 / R0) if n % 3 == 1 else ("z", z[at], 1)
        out.append({"table": "s_parameters", "where": {"case_id": int(ids[at]), "i": i + 1, "j": j + 1}, "column": column,
                    "value": [values[i, j].real, values[i, j].imag], "rtol": 0,
                    "atol": error * gain * abs(z[at]).max() + TOLERANCE * abs(values).max()})
    return out


PEERS: dict[str, Any] = {
    "everyday": ("NumPy cavity double sum", everyday, 3e-2),
    "tuned": ("NumPy low modes and series in k^2", tuned, 1e-10),
}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in PEERS:
        sys.exit("usage: power-plane.py everyday|tuned")
    name, peer, bound = PEERS[sys.argv[1]]
    seconds, case_ids, z_values, s_values = peer()
    share = len(case_ids) / (SWEEP["plates.separation"]["points"] * SWEEP["frequency"]["points"])
    print(json.dumps({"peer": name, "seconds": seconds, "share": share, "checks": checks(case_ids, z_values, s_values, bound)}))
