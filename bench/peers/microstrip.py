"""Peer for microstrip.toml. Run as `python3 microstrip.py everyday` (FreeFem++); there is no tuned peer, so `... tuned` prints null."""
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
AXES = [np.linspace(axis["from"], axis["to"], axis["points"]) for axis in PROBLEM["sweep"].values()]  # the second trace's width and x
SHAPE = tuple(len(axis) for axis in AXES)
CASES = int(np.prod(SHAPE))
ETA0 = 1.25663706127e-6 * 299792458.0
SAMPLE = 90  # cases that FreeFem++ solves: about 5 s
RTOL = 4e-4  # three times the peer's error, plus the problem's tolerance


def freefem(ids: Array) -> tuple[Array, float]:
    """C/eps0 of the cases `ids`, indexed [vacuum or substrate, case, i, j], from one FreeFem++ process, and its wall time.

    The traces differ in width, so there is no mirror plane: the whole section is solved, one factorisation serving both traces.
    """
    layer, fixed = PROBLEM["layers"][0], PROBLEM["conductors"][0]
    unit = layer["thickness"]
    widths, centres = (axis[index] for axis, index in zip(AXES, np.unravel_index(ids, SHAPE)))
    gaps = centres - fixed["x"] - (widths + fixed["width"]) / 2
    text = f"{len(ids)} {layer['relative_permittivity']} {fixed['height'] / unit}\n"
    text += "".join(f"{fixed['width'] / unit} {gap / unit} {width / unit}\n" for gap, width in zip(gaps, widths))
    start = time.perf_counter()
    done = subprocess.run(["FreeFem++-nw", "-v", "0", HERE.with_suffix(".edp")], input=text, capture_output=True, text=True, check=True)
    seconds = time.perf_counter() - start
    entries = np.array(done.stdout.split(), float).reshape(len(ids), 2, 3)
    return entries[..., [[0, 1], [1, 2]]].swapaxes(0, 1), seconds


def pair_table(vacuum: Array, filled: Array) -> dict[str, Array]:
    """The table `pair` from stacks of C/eps0 without and with the substrate."""
    inductance = np.linalg.inv(vacuum)
    product = inductance @ filled
    det = np.sqrt(np.linalg.det(product))[:, None, None]
    root = (product + det * np.eye(2)) / np.sqrt(np.trace(product, axis1=1, axis2=2)[:, None, None] + 2 * det)  # of a 2 x 2 matrix
    z0 = ETA0 * np.linalg.solve(root, inductance)
    even, odd = np.array([1.0, 1.0]), np.array([1.0, -1.0])
    differential, common = odd @ z0 @ odd, 1 / (even @ np.linalg.inv(z0) @ even)
    return {"z_differential": differential, "z_common": common, "z_odd": differential / 2, "z_even": 2 * common,
            "eps_eff_even": (even @ filled @ even) / (even @ vacuum @ even), "eps_eff_odd": (odd @ filled @ odd) / (odd @ vacuum @ odd)}


def everyday() -> tuple[Array, dict[str, Array], float]:
    """Finite elements on an evenly spread sample. The time of a run with no cases is taken off."""
    ids = np.linspace(0, CASES - 1, SAMPLE).round().astype(int)
    startup = min(freefem(ids[:0])[1] for _ in range(2))
    capacitances, seconds = freefem(ids)
    return ids, pair_table(*capacitances), seconds - startup


def main() -> None:
    if sys.argv[1:] == ["tuned"]:
        print("null")
        return
    if sys.argv[1:] != ["everyday"]:
        sys.exit(f"usage: {HERE.name} everyday|tuned")
    ids, table, seconds = everyday()
    share = len(ids) / CASES
    checks = [{"table": "pair", "where": {"case_id": int(ids[row])}, "column": column, "value": float(table[column][row]), "rtol": RTOL}
              for row in np.linspace(0, len(ids) - 1, 5).round().astype(int)
              for column in ("z_differential", "z_common", "eps_eff_even", "eps_eff_odd")]
    print(json.dumps({"peer": "FreeFem++", "seconds": seconds / share, "share": share, "checks": checks}))


if __name__ == "__main__":
    main()
