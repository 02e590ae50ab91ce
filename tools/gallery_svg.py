"""Draws the gallery's plots as SVG. A report cannot: they set results beside printed numbers, on the papers' own axes."""
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

WIDTH, PANEL_HEIGHT, KEY_HEIGHT = 880, 270, 22
LEFT, RIGHT, TOP, BOTTOM = 62, 18, 30, 48
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#444444"]  # those of the reports

Point = tuple[float, float]


@dataclass(frozen=True)
class Trace:
    points: Sequence[Point]
    label: str = ""
    colour: int = 0
    style: Literal["line", "dashes", "dots", "rings"] = "line"

    def draw(self, pixels: Sequence[Point]) -> str:
        colour = COLOURS[self.colour]
        if self.style in ("dots", "rings"):
            dots = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3"/>' for x, y in pixels)
            return f'<g stroke="{colour}" fill="{colour if self.style == "dots" else "white"}">{dots}</g>'
        corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in pixels)
        dashes = ' stroke-dasharray="6 4"' if self.style == "dashes" else ""
        return f'<polyline points="{corners}" fill="none" stroke="{colour}" stroke-width="1.7"{dashes}/>'


@dataclass(frozen=True)
class Axis:
    """From `low` to `high`, with a number at every `step`; with no step it is logarithmic."""
    label: str
    low: float
    high: float
    step: float | None = None

    def fraction(self, value: float) -> float:
        if self.step:
            return (value - self.low) / (self.high - self.low)
        return math.log(max(value, 1e-300) / self.low) / math.log(self.high / self.low)

    def ticks(self) -> list[float]:
        if self.step:
            return [self.step * k for k in range(math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9) + 1)]
        decades = range(math.ceil(math.log10(self.low)), math.floor(math.log10(self.high)) + 1)
        return [10.0 ** decade for decade in decades[::1 + len(decades) // 8]]


@dataclass(frozen=True)
class Panel:
    title: str
    x: Axis
    y: Axis
    traces: Sequence[Trace]

    def draw(self, width: float, height: float) -> Iterator[str]:
        """The origin is the top left corner of the frame."""
        yield text(width / 2, -10, self.title, 'font-weight="bold"')
        yield text(width / 2, height + 36, self.x.label)
        yield text(-height / 2, -46, self.y.label, 'transform="rotate(-90)"')
        for tick in self.x.ticks():
            x = width * self.x.fraction(tick)
            yield f'<path d="M{x:.1f} 0v{height:.0f}" stroke="#e3e7ec"/>' + text(x, height + 17, number(tick))
        for tick in self.y.ticks():
            y = height * (1 - self.y.fraction(tick))
            yield f'<path d="M0 {y:.1f}h{width:.0f}" stroke="#e3e7ec"/>' + text(-6, y + 4, number(tick), 'text-anchor="end"')
        yield f'<rect width="{width:.0f}" height="{height:.0f}" fill="none" stroke="#7b8694"/>'
        yield f'<svg width="{width:.0f}" height="{height:.0f}">'  # an inner picture clips its traces
        for trace in self.traces:
            yield trace.draw([(width * self.x.fraction(x), height * (1 - self.y.fraction(y))) for x, y in trace.points])
        yield "</svg>"


def number(value: float) -> str:
    return (f"{value:.0e}" if 0 < value < 0.005 else f"{value:g}").replace("e-0", "e-").replace("-", "−")


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def legend(panels: Sequence[Panel], top: float) -> tuple[list[str], float]:
    """One key for each label, flowing under the panels; and where they end."""
    keys, x, y = [], float(LEFT), top + KEY_HEIGHT / 2
    traces = sorted((trace for panel in panels for trace in panel.traces if trace.label), key=lambda trace: trace.style != "line")
    for label, trace in {trace.label: trace for trace in traces}.items():
        extent = 56 + 7 * len(label)
        x, y = (x, y) if x + extent <= WIDTH else (LEFT, y + KEY_HEIGHT)
        mark = [(x + 16, y)] if trace.style in ("dots", "rings") else [(x, y), (x + 24, y)]
        keys.append(trace.draw(mark) + text(x + 30, y + 4, label, 'text-anchor="start"'))
        x += extent
    return keys, y + KEY_HEIGHT


def picture(panels: Sequence[Panel], columns: int = 2) -> str:
    parts = []
    for index, panel in enumerate(panels):
        row, column = divmod(index, columns)
        parts.append(f'<g transform="translate({column * WIDTH // columns + LEFT} {row * PANEL_HEIGHT + TOP})">')
        parts += [*panel.draw(WIDTH // columns - LEFT - RIGHT, PANEL_HEIGHT - TOP - BOTTOM), "</g>"]
    keys, height = legend(panels, math.ceil(len(panels) / columns) * PANEL_HEIGHT)
    head = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height:.0f}" viewBox="0 0 {WIDTH} {height:.0f}" '
            'font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#27303b" text-anchor="middle">')
    return "\n".join([head, '<rect width="100%" height="100%" fill="white"/>', *parts, *keys, "</svg>\n"])
