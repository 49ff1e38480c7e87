"""Draws the panels that plots.py describes. Usage: draw.py PANELS.json PICTURE.svg (or .png)"""
import json
import sys
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

MARKERS = "os^vDPX*<>"


def draw(points: Path, picture: Path) -> None:
    panels = json.loads(points.read_text())
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "subascent"})
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    for panel, axes in zip(panels, figure.subplots(1, len(panels), squeeze=False)[0]):
        for (label, pairs), marker in zip(panel["series"].items(), MARKERS):
            axes.plot(*zip(*pairs), label=label, marker=marker, linestyle="-" if panel["joined"] else "", alpha=0.85)
        axes.set(xscale="log", yscale=panel["y_scale"], xlabel=panel["x_label"], ylabel=panel["y_label"])
        axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
    figure.savefig(picture, metadata={"Date": None})


if __name__ == "__main__":
    draw(Path(sys.argv[1]), Path(sys.argv[2]))
