"""Peers for elliptical-pair.toml. Run as `python3 elliptical-pair.py everyday` (FreeFem++) or `... tuned` (batched NumPy)."""
import json
import os
import subprocess
import sys
import time
import tomllib
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

Array = NDArray[Any]

HERE = Path(__file__).resolve()
PROBLEM = tomllib.loads((HERE.parents[1] / "workloads" / f"{HERE.stem}.toml").read_text())
AXES = [np.linspace(axis["from"], axis["to"], axis["points"]) for axis in PROBLEM["sweep"].values()]  # a, b, height
SHAPE = tuple(len(axis) for axis in AXES)
CASES = int(np.prod(SHAPE))
LIGHT, MU0 = 299792458.0, 1.25663706127e-6
SAMPLE = 320  # cases that FreeFem++ solves: about 5 s
FINE = 256  # points on half an ellipse that resolve the loss weight at 20 : 1
BATCH = 100_000  # matrix entries in one stack, so that it stays in the cache


def geometry(ids: Array) -> list[Array]:
    """Semi-axes and height of the cases `ids`."""
    return [axis[index] for axis, index in zip(AXES, np.unravel_index(ids, SHAPE))]


def line_table(capacitance: Array, crowding: Array) -> dict[str, Array]:
    """The columns of `line` that vary, from C/eps0 and R/Rs."""
    omega = 2 * np.pi * PROBLEM["frequency"]
    z0 = MU0 * LIGHT / capacitance
    resistance = np.sqrt(omega * MU0 / (2 * PROBLEM["conductivity"])) * crowding
    factor = np.sqrt(1 + (1 - 1j) * (resistance * LIGHT / (omega * z0)))
    gamma = 1j * omega / LIGHT * factor
    return {"z0": z0, "zc": z0 * factor, "gamma": gamma, "z_internal": (1 + 1j) * resistance,
            "alpha_conductor": resistance / (2 * z0), "attenuation_db": 20 / np.log(10) * gamma.real}


def harmonics(a: Array, b: Array, h: Array) -> Array:
    """Terms that give 1e-9, from the elliptic distance to the nearest singularity: the limit point in the gap, or the image's focus."""
    focus = np.sqrt(np.abs(a * a - b * b))
    across = np.hypot(2 * h, 2 * focus) / 2 + h  # semi-major axis of the confocal ellipse through the image's focus
    to_focus = np.log((across + np.sqrt(across**2 - focus**2)) / (a + b))
    weakness = -0.5 * np.log(np.abs(a - b) / (a + b) + 1e-30)  # the focus of a nearly round ellipse hardly matters
    return np.ceil(1.6 + 17.1 / np.minimum(np.arccosh(h / b), to_focus + weakness)).astype(np.int16)


def collocate(a: Array, b: Array, h: Array, m: int) -> Array:
    """Amplitudes of ln|w| and Re w^-n, n < m, that with their images put 1 V on m points of half of each ellipse."""
    order = np.arange(m)
    angle = np.pi * (order + 0.5) / m  # from the lowest point; mirror symmetry leaves only cosines
    a, b, h = a[:, None], b[:, None], h[:, None]
    mirrored = 2 * h - b * np.cos(angle) + 1j * (a * np.sin(angle))
    inverse = (a + b) / (mirrored + np.sqrt(mirrored * mirrored + (a * a - b * b)))  # 1/w; Re mirrored > 0 makes this the right root
    columns = np.empty((m, len(a), m))
    columns[0] = -0.5 * np.log(inverse.real**2 + inverse.imag**2)
    power, own = inverse.copy(), np.cos(np.outer(order, angle))
    for n in range(1, m):
        np.subtract(own[n], power.real, out=columns[n])
        power *= inverse
    return np.linalg.solve(columns.transpose(1, 2, 0), np.ones((len(a), m, 1)))[..., 0]


def tuned() -> tuple[Array, dict[str, Array], float]:
    """Elliptic-harmonic collocation of every case, in stacks of equal order."""
    start = time.perf_counter()
    ids = np.arange(CASES)
    a, b, h = geometry(ids)
    terms = harmonics(a, b, h)
    most = int(terms.max())

    # What depends on the outline alone. By Wheeler's rule the plane's loss is the pull on the ellipse: the weight's second term.
    wide, high = a[::SHAPE[2], None], b[::SHAPE[2], None]
    fine = np.pi * (np.arange(FINE) + 0.5) / FINE
    speed2 = (wide * np.cos(fine))**2 + (high * np.sin(fine))**2
    weight = 1 / np.sqrt(speed2) + wide * np.cos(fine) / speed2
    moments = weight @ np.cos(np.outer(fine, np.arange(2 * most))) / (2 * np.pi * FINE)
    moments[:, 1:] *= 2
    to_charge = 2 * np.arange(most) / (1 + ((high - wide) / (high + wide))**np.arange(most))
    to_charge[:, 0] = 1

    capacitance, crowding = np.empty(CASES), np.empty(CASES)
    for m in range(int(terms.min()), most + 1):
        group = np.flatnonzero(terms == m)
        # The squared charge has fewer than 2m harmonics, so 2m points integrate it exactly against the weight's moments.
        cosines = np.cos(np.outer(np.arange(2 * m), np.pi * (np.arange(2 * m) + 0.5) / (2 * m)))
        quadrature = moments[:, :2 * m] @ cosines / (2 * m)
        size = BATCH // m**2
        for first in range(0, len(group), size):
            rows = group[first:first + size]
            outline = rows // SHAPE[2]
            amplitudes = collocate(a[rows], b[rows], h[rows], m)
            charge = (amplitudes * to_charge[outline, :m]) @ cosines[:m]
            capacitance[rows] = 2 * np.pi * amplitudes[:, 0]
            crowding[rows] = np.einsum("ij,ij,ij->i", charge, charge, quadrature[outline]) / amplitudes[:, 0]**2
    return ids, line_table(capacitance, crowding), time.perf_counter() - start


def freefem(ids: Array) -> tuple[Array, float]:
    """C/eps0 and R/Rs of the cases `ids` from one FreeFem++ process, and its wall time."""
    text = f"{len(ids)}\n" + "".join(f"{a} {b} {h}\n" for a, b, h in zip(*geometry(ids)))
    start = time.perf_counter()
    done = subprocess.run(["FreeFem++-nw", "-v", "0", HERE.with_suffix(".edp")], input=text, capture_output=True, text=True, check=True)
    return np.array(done.stdout.split(), float).reshape(len(ids), 2), time.perf_counter() - start


def everyday() -> tuple[Array, dict[str, Array], float]:
    """Finite elements on an evenly spread sample. The time of a run with no cases is taken off."""
    ids = np.linspace(0, CASES - 1, SAMPLE).round().astype(int)
    startup = min(freefem(ids[:0])[1] for _ in range(2))
    values, seconds = freefem(ids)
    return ids, line_table(*values.T), seconds - startup


def main() -> None:
    peers = {"everyday": ("FreeFem++", everyday, {"z0": 3e-4, "alpha_conductor": 4e-2}),
             "tuned": ("NumPy", tuned, {"z0": 4e-9, "alpha_conductor": 4e-9})}
    if len(sys.argv) != 2 or sys.argv[1] not in peers:
        sys.exit(f"usage: {HERE.name} everyday|tuned")
    name, solve, rtols = peers[sys.argv[1]]
    ids, table, seconds = solve()
    share = len(ids) / CASES
    checks = [{"table": "line", "where": {"case_id": int(ids[row])}, "column": column, "value": float(table[column][row]), "rtol": rtol}
              for row in np.linspace(0, len(ids) - 1, 8).round().astype(int) for column, rtol in rtols.items()]
    print(json.dumps({"peer": name, "seconds": seconds / share, "share": share, "checks": checks}))


if __name__ == "__main__":
    main()
