"""Fits the polynomials behind the Bessel functions of orders 0 and 1. Needs mpmath.

    python3 tools/bessel_coefficients.py > src/Steps/Numerics/Bessel/BesselFits.cs

Each function is interpolated at Chebyshev points with 60 digits, cut where the rest is below 2e-17, and written in powers of t.
"""
from collections.abc import Callable, Sequence
from typing import Any

import mpmath as mp  # type: ignore

Real = Any
Family = Callable[[Real], Sequence[Real]]

NODES = 48
NEGLIGIBLE = 2e-17
JY_SPLIT = 5


def jy_near(t: Real) -> Sequence[Real]:
    x = JY_SPLIT * mp.sqrt((t + 1) / 2)
    j0, j1, log = mp.besselj(0, x), mp.besselj(1, x), 2 / mp.pi * mp.log(x)
    return j0, j1 / x, mp.bessely(0, x) - log * j0, (mp.bessely(1, x) - log * j1 + 2 / (mp.pi * x)) / x


def jy_far(t: Real) -> Sequence[Real]:
    x = 2 * JY_SPLIT / (t + 1)
    h0, h1 = (mp.hankel1(n, x) * mp.sqrt(x / 2) * mp.expj((2 * n + 1) * mp.pi / 4 - x) for n in (0, 1))
    return h0.real, h0.imag, h1.real, h1.imag


def k_near(t: Real) -> Sequence[Real]:
    x = mp.sqrt((t + 1) / 2)
    i0, i1, log = mp.besseli(0, x), mp.besseli(1, x), mp.log(x)
    return i0, i1 / x, mp.besselk(0, x) + log * i0, (mp.besselk(1, x) - log * i1 - 1 / x) / x


def k_far(t: Real) -> Sequence[Real]:
    x = (2 / (t + 1)) ** 2
    return [mp.besselk(n, x) * mp.exp(x) * mp.sqrt(x) for n in (0, 1)]


def chebyshev_series(family: Family) -> list[list[Real]]:
    """A row for each degree, a column for each function."""
    angles = [mp.pi * (2 * i + 1) / (2 * NODES) for i in range(NODES)]
    columns = list(zip(*(family(mp.cos(angle)) for angle in angles)))
    rows = [[mp.fdot(column, [mp.cos(k * angle) for angle in angles]) * (2 if k else 1) / NODES for column in columns]
            for k in range(NODES)]
    while max(abs(value) for value in rows[-1]) < NEGLIGIBLE:
        rows.pop()
    return rows


def power_series(rows: list[list[Real]]) -> list[list[Real]]:
    basis = [[1] + [0] * len(rows), [0, 1] + [0] * (len(rows) - 1)]
    while len(basis) < len(rows):
        basis.append([2 * raised - older for raised, older in zip([0] + basis[-1], basis[-2])])
    return [[mp.fdot(column, [polynomial[k] for polynomial in basis]) for column in zip(*rows)] for k in range(len(rows))]


def table(name: str, family: Family, *summary: str) -> str:
    rows = power_series(chebyshev_series(family))[::-1]
    return "\n".join([
        "    /// <summary>", *(f"    /// {line}" for line in summary), "    /// </summary>",
        f"    public static ReadOnlySpan<double> {name} =>", "    [",
        *("        " + " ".join(f"{float(value)!r}," for value in row) for row in rows), "    ];"])


def main() -> None:
    mp.mp.dps = 60
    tables = [
        table("JyNear", jy_near, f"For x ≤ {JY_SPLIT}, in t = 2 (x/{JY_SPLIT})² − 1: J0, J1/x, Y0 − (2/π) J0 ln x, "
              "and (Y1 − (2/π)(J1 ln x − 1/x))/x."),
        table("JyFar", jy_far, f"For x ≥ {JY_SPLIT}, in t = {2 * JY_SPLIT}/x − 1: P0, Q0, P1, Q1, where",
              "Jn + j Yn = √(2/x) (Pn + j Qn) exp j(x − nπ/2 − π/4)."),
        table("KNear", k_near, "For x ≤ 1, in t = 2x² − 1: I0, I1/x, K0 + I0 ln x, and (K1 − I1 ln x − 1/x)/x."),
        table("KFar", k_far, "For x ≥ 1, in t = 2/√x − 1: √x exp(x) K0 and √x exp(x) K1."),
    ]
    print("// Written by tools/bessel_coefficients.py; change that script, not this file.")
    print("namespace FieldPipe.Numerics;\n")
    print("/// <summary>Polynomials on −1 ≤ t ≤ 1, good to 2e-17: a column a function, a row a power, highest first.</summary>")
    print("internal static class BesselFits\n{")
    print(f"    public const double JySplit = {JY_SPLIT};\n")
    print("\n\n".join(tables))
    print("}")


if __name__ == "__main__":
    main()
