"""Recomputes the five papers' figures and tables from the problems in data/. Run it through tools/gallery."""
import csv
import json
import math
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from gallery_svg import Axis, Panel, Point, Trace, picture

ROOT = Path(__file__).resolve().parent.parent
DATA, GALLERY = ROOT / "data", ROOT / "docs/gallery"
MU0, INCH, GREY = 1.25663706127e-6, 0.0254, 6

Row = dict[str, Any]


@dataclass(frozen=True)
class Fieldpipe:
    path: str
    scratch: str

    def __call__(self, *arguments: str | Path) -> None:
        subprocess.run([self.path, *arguments], check=True, stdout=subprocess.DEVNULL)

    def solve(self, example: str, **replaced: Any) -> Path:
        """Runs an example with some of its top-level keys replaced, beside copies of its kind's CSV files."""
        source, work = DATA / f"{example}.toml", Path(mkdtemp(dir=self.scratch))
        for sheet in source.parent.glob("*.csv"):
            shutil.copy(sheet, work)
        (work / "problem.json").write_text(json.dumps(tomllib.loads(source.read_text(encoding="utf-8")) | replaced))
        self("run", work / "problem.json", "--out", work / "results")
        return work / "results"

    def table(self, results: Path, name: str) -> list[Row]:
        self("export", results, "--format", "csv", "--table", name, "--out", results.parent / "table.csv")
        return read(results.parent / "table.csv")

    def copy_figures(self, example: str, *files: str) -> None:
        """Takes figures from an example's report, as they are."""
        results = self.solve(example)
        self("report", results, "--figures", results.parent)
        for file in files:
            shutil.copy(results.parent / file, GALLERY / f"{Path(example).name}-{file}")


def read(path: Path) -> list[Row]:
    with open(path, newline="", encoding="utf-8") as file:
        return [{key: float(cell) if re.match(r"-?\d", cell) else cell for key, cell in row.items()} for row in csv.DictReader(file)]


def where(rows: Iterable[Row], **wanted: float | str) -> list[Row]:
    return [row for row in rows if all(
        row[key] == value if isinstance(value, str) else math.isclose(row[key], value, rel_tol=1e-6) for key, value in wanted.items())]


def points(rows: Iterable[Row], x: Callable[[Row], float], y: Callable[[Row], float]) -> list[Point]:
    return [(x(row), y(row)) for row in rows]


def column(name: str, factor: float = 1) -> Callable[[Row], float]:
    """A real column, or the magnitude of a complex one."""
    return lambda row: factor * (row[name] if name in row else math.hypot(row[f"{name}_re"], row[f"{name}_im"]))


def span(low: float, high: float, count: int, scale: str = "linear") -> Row:
    return {"from": low, "to": high, "points": count, "scale": scale}


def save(name: str, panels: list[Panel], columns: int = 2) -> None:
    (GALLERY / f"{name}.svg").write_text(picture(panels, columns), encoding="utf-8")


def mathews(fieldpipe: Fieldpipe) -> None:
    """Equations 52 and 53 for the example's filament, 4 mm above copper, against p = 2bk."""
    def p(row: Row) -> float:
        return 2 * 0.004 * math.sqrt(math.tau * row["frequency"] * MU0 * 58e6)

    def part(name: str) -> Callable[[Row], float]:
        return lambda row: row[f"z_reflected_{name}"] / (2 * row["frequency"] * MU0)

    printed: dict[str, Callable[[float], float]] = {
        "re": lambda p: (1 / p + 1 / p ** 3) / math.sqrt(2) - 1 / p ** 2,
        "im": lambda p: (1 / p - 1 / p ** 3) / math.sqrt(2),
    }
    sweep = {"method": ["exact", "multipole"], "terms": [1, 2, 3, 5, 9], "frequency": span(30, 4e5, 81, "log")}
    results = fieldpipe.solve("half-space/mathews-multipoles", sweep=sweep)
    rows, cases = fieldpipe.table(results, "impedance"), fieldpipe.table(results, "cases")
    along, panels = Axis("p = 2bk", 1, 100), []
    names = {1: "dipole", 2: "with the quadrupole", 3: "3 terms", 5: "5 terms", 9: "9 terms"}
    for name, symbol, title in [("re", "R", "Resistance, eq. 52"), ("im", "X", "Reactance, eq. 53")]:
        traces = [Trace(points(where(rows, method="multipole", terms=n), p, part(name)), names[n], n - 1) for n in (1, 2, 3)]
        traces.append(Trace(points(where(rows, method="exact", terms=1), p, part(name)), "exact", GREY, "dashes"))
        traces.append(Trace([(x, printed[name](x)) for x in (1.5, 2, 3, 5, 10, 20, 50)], "as printed", 2, "rings"))
        panels.append(Panel(title, along, Axis(f"{symbol} over ωμ₀/π", 0, 0.4, 0.1), traces))
    errors = [Trace(points(where(cases, method="multipole", terms=n), p, column("error_estimate")), name, k)
              for k, (n, name) in enumerate(names.items())]
    save("mathews", [*panels, Panel("Error of the series", along, Axis("relative error", 1e-12, 1), errors)], 3)


def cox(fieldpipe: Fieldpipe) -> None:
    """Figures 4 to 7, and Tables I and II with case 3."""
    for example in ("cox-round-wires", "cox-elliptical-pair"):
        fieldpipe.copy_figures(f"transmission-line/{example}", "potential.png", "surface-charge.png")
    lines = ["| Case | Exact | `finite-difference` | Their rectangular grid | `boundary-fitted` | Their fitted grid |", "|---" * 6 + "|"]
    for case, example, rectangular, fitted in [
        ("1, round", "cox-round-wires", 111.9, 111.4),
        ("2, flat", "cox-flat-ellipses", 48.2, 52.0),
        ("3, elliptical", "cox-elliptical-pair", 112.0, 113.9),
    ]:
        sweep = {"method": ["boundary-integral", "finite-difference", "boundary-fitted"]}
        rows = fieldpipe.table(fieldpipe.solve(f"transmission-line/{example}", sweep=sweep, tables=["line"]), "line")
        exact, on_squares, on_curves = (row["z0"] for row in rows)
        lines.append(f"| {case} | {exact:.3f} | {on_squares:.3f} | {rectangular} | {on_curves:.3f} | {fitted} |")
    page, table = ROOT / "docs/gallery.md", "\n".join(lines) + "\n"
    page.write_text(re.sub(r"(?m)^\| Case \|.*\n(\|.*\n)*", table, page.read_text(encoding="utf-8")), encoding="utf-8")


def thesis(fieldpipe: Fieldpipe) -> None:
    """The voltage along rows of holes. The curves take the one scale that fits the whole map."""
    panels, rows_of_holes = [], (3, 21, 33, 45)
    for example, title, top in [
        ("end-feed-air", "End feed, air", 160), ("end-feed-wood", "End feed, plywood", 60),
        ("corner-feed", "Corner feed, air", 160), ("double-feed", "Two feeds, air", 160),
        ("travelling-wave", "Loaded far end, air", 60), ("half-wave-swap", "Half a wave, plywood", 60),
    ]:
        probes = {"x": span(INCH, 71 * INCH, 71), "y": [y * INCH for y in rows_of_holes]}
        results = fieldpipe.solve(f"parallel-plates/{example}", probes=probes)
        field, measured, (fit,) = (fieldpipe.table(results, name) for name in ("field", "comparison", "fit"))
        traces, x = [], column("x", 1 / INCH)
        for k, y in enumerate(rows_of_holes):
            traces.append(Trace(points(where(field, y=y * INCH), x, column("v", fit["scale_factor"])), f"y = {y} in", k))
            traces.append(Trace(points(where(measured, y=y * INCH), x, column("measured")), "" if k else "measured", k, "dots"))
        axes = Axis("x [in]", 0, 72, 12), Axis("|V| [V]", 0, top, top / 4)
        panels.append(Panel(f"{title}: misfit {fit['rms_percent']:.1f} %", *axes, traces))
    save("thesis", panels)


def webster(fieldpipe: Fieldpipe) -> None:
    """Figures 7 to 14."""
    rows = fieldpipe.table(fieldpipe.solve("boss/webster-figures"), "field")
    panels: list[Panel] = []
    for source, top in [(0, 0.6), (30, 0.45), (60, 0.35), (90, 0.25)]:
        for impedance, name in [(0, "perfect"), (0.2, "lossy")]:
            own = where(rows, sources_1_angle_deg=source, boss_separable_impedance_re=impedance)
            traces = [Trace(points(where(own, boss_height=math.sqrt(9 - c2)), column("angle_deg"), column("green")), f"k²c² = {c2}", k)
                      for k, c2 in enumerate((1, 3, 6, 8, 9))]
            title = f"Fig. {7 + len(panels)}: source at {source}°, {name} boss"
            panels.append(Panel(title, Axis("φ [°]", 0, 180, 30), Axis("|G|", 0, top, 0.1), traces))
    save("webster", panels)


def rod_guide(fieldpipe: Fieldpipe) -> None:
    """Figure IX with Tables I to IV."""
    permittivities, diameter = (2.05, 2.62, 3.8), column("rod_diameter", 1 / 0.0311)
    sweep = {"rod.relative_permittivity": permittivities, "rod.diameter": span(0.006, 0.028, 89)}
    modes = fieldpipe.table(fieldpipe.solve("dielectric-rod/paper-rod", sweep=sweep, modes=["HE11"], tables=["modes"]), "modes")
    measured = DATA / "dielectric-rod/measured"
    rods = [rod | flow for rod, flow in zip(read(measured / "rods.csv"), read(measured / "power-flow.csv"))]
    panels, size = [], column("diameter_over_wavelength")
    for title, axis, name in [
        ("Fig. IX, Tables I and II", Axis("β/k", 1, 1.8, 0.2), "n_eff"),
        ("Tables III and IV", Axis("power inside over outside", 0.01, 30), "inside_outside_ratio"),
    ]:
        traces = []
        for k, eps in enumerate(permittivities):
            own = where(rods, relative_permittivity=eps)
            traces += [
                Trace(points(where(modes, rod_relative_permittivity=eps), diameter, column(name)), f"ε = {eps}", k),
                Trace(points(own, size, column(f"theory_{name}")), "" if k else "their theory", k, "rings"),
                Trace(points(own, size, column(f"measured_{name}")), "" if k else "measured", k, "dots"),
            ]
        panels.append(Panel(title, Axis("diameter over wavelength", 0.2, 0.9, 0.1), axis, traces))
    save("rod-guide", panels)


def rod_spread(fieldpipe: Fieldpipe) -> None:
    """Figures XI to XVI: the radial field outside each rod, over its value at the surface."""
    traces = []
    for k, rod in enumerate({rod["rod"]: rod for rod in read(DATA / "dielectric-rod/measured/rods.csv")}.values()):
        radius = rod["diameter_cm"] / 200
        shape = {"radius": radius, "relative_permittivity": rod["relative_permittivity"]}
        probes = {"x": 0, "y": span(radius * (1 + 1e-9), radius + 0.025, 51)}
        field = fieldpipe.table(fieldpipe.solve("dielectric-rod/paper-rod", rod=shape, probes=probes, tables=["field"]), "field")
        spread = points(field, lambda row: 1000 * (row["y"] - radius), column("e_y", 1 / column("e_y")(field[0])))
        traces.append(Trace(spread, rod["rod"], k))
    axes = Axis("distance from the surface [mm]", 0, 25, 5), Axis("relative radial field", 0, 1, 0.2)
    save("rod-spread", [Panel("Figs XI to XV: perspex", *axes, traces[:5]), Panel("Fig. XVI: teak and bakelite", *axes, traces[5:])])


def rod_factors(fieldpipe: Fieldpipe) -> None:
    """Figures II and III, in the paper's centimetres."""
    rows, panels = fieldpipe.table(fieldpipe.solve("dielectric-rod/paper-rod"), "factors"), []
    theta, planes = column("theta_deg"), [("_h", "φ = 0°", 0), ("_e", "φ = 90°", 1)]
    for name, title, axis, factor, variants in [
        ("f1", "Fig. II: obliquity", Axis("f₁ [1/cm]", -1, 5, 1), 0.01, planes),
        ("f2", "Fig. II: end face", Axis("f₂ [cm]", 0, 0.6, 0.2), 100, [("", "both planes", GREY)]),
        ("f3", "Fig. III: cylinder", Axis("f₃ [1/cm]", -1.5, 3, 1), 0.01, planes),
    ]:
        traces = [Trace(points(rows, theta, column(name + suffix, factor)), label, k) for suffix, label, k in variants]
        panels.append(Panel(title, Axis("θ [°]", 0, 180, 45), axis, traces))
    save("rod-factors", panels, 3)


def rod_covers(fieldpipe: Fieldpipe) -> None:
    """Figures XVII to XIX with Tables V and VI. The paper calculates for 23.3 cm with its own N and G, and measures at 20 cm."""
    measured, panels = read(DATA / "dielectric-rod/measured/covered-end.csv"), []
    models = [("exact", {"length": 0.2}, "exact, 20 cm"),
              ("scalar-aperture", {"length": 0.233, "assume_n_eff": 1.2, "assume_g": 0.926}, "their assumptions, 23.3 cm")]
    for title, edge, state in [("Discs, Table V", "outer", "covered"), ("Rings, Table VI", "inner", "exposed")]:
        traces, sweep = [], {f"antenna.cover.{edge}_diameter": span(1e-4, 0.0159, 41)}
        for k, (method, antenna, label) in enumerate(models):
            results = fieldpipe.solve("dielectric-rod/paper-rod", method=method, antenna=antenna, sweep=sweep, tables=["antenna"])
            rows = fieldpipe.table(results, "antenna")
            curve = points(rows, lambda row: 100 * (row[f"antenna_cover_{edge}_diameter"] / 0.016) ** 2, column("cover_power_ratio", 100))
            traces.append(Trace(curve, label, k, "dashes" if k else "line"))
        own = [row for row in measured if row[f"area_{state}_percent"] != ""]
        traces.append(Trace(points(own, column(f"area_{state}_percent"), column("axial_power_percent")), "measured, 20 cm", 0, "dots"))
        panels.append(Panel(title, Axis(f"area {state} [%]", -3, 103, 20), Axis("power on the axis [%]", 50, 105, 10), traces))
    save("rod-covers", panels)


def reports(fieldpipe: Fieldpipe) -> None:
    fieldpipe.copy_figures("transmission-line/microstrip", "electric-field.png")
    fieldpipe.copy_figures("half-space/induction-coil", "heating-map.png")
    fieldpipe.copy_figures("parallel-plates/decoupled-board", "loaded-impedance.png")
    fieldpipe.copy_figures("tapered-line/flat-to-round", "s-parameters.png")
    fieldpipe.copy_figures("boss/lossy-hill", "ridge-factor.png")
    fieldpipe.copy_figures("dielectric-rod/paper-rod", "pattern.png")


if __name__ == "__main__":
    GALLERY.mkdir(exist_ok=True)
    for draw in (mathews, cox, thesis, webster, rod_guide, rod_spread, rod_factors, rod_covers, reports):
        draw(Fieldpipe(*sys.argv[1:]))
        print(f"gallery: {draw.__name__}")
