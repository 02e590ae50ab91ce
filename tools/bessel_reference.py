"""Tabulates Bessel functions at branch points, extreme arguments and high orders. Needs mpmath.

    python3 tools/bessel_reference.py > tests/Golden/Reference/bessel-wide.csv
"""
import cmath
import math
from collections.abc import Iterator
from typing import Any

import mpmath as mp  # type: ignore

Number = Any
SCALING = {"J": "none", "Y": "none", "I": "exp(-x)", "K": "exp(x)", "zero": "none"}
LOW_ARGUMENTS = [1e-250, 1e-7, 0.6, 0.999, 1.001, 1.199, 1.201, 2.6, 2.7, 3.9, 4.999, 5.001, 6.5, 11.0, 19.99, 20.01, 333.3, 1e6, 3e9, 1e12]
HIGH_ORDERS = [(7, 1e-200), (2, 1.9), (30, 30.5), (1000, 3.0), (1000, 990.0), (1000, 1650.0), (5000, 5001.5), (20000, 0.5),
               (20000, 15000.0), (20000, 19990.0), (20000, 31000.0)]


def recur(function: str, order: int, x: Number) -> Number:
    """Y and K upwards; J and I downwards from far above. At high orders mpmath's own series are slow, and can be wrong."""
    low = {"J": mp.besselj, "Y": mp.bessely, "I": mp.besseli, "K": mp.besselk}[function]
    if order < 2:
        return low(order, x)
    sign = -1 if function in "JY" else 1
    if function in "YK":
        below, value = low(0, x), low(1, x)
        for n in range(1, order):
            below, value = value, 2 * n / x * value + sign * below
        return value
    above, value, wanted = mp.mpf(0), mp.mpf(1), mp.mpf(0)
    for n in range(max(order, int(x)) + 800, 0, -1):
        wanted = value if n == order else wanted
        above, value = value, 2 * n / x * value + sign * above
    return wanted * low(0, x) / value


def evaluate(function: str, order: int, z: complex) -> Number:
    if function == "zero":
        return mp.besseljzero(order, int(z.real))
    x = mp.mpc(z) if z.imag else mp.mpf(z.real)
    return recur(function, order, x) * mp.exp({"I": -x, "K": x}.get(function, 0))


def row(function: str, order: int, z: complex) -> str:
    with mp.workdps(40):
        rough = evaluate(function, order, z)
    value = evaluate(function, order, z)
    assert abs(rough / value - 1) < 1e-22, (function, order, z)
    exponent = int(mp.floor(mp.log10(abs(value))))
    exponent = exponent if abs(exponent) > 290 else 0
    value /= mp.mpf(10) ** exponent
    return f"{function},{order},{z.real!r},{z.imag!r},{SCALING[function]},{mp.nstr(value.real, 17)},{mp.nstr(value.imag, 17)},{exponent}"


def points() -> Iterator[tuple[str, int, complex]]:
    for function in "JYIK":
        yield from ((function, order, complex(x)) for order in (0, 1) for x in LOW_ARGUMENTS)
        yield from ((function, order, complex(x)) for order, x in HIGH_ORDERS)
    for size in (1e-10, 1.19, 1.21, 3.2, 5.2, 5.4, 19.9, 20.1, 1e6, 1e11):
        yield from ((function, order, cmath.rect(size, angle)) for function in "IK" for order in (0, 1) for angle in (math.pi / 4, -1.5))
    yield from (("zero", order, complex(index)) for order in (0, 1, 2, 17, 100) for index in (1, 2, 30))
    yield from (("zero", order, complex(1_000_000)) for order in (0, 1))


def main() -> None:
    mp.mp.dps = 60
    print("function,n,x_re,x_im,scaling,value_re,value_im,exponent10")
    for point in points():
        print(row(*point))


if __name__ == "__main__":
    main()
