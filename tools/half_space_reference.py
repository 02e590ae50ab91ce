"""Writes tests/Golden/Reference/half-space.csv: the coefficient g = g_m + g_r and its curl, in 30-digit arithmetic.

Run it from the root of the repository; it needs mpmath. Lengths are in units of 1/k. Two sources are used, neither
of which shares anything with the product's rays or series:
Struve's and Bessel's functions for Carson's medium, and Gauss panels along the real axis for any homogeneous medium.
"""
from typing import Any

import mpmath as mp  # type: ignore[import-untyped]

mp.mp.dps = 30
RULE = mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(4, 110)

# permeability, polarisation current over conduction current, x, y, y of the source
CARSON = [(1, 0, round(r * mp.sin(a), 6), round(r * mp.cos(a) / 2, 6), round(r * mp.cos(a) / 2, 6))
          for r in (0.0029, 0.039, 0.24, 0.79, 1.99, 3.4, 5.99, 6.01, 20, 49.9, 50.1, 300) for a in (0.1, 0.8, 1.56)]
OTHERS = [
    (1, 0, 2, -40, 1), (1, 0, 30, -141, 10), (1, 0, 400, -400, 50), (200, 0, 50, -40, 300),
    (5000, 0, 1, 0.01, 0.01), (5000, 0, 3000, 0, 100), (0.01, 0, 2, 0.1, 0.5),
    (1, 0, 40, -1, -2), (1, 0, 30, -20, -30), (300, 0, 0.5, -0.02, -0.01), (4, 3, 9, 1, -2),
    (1, 20, 60, 0.5, 1), (1, 999, 30, 0.5, 1), (1, 999, 3, -25, 1),
]


def carson(x: Any, height: Any) -> list[Any]:
    """g_r and its curl. The two functions cancel as e^|w|, hence the extra digits."""
    m, parts = mp.expjpi(mp.mpf(1) / 4), []
    for p in mp.mpc(height, x), mp.mpc(height, -x):
        with mp.workdps(40 + int(abs(p))):
            w = m * p
            k0, k1 = (mp.struveh(n, w) - mp.bessely(n, w) for n in (0, 1))
            parts.append((mp.pi / 2 * k1 / w - w**-2, m * (mp.pi / 2 * (k0 / w - 2 * k1 / w**2) + 2 * w**-3)))
    return [parts[0][0] + parts[1][0], parts[0][1] + parts[1][1], -1j * (parts[0][1] - parts[1][1])]


def real_axis(mu: Any, m: Any, x: Any, y: Any, source: Any) -> list[Any]:
    height, depth = max(y, 0) + max(source, 0), max(-y, 0) + max(-source, 0)
    sums, start, branch = [mp.mpc(0)] * 3, mp.mpf(0), -1j * m
    while start * height + (mp.sqrt(start**2 + m**2) - m).real * depth < 60:
        width = min(max(start, mp.mpf(0.1) / max(mu, 1 / mu)), abs(start - branch) / 2, 12 / (x + height + depth))
        for node, weight in RULE:
            lam = start + width * (node + 1) / 2
            u = mp.sqrt(lam**2 + m**2)
            term = weight * width * mp.exp(-lam * height - u * depth) / (lam + u / mu)
            cos, sin = mp.cos_sin(lam * x)
            sums = [sums[0] + term * cos, sums[1] + term * cos * (u if y < 0 else -lam), sums[2] + term * sin * lam]
        start += width
    return sums


def direct(mu: Any, m: Any, x: Any, y: Any, source: Any) -> list[Any]:
    sums = [mp.mpc(0)] * 3
    for sign in (1, -1) if (y < 0) == (source < 0) else ():
        up = y - sign * source
        r = mp.hypot(x, up)
        value, slope = (mu * mp.besselk(0, m * r), -mu * m * mp.besselk(1, m * r)) if y < 0 else (-mp.log(r), -1 / r)
        sums = [total + sign * term for total, term in zip(sums, (value, slope * up / r, -slope * x / r))]
    return sums


def main() -> None:
    with open("tests/Golden/Reference/half-space.csv", "w") as out:
        print("permeability,polarisation,x,y,source_y,g_re,g_im,bx_re,bx_im,by_re,by_im", file=out)
        for case in CARSON + OTHERS:
            mu, polarisation, x, y, source = (mp.mpf(float(value)) for value in case)
            m = mp.sqrt(mp.mpc(-polarisation, 1) / mp.hypot(polarisation, 1))
            reflected = carson(x, y + source) if case in CARSON else real_axis(mu, m, x, y, source)
            totals = [one + other for one, other in zip(reflected, direct(mu, m, x, y, source))]
            values = [*case, *(part for total in totals for part in (total.real, total.imag))]
            print(",".join(repr(float(value)) for value in values), file=out)


if __name__ == "__main__":
    main()
