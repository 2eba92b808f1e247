"""Prints the benchmark's results as Markdown: each workload, the targets and the manual's table."""

import argparse
from collections.abc import Iterable
from pathlib import Path
from statistics import median

from chart import draw
from figures import FIGURES, PEERS, Figure
from results import Workloads, chosen, read_seed

UNITS = {"compile": "1000/s", "kept": "MiB", "peak": "MiB", "find-tree": "1/s"}

# The textbook walks a stream's text whole, so it is no peer there.
CONTESTS = "real|short|short-hit|hostile|memory|sets|set-stream|set-short|signatures|prefix|wildcards|unicode-case"


def print_table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"## {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |")
    print()


def medians(seeds: list[Workloads]) -> Workloads:
    return {
        name: {m: median(s[name][m] for s in seeds if m in s.get(name, {})) for m in workload}
        for name, workload in seeds[0].items()
    }


def print_suite(suite: str, workloads: Workloads) -> None:
    matchers = list(dict.fromkeys(matcher for one in workloads.values() for matcher in one))
    unit = next((unit for start, unit in UNITS.items() if suite.startswith(start)), "GB/s")
    rows = (
        [name.split("/", 1)[1], *(f"{workload[m]:.3g}" if m in workload else "" for m in matchers)]
        for name, workload in workloads.items()
    )
    print_table(f"{suite}, {unit}", ["workload", *matchers], rows)


def print_losses(workloads: Workloads) -> None:
    losses = []
    for name, workload in chosen(workloads, CONTESTS).items():
        speed, peer = max((workload.get(peer, 0), peer) for peer in PEERS.split())
        if workload.get("kmpdfa", speed) < speed:
            losses.append((workload["kmpdfa"] / speed, name, peer))
    rows = ([name, peer, f"{ratio:.2f}×"] for ratio, name, peer in sorted(losses))
    print_table("Workloads that a peer wins", ["workload", "peer", "our speed"], rows)


def rounded(value: float) -> str:
    return f"{value:.2f}" if value < 2 else f"{value:.1f}" if value < 20 else f"{value:.0f}"


def result_row(figure: Figure, values: list[float]) -> list[str]:
    spread = f"{rounded(min(values))} to {rounded(max(values))}" if len(values) > 1 else ""
    return [figure.work, figure.against, f"{rounded(median(values))}×", spread]


def verdict(figure: Figure, value: float) -> list[str]:
    if figure.at_least is not None:
        return [f"≥ {figure.at_least:.2g}", "met" if value >= figure.at_least else "**missed**"]
    if figure.at_most is not None:
        return [f"≤ {figure.at_most:g}", "met" if value <= figure.at_most else "**missed**"]
    return ["", ""]


def print_figures(seeds: list[Workloads]) -> None:
    results = [
        (figure, values)
        for figure in FIGURES
        if (values := [value for value in map(figure.measure, seeds) if value is not None])
    ]
    header = ["work", "against", "ratio", "range"]
    checked = (result_row(f, values) + verdict(f, median(values)) for f, values in results)
    print_table("Targets", [*header, "target", ""], checked)
    shown = (result_row(figure, values) for figure, values in results if figure.in_manual)
    print_table("For docs/performance.md", header, shown)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="for each seed, what `run` wrote")
    parser.add_argument("--chart", type=Path, help="an SVG to draw the real and hostile suites in")
    arguments = parser.parse_args()
    seeds = [read_seed(folder) for folder in arguments.folders]
    for folder, measured in zip(arguments.folders, seeds):
        if not measured:
            parser.error(f"{folder} holds no results")

    workloads = medians(seeds)
    for suite in dict.fromkeys(name.split("/")[0] for name in workloads):
        print_suite(suite, chosen(workloads, suite))
    print_losses(workloads)
    print_figures(seeds)
    if arguments.chart and all(chosen(workloads, suite) for suite in ("real/english", "hostile")):
        arguments.chart.write_text(draw(workloads))
        print(f"The chart is in {arguments.chart}.")


if __name__ == "__main__":
    main()
