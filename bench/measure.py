#!/usr/bin/env python3
"""Times the command against itself: start-up, key order, threads, processors and growth. See docs/performance.md.

Usage: bench/measure.py path/to/fieldpipe [start|order|threads|processors|cases|growth]...
Every figure is the best of three runs, and every bound is on a ratio within this one run. Exits 1 if a bound is missed.
"""
import itertools
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
WORKLOADS = {path.stem: path.read_text() for path in sorted((HERE / "workloads").glob("*.toml"))}
FEEDER = (HERE.parent / "data/half-space/ieee13-601.toml").read_text()
EMPTY_PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
<PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"""


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float
    written: float = 0

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def meter(command: list[str], variables: dict[str, str]) -> Cost:
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, env=os.environ | variables, stdout=subprocess.DEVNULL).pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


@dataclass
class Bench:
    cli: str
    scratch: Path
    missed: int = 0

    def run(self, problem: str, threads: int = 1, runs: int = 3, **variables: str) -> Cost:
        path, out, costs = self.scratch / "problem.toml", self.scratch / "out", []
        path.write_text(problem)
        for _ in range(runs):
            shutil.rmtree(out, ignore_errors=True)
            costs.append(meter([self.cli, "run", str(path), "--out", str(out), "--threads", str(threads), "--quiet"], variables))
        return Cost(min(costs).seconds, min(costs).megabytes, sum(part.stat().st_size for part in out.rglob("*.parquet")) / 1e6)

    def judge(self, what: str, ratio: float, least: float = 0, most: float = math.inf) -> None:
        holds = least <= ratio <= most
        self.missed += not holds
        print(f"  {what}: {ratio:.2f} ({f'at least {least}' if least else f'at most {most}'}){'' if holds else ' MISSED'}")


def start(bench: Bench) -> None:
    """Configuration 601 beside an empty .NET program."""
    project = bench.scratch / "empty"
    project.mkdir(exist_ok=True)
    (project / "empty.csproj").write_text(EMPTY_PROJECT)
    (project / "Program.cs").write_text("return 0;")
    subprocess.run(["dotnet", "publish", str(project), "-o", str(project / "out")], check=True, stdout=subprocess.DEVNULL)
    empty = min(meter([str(project / "out/empty")], {}) for _ in range(15))
    feeder = bench.run(FEEDER, threads=os.cpu_count() or 1, runs=15)
    bench.judge(f"{feeder} over {empty}", feeder.seconds / empty.seconds, most=6)


def order(bench: Bench) -> None:
    """The slowest order of each sweep's keys beside the order given."""
    for name, text in WORKLOADS.items():
        body, sweep = text.split("[sweep]\n")
        given, *others = (bench.run(f"{body}[sweep]\n" + "\n".join(keys)) for keys in itertools.permutations(sweep.splitlines()))
        if others:
            bench.judge(f"{name}, {max(others)} over {given}", max(others).seconds / given.seconds, most=3)


def ridge_map(columns: int, rows: int, frequency: float = 936e3) -> str:
    body = WORKLOADS["ridge-map"].split("[sweep]")[0].replace("points = 640", f"points = {columns}")
    return f"frequency = {frequency}\n" + body.replace("points = 220", f"points = {rows}")


def layered_earth(resistivities: int) -> str:
    return WORKLOADS["layered-earth"].replace("points = 200", f"points = {resistivities}")


def threads(bench: Bench) -> None:
    """One thread over two, with the time of the same job at its smallest taken from both."""
    jobs = [
        ("a long sweep", layered_earth(2), layered_earth(1000)),
        ("one map at 30 MHz", ridge_map(40, 20, 30e6), ridge_map(2500, 1600, 30e6)),
        ("one map at 936 kHz", ridge_map(40, 20), ridge_map(2500, 1600)),
    ]
    for name, small, large in jobs:
        floor, one, two = bench.run(small), bench.run(large), bench.run(large, threads=2)
        bench.judge(f"{name}, {one} and {two}, less {floor}", (one.seconds - floor.seconds) / (two.seconds - floor.seconds), least=1.7)


def processors(bench: Bench) -> None:
    """Each workload with all the processor's vector instructions, and with AVX2 alone."""
    for name, text in WORKLOADS.items():
        full, narrow = bench.run(text), bench.run(text, DOTNET_EnableAVX512="0")
        print(f"  {name}: {full}, {full.written:.0f} MB written; with AVX2 alone {narrow.seconds:.3f} s")


def cases(bench: Bench) -> None:
    """Ten times the cases, and ten times the probes."""
    sweep = FEEDER.replace("[medium]", 'tables = ["phase_impedance"]\n[medium]', 1) + """
[sweep]
"conductors.1.y" = { from = 9, to = 12, points = HEIGHTS }
frequency = { from = 1, to = 1e5, points = 1000, scale = "log" }"""
    few, many = (bench.run(sweep.replace("HEIGHTS", str(heights))) for heights in (200, 2000))
    bench.judge(f"time of 2e6 cases over 2e5, {many} and {few}, {many.written:.0f} MB written", many.seconds / few.seconds, most=12)
    bench.judge("memory", many.megabytes / few.megabytes, most=1.5)
    bench.judge("memory over 500 MB", many.megabytes / 500, most=1)
    few, many = bench.run(ridge_map(500, 400)), bench.run(ridge_map(2000, 1000))
    bench.judge(f"time of 2e6 probes over 2e5, {many} and {few}", many.seconds / few.seconds, most=12)
    bench.judge("memory", many.megabytes / few.megabytes, most=1.5)


def wires(count: int) -> str:
    rows = ",".join(f"{{ x = {0.7 * (i % 20)}, y = {10 + 0.9 * (i // 20)}, radius = 0.01, phase = '{i % 3}' }}" for i in range(count))
    return f"""kind = "half-space"\ntables = ["phase_impedance"]\nmedium.resistivity = 100\nconductors = [{rows}]
[sweep]\nfrequency = {{ from = 1, to = 1e5, points = 1000, scale = "log" }}"""


def traces(count: int) -> str:
    rows = ",".join(f"{{ shape = 'rectangle', width = 15e-5, height = 35e-6, x = {3e-4 * i}, y = {1.175e-4 + 1.5e-4 * (i % 2)} }}"
                    for i in range(count))
    return f"""kind = "transmission-line"\ntolerance = 1e-4\nground = true\ntables = ["matrices", "solver"]\nconductors = [{rows}]
layers = [{{ thickness = 1e-4, relative_permittivity = 4.2 }}, {{ thickness = 1.5e-4, relative_permittivity = 3.6 }}]"""


def ports(count: int) -> str:
    rows = ",".join(f"{{ x = {0.005 + 0.0045 * (i % 20)}, y = {0.005 + 0.0045 * (i // 20)}, size = 4e-4"
                    f"{', resistance = 0.02, inductance = 5e-10, capacitance = 1e-7' if i else ''} }}" for i in range(count))
    return f"""kind = "parallel-plates"\ntables = ["s_parameters"]\nports = [{rows}]\ndielectric.loss_tangent = 0.02
plates = {{ length = 0.1, width = 0.08, separation = 1e-4 }}
[sweep]\nfrequency = {{ from = 1e5, to = 3e9, points = 2000, scale = "log" }}"""


def fibre(v: int) -> str:
    return f"""kind = "dielectric-rod"\nmodes = "all"\nwavelength = 1e-6\nsurround.index = 1.44
rod = {{ diameter = {v * 1e-6 / (math.pi * math.sqrt(1.46**2 - 1.44**2))}, index = 1.46 }}"""


def growth(bench: Bench) -> None:
    """Whole jobs of rising size."""
    series: list[tuple[str, Callable[[int], str], list[int]]] = [
        ("conductors, 1,000 frequencies", wires, [25, 50, 100, 200, 400]),
        ("traces on two layers, to 1e-4", traces, [2, 4, 8, 16, 32]),
        ("ports, 2,000 frequencies", ports, [20, 40, 80, 160, 320]),
        ("V of a fibre, all modes", fibre, [100, 400, 1650]),
        ("thousand probes of a ridge", lambda thousands: ridge_map(1000, thousands), [10, 100, 1000, 4000]),
    ]
    for name, problem, sizes in series:
        print(f"  {name}: " + "; ".join(f"{size}: {bench.run(problem(size))}" for size in sizes))


def main() -> None:
    measures = {measure.__name__: measure for measure in (start, order, threads, processors, cases, growth)}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(measures):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(sys.argv[1], Path(scratch))
        for name in sys.argv[2:] or measures:
            print(f"{name}: {measures[name].__doc__}", flush=True)
            measures[name](bench)
    sys.exit(1 if bench.missed else 0)


if __name__ == "__main__":
    main()
