"""Draws each matcher's usual speed beside its worst, as SVG."""

from statistics import geometric_mean

from figures import PROSE
from results import Workloads, chosen

NAMES = {
    "kmpdfa": "kmpdfa",
    "memchr": "Rust memchr",
    "hyperscan": "Hyperscan",
    "memmem": "glibc memmem",
    "boost-kmp": "Boost KMP",
    "textbook": "textbook walk",
}
PANEL_WIDTH, LABEL_WIDTH, BAR_WIDTH, ROW_HEIGHT, TOP = 400, 115, 220, 26, 44


def panel(left: int, title: str, speeds: dict[str, float]) -> list[str]:
    shapes = [f'<text x="{left + 14}" y="26" font-weight="bold">{title}</text>']
    for row, (matcher, speed) in enumerate(speeds.items()):
        x, y = left + LABEL_WIDTH, TOP + row * ROW_HEIGHT
        width = BAR_WIDTH * speed / max(speeds.values())
        colour = "#1f6feb" if matcher == "kmpdfa" else "#a8b1bb"
        shapes += [
            f'<text x="{x - 8}" y="{y + 14}" text-anchor="end">{NAMES[matcher]}</text>',
            f'<rect x="{x}" y="{y}" width="{width:.1f}" height="18" fill="{colour}"/>',
            f'<text x="{x + width + 6:.1f}" y="{y + 14}">{speed:.2f}</text>',
        ]
    return shapes


def speeds_in(workloads: Workloads) -> dict[str, list[float]]:
    speeds = {m: [workload[m] for workload in workloads.values() if m in workload] for m in NAMES}
    return {matcher: values for matcher, values in speeds.items() if values}


def draw(workloads: Workloads) -> str:
    usual = {m: geometric_mean(v) for m, v in speeds_in(chosen(workloads, PROSE)).items()}
    worst = {m: min(v) for m, v in speeds_in(chosen(workloads, "hostile")).items()}
    size = f'width="{2 * PANEL_WIDTH}" height="{TOP + len(NAMES) * ROW_HEIGHT + 8}"'
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">',
        f'<rect {size} fill="white"/>',
        *panel(0, "Prose and code: geometric mean, GB/s", usual),
        *panel(PANEL_WIDTH, "Hostile text: slowest workload, GB/s", worst),
        "</svg>\n",
    ])
