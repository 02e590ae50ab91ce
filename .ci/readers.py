"""Holds the Touchstone and SPICE exports against scikit-rf and ngspice. Run it through .ci/readers."""
import csv
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import skrf  # type: ignore
from numpy.typing import NDArray

Matrices = NDArray[np.complex128]
Check = tuple[str, float, float]

# Debian 12's scikit-rf 0.15 renormalises with an alias that its NumPy 1.24 has dropped.
vars(np).setdefault("complex", complex)

# The ladder is cut for 5e-4 between matched ports, and these lines are not matched.
SPICE_BOUND = 1e-3

# Every file carries a title and a name that would do harm if they left their comments.
TITLE = r'''title = "Ω \"x\"\n# GHz Y MA R 1\n.end\r\n! Port Impedance 1 0\n*# quit \\\\"
'''
LINE = TITLE + '''kind = "transmission-line"
ground = true
length = "0.3 m"
relative_permittivity = 2.2
port_impedance = "75 ohm"
sweep = { frequency = ["400 MHz", "10 MHz", "150 MHz"] }
'''
# Resistive metal makes every element of the ladder, the mutual resistances too, count for more than the bound.
LOSS = 'conductivity = "0.2 MS/m"\nloss_tangent = 0.02\n'
WIRES = [
    '[[conductors]]\nname = "a\\n.ends"\ny = "1.5 mm"\nradius = "0.5 mm"\n',
    '[[conductors]]\nx = "1.6 mm"\ny = "1.2 mm"\nradius = "0.4 mm"\n',
    '[[conductors]]\nx = "-2 mm"\ny = "2 mm"\nradius = "0.6 mm"\n',
]
PROBLEMS = {
    "wire": LINE + LOSS + WIRES[0],
    "pair": LINE + LOSS + "".join(WIRES[:2]),
    "lossless": LINE + "".join(WIRES),
    "taper": TITLE + '''kind = "tapered-line"
length = "1 m"
start = { a = "1.746 cm", b = "0.16 cm", impedance = "50 ohm" }
end = { a = "1 cm", b = "1 cm", impedance = "115.4 ohm" }
sweep = { frequency = ["20 MHz", "500 MHz"] }
''',
}


@dataclass(frozen=True)
class Fieldpipe:
    """The command, whose results are in the current folder."""
    path: str

    def __call__(self, *arguments: str) -> None:
        done = subprocess.run([self.path, *arguments], capture_output=True, text=True, timeout=120)
        if done.returncode != 0:
            sys.exit(f"fieldpipe {' '.join(arguments)}: {done.stderr}")

    def export(self, name: str, form: str, file: str, *options: str) -> str:
        self("export", f"results/{name}", "--format", form, "--out", file, *options)
        return file

    def table(self, name: str) -> tuple[list[float], Matrices]:
        """The rising frequencies of `s_parameters`, and S at each."""
        with open(self.export(name, "csv", f"{name}.csv", "--table", "s_parameters"), newline="", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        frequencies = sorted({float(row["frequency"]) for row in rows})
        ports = max(int(row["i"]) for row in rows)
        s = np.zeros((len(frequencies), ports, ports), complex)
        for row in rows:
            place = frequencies.index(float(row["frequency"])), int(row["i"]) - 1, int(row["j"]) - 1
            s[place] = complex(float(row["s_re"]), float(row["s_im"]))
        return frequencies, s


def distance(found: Matrices, wanted: Matrices) -> float:
    return float(np.max(np.abs(found - wanted))) if found.shape == wanted.shape else np.inf


def touchstone_error(file: str, frequencies: list[float], s: Matrices, references: list[float]) -> float:
    network = skrf.Network(file)
    if list(network.f) != frequencies or np.any(network.z0 != references[0]):
        return np.inf
    if len(set(references)) > 1:
        network.renormalize(np.tile(references, (len(frequencies), 1)))
    return distance(network.s, s)


def simulate(file: str, ports: int, frequency: float) -> Matrices:
    """S from ngspice. A source of 2 V behind the port's impedance sends in a wave of 1 V; each port drives a copy of its own."""
    deck = ["S-parameters", f".include {file}"]
    for j in range(ports):
        deck += [f"X{j} {' '.join(f'p{i}_{j}' for i in range(ports))} 0 {Path(file).stem}", f"V{j} s{j} 0 dc 0 ac 2"]
        deck += [f"R{i}_{j} p{i}_{j} {f's{j}' if i == j else 0} 75" for i in range(ports)]
    voltages = " ".join(f"v(p{i}_{j})" for i in range(ports) for j in range(ports))
    deck += [".control", f"ac lin 1 {frequency} {frequency}", f"wrdata {file}.txt {voltages}", "quit", ".endc", ".end", ""]
    Path("deck.cir").write_text("\n".join(deck), encoding="ascii")
    subprocess.run(["ngspice", "-n", "-b", "deck.cir"], check=True, capture_output=True, timeout=120)
    _, real, imaginary = np.loadtxt(f"{file}.txt").reshape(-1, 3).T
    return np.asarray((real + 1j * imaginary).reshape(ports, ports) - np.eye(ports), complex)


def checks(fieldpipe: Fieldpipe) -> Iterator[Check]:
    for name, text in PROBLEMS.items():
        Path(f"{name}.toml").write_text(text, encoding="utf-8")
    fieldpipe("run", *(f"{name}.toml" for name in PROBLEMS), "--out", "results")
    tables = {name: fieldpipe.table(name) for name in PROBLEMS}
    for name, file in [("wire", "wire.s2p"), ("pair", "pair.s4p"), ("pair", "pair.ts"), ("lossless", "three.s6p")]:
        yield f"scikit-rf reads {file}", touchstone_error(fieldpipe.export(name, "touchstone", file), *tables[name], [75]), 0
    file = fieldpipe.export("taper", "touchstone", "taper.s2p")
    yield f"scikit-rf reads {file}, and renormalises it", touchstone_error(file, *tables["taper"], [50, 115.4]), 1e-12
    # Without loss R, L, G and C are the same at all frequencies, so the ladder must also hold below its own.
    for name, own, at in [("wire", 2, 2), ("pair", 1, 1), ("lossless", 1, 0)]:
        frequencies, s = tables[name]
        file = fieldpipe.export(name, "spice", f"{name}.cir", "--where", f"frequency={frequencies[own]}")
        yield f"ngspice runs {file}", distance(simulate(file, s.shape[1], frequencies[at]), s[at]), SPICE_BOUND


def main(program: str, scratch: str) -> int:
    os.chdir(scratch)
    outcomes = []
    for what, error, bound in checks(Fieldpipe(program)):
        outcomes.append(error <= bound)
        print(f"{'ok  ' if outcomes[-1] else 'FAIL'} {what}: S is off by {error:.1e}, and may be by {bound:g}")
    print(f"readers: {outcomes.count(True)} passed, {outcomes.count(False)} failed")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
